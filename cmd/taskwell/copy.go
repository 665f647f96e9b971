package main

import (
	"time"

	"github.com/spf13/cobra"

	"github.com/taskwell/taskwell/store"
)

func newCopyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "copy --to DATABASE_URL",
		Short: "Copy the embedded database to an empty MySQL database",
		Long: `Copy the embedded database in DATA_DIR to an empty MySQL database.

Stop the server first. The embedded data stays in place. If the copy is
interrupted, Taskwell refuses to serve from it; run the command again.`,
		Example: "  taskwell copy --to mysql://taskwell:PASSWORD@127.0.0.1:3306/taskwell",
		Args:    cobra.NoArgs,
	}
	to := requiredFlag(cmd, "to", "the URL of the empty database")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		s, err := loadSettings(cmd)
		if err != nil {
			return err
		}
		printed := time.Now()
		err = store.Copy(cmd.Context(), s.DataDir, *to, func(p store.CopyProgress) {
			if p.Copied == p.Total || time.Since(printed) >= time.Second {
				cmd.PrintErrf("%s: %d of %d rows\n", p.Table, p.Copied, p.Total)
				printed = time.Now()
			}
		})
		if err != nil {
			return err
		}
		return say(cmd, "The copy is complete. Set DATABASE_URL to it, and set the secrets to the values they had.\n%s",
			whereSecretsAre(s.DataDir))
	}
	return cmd
}
