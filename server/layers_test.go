package server_test

import (
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheRulesKnowNothingOfHTTP(t *testing.T) {
	t.Parallel()
	for _, rules := range []string{"internal/tasks", "internal/accounts"} {
		imports, err := exec.Command("go", "list", "-f", `{{join .Imports "\n"}}`, "./"+rules).Output()
		require.NoError(t, err)
		assert.Contains(t, string(imports), "taskwell/store\n")
		assert.NotRegexp(t, `net/http|gin-gonic|internal/pipeline|gorm|database/sql`, string(imports), rules)
	}
}
