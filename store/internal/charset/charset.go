// Package charset chooses the character set of connections to a MySQL database.
//
// A server can force another one on its clients, as with init_connect='SET NAMES
// latin1'. A client that sends UTF-8 regardless has each byte stored as a
// character: "é" becomes "Ã©". Such text reads right only through the same
// character set, so a database that holds it must stay with that one.
package charset

import (
	"bytes"
	"context"
	"database/sql"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/pressly/goose/v3"
)

// Charset is a character set, by MySQL's name for it.
type Charset string

// UTF8 is the one that stores text as it is.
const UTF8 Charset = "utf8mb4"

// Statement makes a connection use c.
func (c Charset) Statement() string {
	if c == UTF8 {
		return "SET NAMES utf8mb4 COLLATE utf8mb4_bin"
	}
	return "SET NAMES " + string(c)
}

// The choice is recorded as the comment of the table of migrations. There it
// travels with a dump, and holds for every instance whatever becomes of the text.
const recordPrefix = "taskwell connects in "

var record = regexp.MustCompile(`^` + recordPrefix + `([a-z0-9]+)$`)

// Recorded returns the choice that was made for a database, or "".
func Recorded(ctx context.Context, db *sql.DB) (Charset, error) {
	var comment string
	err := db.QueryRowContext(ctx, "SELECT COALESCE(MAX(table_comment), '') FROM information_schema.tables "+
		"WHERE table_schema = DATABASE() AND table_name = ?", goose.DefaultTablename).Scan(&comment)
	if match := record.FindStringSubmatch(comment); match != nil {
		return Charset(match[1]), nil
	}
	return "", err
}

// Record keeps the choice in a database that has been migrated.
func (c Charset) Record(ctx context.Context, db *sql.DB) error {
	_, err := db.ExecContext(ctx, "ALTER TABLE "+goose.DefaultTablename+" COMMENT = '"+recordPrefix+string(c)+"'")
	return err
}

// sources are the users' text in the schema that could be written without a
// record. A witness holds the same text, folded, in a column of bytes that no
// character set touches.
var sources = []struct{ table, text, witness string }{
	{"users", "CONCAT_WS('\n', email, username, name, first_name, last_name)", "search_text"},
	{"tasks", "CONCAT_WS('\n', title, description)", "search_text"},
	{"tasks", "labels", "NULL"},
	{"projects", "CONCAT_WS('\n', name, description)", "NULL"},
	{"comments", "body", "NULL"},
	{"sessions", "device_name", "NULL"},
	{"api_tokens", "name", "NULL"},
	{"webhooks", "url", "NULL"},
}

// sampleSize bounds the rows that are read from each source.
const sampleSize = 1000

// Detect tells from the text in these tables what it was written through. db's
// connection must still be as the server set it up. fold made the witnesses.
func Detect(ctx context.Context, db *sql.DB, tables []string, fold func(string) []byte) (Charset, error) {
	var suspect Charset
	var initConnect string
	// In bytes, since the results may be forced into any character set.
	err := db.QueryRowContext(ctx, "SELECT CAST(@@character_set_client AS BINARY), CAST(COALESCE(@@init_connect, '') AS BINARY)").
		Scan(&suspect, &initConnect)
	if err != nil {
		return "", err
	}
	forced := !strings.HasPrefix(string(suspect), "utf8") && suspect != "binary"
	if !forced {
		// An administrator's connection skips init_connect, but the server's own may not have.
		suspect, forced = "latin1", strings.Contains(strings.ToLower(initConnect), "latin1")
	}

	found := evidence{fold: fold}
	for _, source := range sources {
		if !slices.Contains(tables, source.table) {
			continue
		}
		query := fmt.Sprintf(`SELECT CAST(%[1]s AS BINARY), CAST(CONVERT(%[1]s USING %[2]s) AS BINARY),
			CAST(CONVERT(CONVERT(%[1]s USING %[2]s) USING utf8mb4) AS BINARY), %[3]s
			FROM %[4]s WHERE LENGTH(%[1]s) > CHAR_LENGTH(%[1]s) LIMIT %[5]d`, source.text, suspect, source.witness, source.table, sampleSize)
		if err := found.gather(ctx, db, query); err != nil {
			return "", fmt.Errorf("examine the text in %s: %w", source.table, err)
		}
	}
	// Where the server forces the character set, text reads right through it now, and must go on doing so.
	if found.garbled > found.sound || (forced && (found.garbled > 0 || found.doubtful > 0 && found.doubtful >= found.sound)) {
		return suspect, nil
	}
	return UTF8, nil
}

// evidence counts values that are not plain ASCII.
type evidence struct {
	fold func(string) []byte
	// A doubtful value looks garbled and has no witness: someone may have typed it so.
	sound, doubtful, garbled int
}

func (e *evidence) gather(ctx context.Context, db *sql.DB, query string) error {
	rows, err := db.QueryContext(ctx, query)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		var stored, converted, convertedBack, witness []byte
		if err := rows.Scan(&stored, &converted, &convertedBack, &witness); err != nil {
			return err
		}
		switch {
		case !utf8.Valid(converted) || !bytes.Equal(stored, convertedBack) || bytes.Contains(witness, e.fold(string(stored))):
			e.sound++
		case bytes.Contains(witness, e.fold(string(converted))):
			e.garbled++
		default:
			e.doubtful++
		}
	}
	return rows.Err()
}
