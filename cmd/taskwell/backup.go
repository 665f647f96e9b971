package main

import (
	"errors"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/taskwell/taskwell/cmd/taskwell/settings"
	"github.com/taskwell/taskwell/store"
)

func newBackupCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "backup FILE",
		Short: "Write the embedded database to a new file",
		Long: `Write the embedded database, as it is at one instant, to a new file.
The server may be running. Keep DATA_DIR/secrets.env with the backup.

"taskwell restore" puts it back.`,
		Example: `  taskwell backup "taskwell-$(date +%F).db"`,
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := loadSettings(cmd)
			if err != nil {
				return err
			}
			if s.DatabaseURL != "" {
				return errors.New("DATABASE_URL is set, so the data is in MySQL; back that up with its own tools, " +
					"such as mysqldump --single-transaction --no-tablespaces")
			}
			if err := store.Backup(cmd.Context(), s.DataDir, args[0]); err != nil {
				return err
			}
			if s.Server.S3URL != "" {
				cmd.PrintErrln("The attachments that are in S3 are not in this file; back the bucket up too.")
			}
			return say(cmd, "Wrote %s. Keep the secrets with it.\n%s", args[0], whereSecretsAre(s.DataDir))
		},
	}
}

// whereSecretsAre tells an operator what must go wherever the data goes.
func whereSecretsAre(dataDir string) string {
	const why = "Sign-ins, cursors, webhooks and queued mail depend on JWT_ACCESS_SECRET,\n" +
		"JWT_REFRESH_SECRET and, where there is one, DATA_SECRET.\n"
	path := filepath.Join(dataDir, settings.SecretsFile)
	if _, err := os.Stat(path); err != nil {
		return why + "They are in the server's settings."
	}
	return why + "Those that are not in the server's settings are in " + path + "."
}
