package main

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"
)

func newAttachmentsCommand() *cobra.Command {
	group := &cobra.Command{Use: "attachments", Short: "Manage where the bytes of attachments are kept"}
	move := &cobra.Command{
		Use:   "move --to s3|database",
		Short: "Move the bytes of attachments between the database and S3",
		Long: `Move the bytes of attachments to the bucket that S3_URL names, or back to the database.

Servers may be running, and must have the same S3_URL to serve what is in S3. A file is
removed from its old place only when its copy is whole. If interrupted, run the command again.`,
		Example: "  taskwell attachments move --to s3",
		Args:    cobra.NoArgs,
	}
	to := requiredFlag(move, "to", "s3 or database")
	move.RunE = func(cmd *cobra.Command, _ []string) error {
		toS3 := strings.EqualFold(*to, "s3")
		if !toS3 && !strings.EqualFold(*to, "database") {
			return errors.New("--to must be s3 or database")
		}
		return withApp(cmd, func(a *app) error { return a.moveAttachments(cmd, toS3) })
	}
	group.AddCommand(move)
	return group
}

func (a *app) moveAttachments(cmd *cobra.Command, toS3 bool) error {
	move := a.server.Operator().MoveAttachmentsToDatabase
	if toS3 {
		move = a.server.Operator().MoveAttachmentsToS3
	}
	var files, bytes uint64
	progress := func() string { return fmt.Sprintf("Attachments moved: %d (%s)", files, humanize.IBytes(bytes)) }
	printed := time.Now()
	err := move(cmd.Context(), func(size int64) {
		files, bytes = files+1, bytes+uint64(size)
		if time.Since(printed) >= time.Second {
			cmd.PrintErrln(progress())
			printed = time.Now()
		}
	})
	if err != nil && files == 0 {
		return err
	}
	return errors.Join(err, say(cmd, "%s", progress()))
}
