package main

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/spf13/cobra"
)

func newHealthCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "health",
		Short: "Exit with 0 if the server on HOST and PORT is ready",
		Long:  "Ask /ready of the server on HOST and PORT. It is for health checks in images that have no curl.",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			s, err := loadSettings(cmd)
			if err != nil {
				return err
			}
			host := s.Host
			if net.ParseIP(host).IsUnspecified() {
				host = "127.0.0.1"
			}
			url := "http://" + net.JoinHostPort(host, strconv.Itoa(s.Port)) + "/ready"
			request, err := http.NewRequestWithContext(cmd.Context(), http.MethodGet, url, http.NoBody)
			if err != nil {
				return err
			}
			// An empty Transport ignores HTTP_PROXY.
			client := &http.Client{Transport: &http.Transport{}, Timeout: 6 * time.Second}
			reply, err := client.Do(request)
			if err != nil {
				return err
			}
			if reply.StatusCode != http.StatusOK {
				err = fmt.Errorf("%s answered %s", url, reply.Status)
			}
			return errors.Join(err, reply.Body.Close())
		},
	}
}
