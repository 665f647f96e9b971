package mail

import (
	"net"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/mail/mailtest"
)

func TestSMTPGreetsWithAFullName(t *testing.T) {
	for _, tc := range []struct{ machine, publicURL, from, want string }{
		{"Web1.example.net.", "https://tasks.example.org", "a@example.com", "web1.example.net"},
		{"3f9c2a7be1d4", "https://tasks.example.org:8443/api", "a@example.com", "tasks.example.org"},
		{"localhost.localdomain", "https://bücher.example", "a@example.com", "xn--bcher-kva.example"},
		{"ip-10-0-0-7.ec2.internal", "http://localhost:3000", "a@example.com", "example.com"},
		{"my_pc.example.net", "http://192.168.1.7", "a@example.com", "example.com"},
		{"", "", "a@example.com", "example.com"},
		{"laptop.local", "http://[::1]:3000", "a@localhost", "[127.0.0.1]"},
	} {
		server := mailtest.Start(t, mailtest.Options{})
		sender, err := NewSMTP(server.URL(), tc.from)
		require.NoError(t, err)
		sender.machineName = tc.machine
		sender.SetPublicURL(tc.publicURL)

		require.NoError(t, sender.Send(t.Context(), testID, welcome))

		assert.Equal(t, tc.want, server.Wait(t, 1)[0].ClientName)
	}
}

func TestAnIPv6AddressLiteralIsTagged(t *testing.T) {
	sender, err := NewSMTP("smtp://relay.example", "a@localhost")
	require.NoError(t, err)
	sender.machineName = "vm"

	assert.Equal(t, "[IPv6:fe80::7]", sender.ownName(&net.TCPAddr{IP: net.ParseIP("fe80::7"), Zone: "eth0", Port: 4711}))
}
