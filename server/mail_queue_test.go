package server_test

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"testing"
	"time"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/server/vault"
	"github.com/taskwell/taskwell/store"
)

const welcomeSubject, changedSubject = "Welcome to Taskwell", "Your password was changed"

// hinderedMailer hands a mail on unless hinder, which may take its time, fails.
type hinderedMailer struct {
	mail.Sender
	hinder func(mail.Message) error
}

func (h hinderedMailer) Send(ctx context.Context, id string, m mail.Message) error {
	if err := h.hinder(m); err != nil {
		return err
	}
	return h.Sender.Send(ctx, id, m)
}

// hinderedInstances starts two instances, so that what holds is not down to one's memory.
func hinderedInstances(t *testing.T, hinder func(mail.Message) error) (a, b *st.Env, relay *mailtest.Server) {
	t.Helper()
	relay = mailtest.Start(t, mailtest.Options{})
	options := []st.Option{
		mailingThrough(t, relay.URL()),
		func(_ *server.Config, deps *server.Deps) { deps.Mailer = hinderedMailer{deps.Mailer, hinder} },
	}
	a = st.New(t, options...)
	return a, a.Another(options...), relay
}

func subjectsTo(address string, deliveries []mailtest.Delivery) (subjects []string) {
	for _, d := range deliveries {
		if d.To == address {
			subjects = append(subjects, d.Subject)
		}
	}
	return subjects
}

func TestASlowMailHoldsUpOnlyItsRecipient(t *testing.T) {
	t.Parallel()
	stalled, release := context.WithCancel(t.Context())
	defer release()
	a, b, relay := hinderedInstances(t, func(m mail.Message) error {
		if m.To != "quick@example.com" && m.Subject == welcomeSubject {
			<-stalled.Done()
		}
		return nil
	})
	var slow *st.User
	for i := range 3 {
		slow = b.User(fmt.Sprint("slow", i))
	}
	attemptPasswordChange(t, slow.Client, st.Password).Is(t, 200)
	quick := a.User("quick")

	assert.Equal(t, quick.Email, relay.Wait(t, 1)[0].To)
	release()
	requireOutboxErased(t, a)
	assert.Equal(t, []string{welcomeSubject, changedSubject}, subjectsTo(slow.Email, relay.Deliveries()))
	assert.Len(t, relay.Deliveries(), 5)
}

func TestAMailThatWaitsForARetryIsOvertakenOnlyIfItFailsAgain(t *testing.T) {
	t.Parallel()
	var mended atomic.Bool
	e, _, relay := hinderedInstances(t, func(m mail.Message) error {
		if !mended.Load() || (m.To == "bob@example.com" && m.Subject == welcomeSubject) {
			return errors.New("not now")
		}
		return nil
	})
	ada, bob := e.User("ada"), e.User("bob")
	awaitMailRetries(t, e, 2)

	mended.Store(true)
	attemptPasswordChange(t, ada.Client, st.Password).Is(t, 200)
	attemptPasswordChange(t, bob.Client, st.Password).Is(t, 200)

	sent := relay.Wait(t, 3)
	assert.Equal(t, []string{welcomeSubject, changedSubject}, subjectsTo(ada.Email, sent))
	assert.Equal(t, []string{changedSubject}, subjectsTo(bob.Email, sent))
}

func TestMailRefusedForAnotherCauseThanItsRecipientIsKept(t *testing.T) {
	t.Parallel()
	strict := mailtest.Start(t, mailtest.Options{
		RecipientError: &smtp.SMTPError{Code: 550, EnhancedCode: smtp.NoEnhancedCode, Message: "relay not permitted"},
	})
	e := st.New(t, mailingThrough(t, strict.URL()))
	e.User("ada")
	awaitMailRetries(t, e, 1)
	assert.Contains(t, e.Log(), "relay not permitted")

	e.Clock.Advance(time.Second)
	awaitMailRetries(t, e, 2)
}

func TestMailQueuedWithoutItsRecipientsKeyLeaves(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	keys, err := vault.New(e.Config.DataSecret)
	require.NoError(t, err)
	sealed := keys.Seal([]byte(`{"to":"ada@example.com","subject":"From before","text":"a","html":"b"}`))

	require.NoError(t, e.Store.Write(t.Context(), func(tx *store.Tx) error { return tx.EnqueueMail(t.Context(), sealed) }))

	assert.Equal(t, "From before", e.LastMail("ada@example.com").Subject)
}
