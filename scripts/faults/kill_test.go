//go:build faults

package faults_test

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	"github.com/taskwell/taskwell/store/cache/redistest"
)

func TestKillLosesNoAcknowledgedWrite(t *testing.T) {
	t.Parallel()
	kills, err := strconv.Atoi(cmp.Or(os.Getenv("TEST_KILLS"), "20"))
	require.NoError(t, err)
	for name, deployment := range map[string]func(*testing.T) binarytest.Settings{
		"embedded":        func(t *testing.T) binarytest.Settings { return binarytest.Embedded(t) },
		"MySQL and Redis": func(t *testing.T) binarytest.Settings { return onServers(t, redistest.Start(t).URL) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			const killsWithMail, writers = 6, 8
			smtp := mailtest.Start(t, mailtest.Options{})
			toSMTP := startProxy(t, smtp.Addr)
			toSMTP.hang() // so that the first kills find mail queued, and being sent
			instance := binarytest.Serve(t, deployment(t).With(mailingTo(toSMTP.addr)))
			anonymous := visitor(t, instance)
			ada := anonymous.SignUp("ada")
			cursor, acknowledged, recipients := feedCursor(t, ada.Client), newLedger(), []string{ada.Email}

			stop := keepDoing(t, writers, func() bool { return acknowledged.createWithRetries(t, ada.Client, rand.Text()) })
			for kill := range kills {
				acknowledged.awaitMore(t, writers+kill%20)
				if kill == killsWithMail/2 {
					toSMTP.restore()
				}
				if kill < killsWithMail {
					recipients = append(recipients, anonymous.SignUp(fmt.Sprint("user", kill)).Email)
				}
				instance.Kill()
				instance = binarytest.Serve(t, instance.Settings)
			}
			stop()
			acknowledged.check(t, ada.Client, cursor)

			awaitEmptyOutbox(t, instance.Settings)
			// A mail whose sender died before it could note that goes again, under the same id.
			byID := map[string]string{}
			for _, mail := range smtp.Deliveries() {
				byID[mail.MessageID] = mail.To
			}
			assert.ElementsMatch(t, recipients, slices.Collect(maps.Values(byID)))
			t.Logf("%d tasks and %d mails outlived %d kills", acknowledged.size(), len(byID), kills)
		})
	}
}
