package server

import (
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/store"
)

func FuzzListCursor(f *testing.F) {
	signer, err := vault.New([]byte(strings.Repeat("secret", 8)))
	require.NoError(f, err)
	s := &Server{vault: signer}
	f.Add("1 /api/v2/tasks?sort=title", int64(7), int64(-1<<63), []byte("école"), "x")
	f.Add("", int64(0), int64(1<<53+1), []byte{0xff, 0}, "e30.AAAA")
	f.Add("a\x00b", int64(1<<63-1), int64(0), []byte{}, ".")

	f.Fuzz(func(t *testing.T, list string, id, number int64, text []byte, noise string) {
		want := store.Position{ID: id, Numbers: []*int64{&number, nil}, Text: append([]byte(nil), text...)}
		cursor := s.writeCursor(list, want)
		require.Equal(t, url.QueryEscape(cursor), cursor, "a cursor needs no escaping")

		var got store.Position
		require.True(t, s.readCursor(list, cursor, &got))
		require.Equal(t, want, got)

		require.Equal(t, noise == "", s.readCursor(list+noise, cursor, &store.Position{}), "it fits only its own list")
		for _, altered := range []string{noise, noise + cursor, cursor + noise, cursor[:len(noise)%len(cursor)]} {
			var read store.Position
			if s.readCursor(list, altered, &read) {
				require.Equal(t, want, read, "no other position can be forged")
			}
		}
	})
}
