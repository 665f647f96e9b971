package main

import (
	"errors"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"
)

func newUserCommand() *cobra.Command {
	user := &cobra.Command{
		Use:   "user",
		Short: "Create and rescue accounts",
		Long: `Create and rescue accounts, with the settings that the server has.

The server may be running. It sees a change within five seconds.`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	user.AddCommand(newUserCreateCommand(), newSetRoleCommand(), newSetPasswordCommand(), newSetEmailCommand(), newResetFactorsCommand())
	return user
}

func newUserCreateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "create",
		Short:   "Create an account, such as the first admin",
		Long:    "Create an account. Its address counts as verified, and no mail is sent.",
		Example: `  echo "$PASSWORD" | taskwell user create --email ada@example.com --role admin --password-stdin`,
		Args:    cobra.NoArgs,
	}
	email, readPassword := emailFlag(cmd), passwordFlag(cmd)
	role := cmd.Flags().String("role", "user", "user, premium or admin")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		password, err := readPassword()
		if err != nil {
			return err
		}
		return withApp(cmd, func(a *app) error {
			user, err := a.server.Operator().CreateUser(cmd.Context(), *email, *role, password)
			if err != nil {
				return err
			}
			return say(cmd, "Created %s (id %d, role %s) in %s.", user.Email, user.ID, user.Role, a.deps.Store)
		})
	}
	return cmd
}

func newSetRoleCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "set-role",
		Short:   "Change an account's role and reactivate it",
		Example: "  taskwell user set-role --email ada@example.com --role admin",
		Args:    cobra.NoArgs,
	}
	email, role := emailFlag(cmd), requiredFlag(cmd, "role", "user, premium or admin")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return withStoreFrom(cmd, openExisting, func(a *app) error {
			if err := a.server.Operator().SetRole(cmd.Context(), *email, *role); err != nil {
				return err
			}
			return say(cmd, "%s now has the role %s.", *email, *role)
		})
	}
	return cmd
}

func newSetPasswordCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "set-password",
		Short:   "Replace an account's password",
		Long:    "Replace an account's password. As a reset does, it ends their sign-ins,\nrevokes their API tokens, switches off their webhooks and mails a notice.",
		Example: `  echo "$PASSWORD" | taskwell user set-password --email ada@example.com --password-stdin`,
		Args:    cobra.NoArgs,
	}
	email, readPassword := emailFlag(cmd), passwordFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		password, err := readPassword()
		if err != nil {
			return err
		}
		return withStoreFrom(cmd, openExisting, func(a *app) error {
			if err := a.server.Operator().SetPassword(cmd.Context(), *email, password); err != nil {
				return err
			}
			return say(cmd, "The password of %s is set, and their sign-ins have ended.", *email)
		})
	}
	return cmd
}

func newSetEmailCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "set-email",
		Short:   "Move an account to another address",
		Long:    "Move an account to another address, which counts as verified. The old one is told,\nand links that were mailed to it stop working.",
		Example: "  taskwell user set-email --email lost@example.com --new-email ada@example.com",
		Args:    cobra.NoArgs,
	}
	email, newEmail := emailFlag(cmd), requiredFlag(cmd, "new-email", "the address to move it to")
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return withStoreFrom(cmd, openExisting, func(a *app) error {
			if err := a.server.Operator().SetEmail(cmd.Context(), *email, *newEmail); err != nil {
				return err
			}
			return say(cmd, "The account of %s now has the address %s.", *email, *newEmail)
		})
	}
	return cmd
}

func newResetFactorsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reset-factors",
		Short: "Remove an account's authenticator and passkeys",
		Long: `Remove an account's authenticator, recovery codes and passkeys, for a user who has lost them.
It ends their sign-ins and mails a notice. Make sure first that it is they who ask.`,
		Example: "  taskwell user reset-factors --email ada@example.com",
		Args:    cobra.NoArgs,
	}
	email := emailFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		return withStoreFrom(cmd, openExisting, func(a *app) error {
			if err := a.server.Operator().ResetFactors(cmd.Context(), *email); err != nil {
				return err
			}
			return say(cmd, "%s now has no authenticator or passkey, and their sign-ins have ended.", *email)
		})
	}
	return cmd
}

func emailFlag(cmd *cobra.Command) *string {
	return requiredFlag(cmd, "email", "the account's address")
}

func requiredFlag(cmd *cobra.Command, name, usage string) *string {
	value := cmd.Flags().String(name, "", usage+" (required)")
	_ = cmd.MarkFlagRequired(name) // fails only for a flag that does not exist
	return value
}

// passwordFlag returns how to get the password. There is no flag for the
// password itself, which would show in the shell's history and in ps.
func passwordFlag(cmd *cobra.Command) func() (string, error) {
	fromStdin := cmd.Flags().Bool("password-stdin", false, "read the password from standard input instead of asking")
	return func() (string, error) {
		if file, ok := cmd.InOrStdin().(*os.File); ok && term.IsTerminal(int(file.Fd())) {
			cmd.PrintErr("Password: ")
			typed, err := term.ReadPassword(int(file.Fd()))
			cmd.PrintErrln()
			return string(typed), err
		}
		if !*fromStdin {
			return "", errors.New("there is no terminal to ask for the password; pipe it in and add --password-stdin")
		}
		piped, err := io.ReadAll(io.LimitReader(cmd.InOrStdin(), 4096))
		// Editors and shells add a byte-order mark and a line ending.
		password := strings.TrimRight(strings.TrimPrefix(string(piped), "\ufeff"), "\r\n")
		if strings.ContainsAny(password, "\r\n") {
			return "", errors.New("standard input must hold the password alone, as one line of UTF-8")
		}
		return password, err
	}
}
