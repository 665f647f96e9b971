package store

import (
	"cmp"
	"context"
	"database/sql"
	"io"
	"io/fs"
	"regexp"
	"strings"

	"github.com/pressly/goose/v3"
)

// A migration must be able to run again after being cut off, but only MariaDB can
// say "ALTER TABLE … ADD COLUMN IF NOT EXISTS", or KEY. So it is done here for all.
// Further clauses may follow, since the statement happens whole or not at all.
var addIfMissing = regexp.MustCompile(`ALTER TABLE (\w+)\s+ADD (COLUMN|KEY) IF NOT EXISTS (\w+)[^;]*;`)

// migrationFiles shows the SQL files as one database needs them now.
type migrationFiles struct {
	fs.FS
	texts map[string]string
}

// migrationFilesFor asks its questions in advance, since goose keeps the only connection while it reads.
func migrationFilesFor(ctx context.Context, db *sql.DB, dialect goose.Dialect, folder string) (fs.FS, error) {
	exists := map[string]string{"COLUMN": "SELECT COUNT(*) > 0 FROM pragma_table_info(?) WHERE name = ?"}
	if dialect == goose.DialectMySQL {
		const ofTable = " WHERE table_schema = DATABASE() AND table_name = ? AND "
		exists = map[string]string{
			"COLUMN": "SELECT COUNT(*) > 0 FROM information_schema.columns" + ofTable + "column_name = ?",
			"KEY":    "SELECT COUNT(*) > 0 FROM information_schema.statistics" + ofTable + "index_name = ?",
		}
	}
	files, err := fs.Sub(migrations, folder)
	if err != nil {
		return nil, err
	}
	names, err := fs.Glob(files, "*.sql")
	texts := map[string]string{}
	for _, name := range names {
		written, readErr := fs.ReadFile(files, name)
		err = cmp.Or(err, readErr)
		texts[name] = addIfMissing.ReplaceAllStringFunc(string(written), func(statement string) string {
			parts := addIfMissing.FindStringSubmatch(statement)
			var found bool
			if err = cmp.Or(err, db.QueryRowContext(ctx, exists[parts[2]], parts[1], parts[3]).Scan(&found)); found {
				return ""
			}
			return strings.ReplaceAll(statement, " IF NOT EXISTS", "")
		})
	}
	return migrationFiles{files, texts}, err
}

func (m migrationFiles) Open(name string) (fs.File, error) {
	file, err := m.FS.Open(name)
	if text, ok := m.texts[name]; ok && err == nil {
		file = rewrittenFile{file, strings.NewReader(text)}
	}
	return file, err
}

type rewrittenFile struct {
	fs.File
	text io.Reader
}

func (f rewrittenFile) Read(into []byte) (int, error) { return f.text.Read(into) }
