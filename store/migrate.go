package store

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"io/fs"

	"github.com/pressly/goose/v3"
)

//go:embed migrations
var migrations embed.FS

func (s *Store) migrate(ctx context.Context) error {
	files, err := fs.Sub(migrations, s.engine.migrations)
	if err != nil {
		return err
	}
	return s.engine.migrate(ctx, func(db *sql.DB) error {
		provider, err := goose.NewProvider(s.engine.dialect, db, files, goose.WithDisableGlobalRegistry(true))
		if err != nil {
			return err
		}
		current, known, err := provider.GetVersions(ctx)
		if err != nil {
			return err
		}
		if current > known {
			return fmt.Errorf("its schema has version %d and this Taskwell knows only %d; run a newer release", current, known)
		}
		_, err = provider.Up(ctx)
		return err
	})
}
