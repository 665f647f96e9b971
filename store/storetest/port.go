package storetest

import (
	"math/rand/v2"
	"net"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

// These lie below the ports that the system hands out, as it could to another
// socket while a server starts or restarts.
const firstPort, portCount = 11_000, 9_000

// FreePort returns a loopback port that nothing listens on, and that no other test gets until this one ends.
func FreePort(t testing.TB) string {
	t.Helper()
	for range portCount {
		port := strconv.Itoa(firstPort + rand.N(portCount))
		// The UDP port of the same number is a claim that the tests of other packages see too.
		claim, err := net.ListenPacket("udp", "127.0.0.1:"+port)
		if err != nil {
			continue
		}
		t.Cleanup(func() { _ = claim.Close() })
		if listener, err := net.Listen("tcp", "127.0.0.1:"+port); err == nil {
			require.NoError(t, listener.Close())
			return port
		}
	}
	require.FailNow(t, "no loopback port is free")
	return ""
}
