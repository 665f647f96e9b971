package main

import "github.com/spf13/cobra"

func newKeysCommand() *cobra.Command {
	group := &cobra.Command{
		Use:   "keys",
		Short: "Manage the keys that sign access tokens under JWT_ALGORITHM=ES256",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	rotate := &cobra.Command{
		Use:   "rotate",
		Short: "Sign access tokens with the next key",
		Long: `Sign access tokens with the next key, which is published already. The old one stays
published until its tokens have expired. Nobody is signed out.

It takes the server's settings. Servers may be running, and follow within five seconds.`,
		Args: cobra.NoArgs,
	}
	revoke := rotate.Flags().Bool("revoke", false, "after a leak: withdraw every key at once, so that all clients have to refresh")
	rotate.RunE = func(cmd *cobra.Command, _ []string) error {
		return withStoreFrom(cmd, openExisting, func(a *app) error {
			kid, err := a.server.Operator().RotateSigningKey(cmd.Context(), *revoke)
			if err != nil {
				return err
			}
			if !a.settings.Server.SignWithKeyPair {
				cmd.PrintErrln("The key is published, but signs only where JWT_ALGORITHM is ES256.")
			}
			return say(cmd, "The signing key in %s is now %s.", a.deps.Store, kid)
		})
	}
	group.AddCommand(rotate)
	return group
}
