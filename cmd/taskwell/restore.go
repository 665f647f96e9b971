package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/taskwell/taskwell/store"
)

func newRestoreCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "restore FILE",
		Short: "Replace the embedded database with a backup",
		Long: `Replace the embedded database in DATA_DIR with a backup, after checking that.

Stop the server first, and run this as the server's user. FILE is left as it is,
and the database that it replaces is kept under another name. In a new DATA_DIR,
put the backup's secrets.env there too before you start the server.`,
		Example: "  taskwell restore taskwell-2027-03-14.db",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := loadSettings(cmd)
			if err != nil {
				return err
			}
			if s.DatabaseURL != "" {
				return errors.New("DATABASE_URL is set, so the data is in MySQL; restore that with its own tools")
			}
			replaced, err := store.Restore(cmd.Context(), s.DataDir, args[0])
			if err != nil {
				return err
			}
			if replaced == "" {
				return say(cmd, "Restored %s. Before you start the server, put the backup's secrets.env into %s, or set its secrets.",
					args[0], s.DataDir)
			}
			return say(cmd, "Restored %s. The database that it replaced is now %s.", args[0], replaced)
		},
	}
}
