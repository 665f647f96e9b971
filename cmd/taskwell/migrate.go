package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/taskwell/taskwell/store"
)

func newMigrateCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "migrate",
		Short: "Bring the database schema up to date",
		Long: `Bring the database schema up to date and exit.

Every other command does this too. Run it alone to migrate before a rollout.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			s, err := loadSettings(cmd)
			if err != nil {
				return err
			}
			db, err := store.Open(cmd.Context(), storeOptions(s))
			if err != nil {
				return err
			}
			return errors.Join(db.Close(), say(cmd, "The schema of %s is up to date.", db))
		},
	}
}
