package store

import (
	"crypto/x509"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"

	"github.com/go-sql-driver/mysql"
)

const (
	mysqlLockWaitTimeout = 1205
	mysqlNeedsTLS        = 3159
)

// mysqlErrors gives the meaning of the server's error numbers.
var mysqlErrors = map[uint16]error{
	1062: ErrDuplicate,
	1452: ErrNotFound, // a foreign key has no target
	1213: errDeadlock,
	3101: errDeadlock, // rolled back by group replication
	1021: ErrFull,     // disk full
	1114: ErrFull,     // table full

	1037: ErrUnavailable, // out of memory
	1040: ErrUnavailable, // too many connections
	1041: ErrUnavailable, // out of resources
	1047: ErrUnavailable, // a Galera node that is not ready
	1053: ErrUnavailable, // shutting down
	1129: ErrUnavailable, // this host is blocked after connection errors
	1135: ErrUnavailable, // no thread for the connection
	1152: ErrUnavailable, // connection aborted
	1158: ErrUnavailable, // network: read error
	1159: ErrUnavailable, // network: read timeout
	1160: ErrUnavailable, // network: write error
	1161: ErrUnavailable, // network: write timeout
	1184: ErrUnavailable, // new connection aborted
	1203: ErrUnavailable, // too many connections for this user
	1226: ErrUnavailable, // the account's quota of connections or queries
	1290: ErrUnavailable, // read-only, as during a failover
	1317: ErrUnavailable, // interrupted
	1412: ErrUnavailable, // a migration has just changed the table
	1461: ErrUnavailable, // too many prepared statements
	1615: ErrUnavailable, // a statement must be prepared again
	1637: ErrUnavailable, // too many transactions
	1836: ErrUnavailable, // read-only mode
	1927: ErrUnavailable, // connection killed
	3032: ErrUnavailable, // offline mode
	3169: ErrUnavailable, // session killed
	4031: ErrUnavailable, // disconnected for inactivity

	mysqlLockWaitTimeout: ErrTooSlow,
	1969:                 ErrTooSlow, // statement timeout, MariaDB
	3024:                 ErrTooSlow, // statement timeout, MySQL
}

// mysqlNumber is the number of the server's error, or 0 for any other.
func mysqlNumber(err error) uint16 {
	if failure, ok := errors.AsType[*mysql.MySQLError](err); ok {
		return failure.Number
	}
	return 0
}

func classifyMySQL(err error) error {
	if connectionLost(err) {
		return markAs(ErrUnavailable, err)
	}
	if kind := mysqlErrors[mysqlNumber(err)]; kind != nil {
		return markAs(kind, err)
	}
	return err
}

// connectionLost counts a deadline that has passed too: that is a net.Error.
func connectionLost(err error) bool {
	if err == nil {
		return false
	}
	if _, ok := errors.AsType[net.Error](err); ok {
		return true
	}
	for _, lost := range []error{driver.ErrBadConn, mysql.ErrInvalidConn, sql.ErrTxDone, io.EOF, io.ErrUnexpectedEOF} {
		if errors.Is(err, lost) {
			return true
		}
	}
	return false
}

// withTLSAdvice says which option of the URL cures a failure to connect.
func withTLSAdvice(err error) error {
	if _, ok := errors.AsType[x509.UnknownAuthorityError](err); ok {
		return fmt.Errorf("%w; name the server's CA with ssl-ca=FILE in the database URL", err)
	}
	if mysqlNumber(err) == mysqlNeedsTLS {
		return fmt.Errorf("%w; add ssl-mode=REQUIRED or VERIFY_IDENTITY to the database URL", err)
	}
	return err
}
