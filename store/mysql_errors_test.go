package store

import (
	"testing"

	"github.com/go-sql-driver/mysql"
	"github.com/stretchr/testify/assert"
)

func TestOnlyPassingMySQLErrorsAreOutages(t *testing.T) {
	t.Parallel()
	for _, number := range []uint16{1226, 3032, 3169, 4031} {
		assert.ErrorIs(t, classifyMySQL(&mysql.MySQLError{Number: number}), ErrUnavailable, number)
	}
	// A wrong password, a missing database and bad SQL do not get better by waiting.
	for _, number := range []uint16{1045, 1049, 1064} {
		assert.NotErrorIs(t, classifyMySQL(&mysql.MySQLError{Number: number}), ErrUnavailable, number)
	}
}
