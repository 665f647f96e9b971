package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/store"
)

func newImportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "import --email ADDRESS FILE",
		Short: "Import a file of tasks into an account",
		Long: `Import an export of Todoist, TickTick, Taskwarrior, Trello, Google Tasks, Vikunja or Taskwell,
an iCalendar or todo.txt file, or a CSV or TSV with a title column. A FILE of - is standard input.

The whole file is checked before anything is written, and what the account has imported before
is skipped. Servers may be running. If the command is interrupted, any server finishes the import.`,
		Example: `  taskwell import --email ada@example.com Garden.csv
  task export | taskwell import --email ada@example.com --dry-run -`,
		Args: cobra.ExactArgs(1),
	}
	var options server.ImportOptions
	email, flags := requiredFlag(cmd, "email", "the account's address"), cmd.Flags()
	flags.StringVar(&options.Format, "format", "", "the file's format, if its content does not tell")
	flags.StringVar(&options.TimeZone, "time-zone", "", "the zone of times that name none (default: the account's)")
	flags.StringVar(&options.DateOrder, "date-order", "", "dmy or mdy, for dates such as 03/04/2027")
	flags.BoolVar(&options.DryRun, "dry-run", false, "check the file and count, but make nothing")
	projectID := flags.Int64("project-id", 0, "a project to put every task into")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if flags.Changed("project-id") {
			options.ProjectID = projectID
		}
		if err := checkImportOptions(&options); err != nil {
			return err
		}
		content := cmd.InOrStdin()
		if args[0] != "-" {
			file, err := os.Open(args[0])
			if err != nil {
				return err
			}
			defer file.Close()
			content, options.FileName = file, filepath.Base(args[0])
		}
		return withApp(cmd, func(a *app) error {
			bar := importBar{to: cmd.ErrOrStderr()}
			job, err := a.server.Operator().Import(cmd.Context(), *email, content, options, bar.show)
			if bar.end(); err != nil {
				return err
			}
			return reportImport(cmd, job)
		})
	}
	return cmd
}

func checkImportOptions(options *server.ImportOptions) error {
	if order := options.DateOrder; order != "" && order != "dmy" && order != "mdy" {
		return errors.New("--date-order must be dmy or mdy")
	}
	if options.TimeZone == "" {
		return nil
	}
	if _, err := format.Zone(options.TimeZone); err != nil {
		return errors.New("--time-zone must be an IANA zone, such as Europe/Berlin")
	}
	return nil
}

// importBar appears once the size of the work is known.
type importBar struct {
	to  io.Writer
	bar *progressbar.ProgressBar
}

func (b *importBar) show(job *store.Import) {
	if b.bar == nil {
		redraw := 5 * time.Second // a log keeps every state
		if file, ok := b.to.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
			redraw = 0
		}
		b.bar = progressbar.NewOptions(max(job.Total, 1), progressbar.OptionSetWriter(b.to), progressbar.OptionThrottle(redraw),
			progressbar.OptionSetDescription("Importing"), progressbar.OptionShowCount(), progressbar.OptionSetWidth(30))
	}
	_ = b.bar.Set(job.Created + job.Skipped) // the import matters more than its bar
}

func (b *importBar) end() {
	if b.bar != nil {
		_, _ = fmt.Fprintln(b.to)
	}
}

func reportImport(cmd *cobra.Command, job *store.Import) error {
	for _, w := range job.Warnings {
		if w.Line > 0 {
			w.Message = fmt.Sprintf("line %d: %s", w.Line, w.Message)
		}
		cmd.PrintErrln("Warning:", w.Message)
	}
	if job.DryRun {
		return say(cmd, "Dry run (%s): %d would be created, %d skipped", job.Format, job.Created, job.Skipped)
	}
	err := say(cmd, "Import %d (%s): %d created, %d skipped", job.ID, job.Format, job.Created, job.Skipped)
	switch {
	case job.Failure != nil:
		return errors.New(*job.Failure)
	case job.Status == store.ImportRunning:
		return errors.New("interrupted; a server finishes the import, and so does this command if you run it again")
	case job.Status != store.ImportDone:
		return errors.New("the import was taken back meanwhile")
	}
	return err
}
