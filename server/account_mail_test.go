package server_test

import (
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/emersion/go-smtp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/mail"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/storetest"
)

func mailingThrough(t *testing.T, smtpURL string) st.Option {
	t.Helper()
	sender, err := mail.NewSMTP(smtpURL, "Taskwell <taskwell@example.com>")
	require.NoError(t, err)
	return func(_ *server.Config, deps *server.Deps) { deps.Mailer = sender }
}

// requireOutboxErased waits until no row is left of any mail.
func requireOutboxErased(t *testing.T, e *st.Env) {
	t.Helper()
	db := storetest.SQL(t, e.Database)
	require.Eventually(t, func() bool {
		var rows int
		return db.QueryRowContext(t.Context(), "SELECT COUNT(*) FROM deliveries").Scan(&rows) == nil && rows == 0
	}, 30*time.Second, 5*time.Millisecond)
}

// awaitMailRetries waits until n failed attempts have been put off for later.
func awaitMailRetries(t *testing.T, e *st.Env, n int) {
	t.Helper()
	require.Eventually(t, func() bool { return strings.Count(e.Log(), "will be tried again") >= n }, 30*time.Second, 5*time.Millisecond)
}

func TestMailArrivesOverSMTPAndUsersTextStaysText(t *testing.T) {
	t.Parallel()
	relay := mailtest.Start(t, mailtest.Options{Username: "taskwell", Password: "p@ss/word$", Mechanisms: []string{"LOGIN"}})
	e := st.New(t, mailingThrough(t, relay.URL()))

	attemptRegister(t, e.Anonymous, client.Registration{
		Email: "ada+todo@example.com", Name: st.Value("<b>Åda</b>\r\nBcc: bob@example.com\r\n.\r\n"),
	}).Is(t, 201)
	welcome := relay.Wait(t, 1)[0]
	assert.Equal(t, "ada+todo@example.com", welcome.EnvelopeTo)
	assert.NotEmpty(t, welcome.MessageID)
	assert.Empty(t, welcome.Header.Get("Bcc"))
	assert.Contains(t, welcome.Text, "<b>Åda</b> Bcc: bob@example.com .")
	assert.Contains(t, welcome.HTML, "&lt;b&gt;Åda&lt;/b&gt;")

	attemptVerify(t, e, client.EmailVerification{Token: new(welcome.Token())}).Is(t, 200)
	requireOutboxErased(t, e)
}

func TestMailOutlastsADeadServerAndTwoInstancesSendItOnce(t *testing.T) {
	t.Parallel()
	addr := mailtest.FreeAddr(t)
	throughRelay := mailingThrough(t, "smtp://"+addr)
	e := st.New(t, throughRelay)
	instances := []*st.Env{e, e.Another(throughRelay)}

	const waiting = 20
	var want []string
	for i := range waiting {
		want = append(want, instances[i%2].User(fmt.Sprint("early", i)).Email)
	}
	awaitMailRetries(t, e, waiting)

	relay := mailtest.Start(t, mailtest.Options{Addr: addr})
	e.Clock.Advance(5 * time.Second)
	// A new mail wakes each instance, so both go through the backlog together.
	replies, _ := raceAccountCalls(t, 2, func(i int) (*client.RegisterReply, error) {
		return instances[i].Anonymous.RegisterWithResponse(t.Context(),
			client.Registration{Email: fmt.Sprintf("late%d@example.com", i), Password: st.Password})
	})
	want = append(want, replies[0].JSON201.User.Email, replies[1].JSON201.User.Email)

	requireOutboxErased(t, e)
	var got []string
	for _, delivery := range relay.Deliveries() {
		got = append(got, delivery.EnvelopeTo)
	}
	assert.ElementsMatch(t, want, got)
}

func TestASilentMailServerHoldsUpNoRequest(t *testing.T) {
	t.Parallel()
	silent, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer silent.Close()
	e := st.New(t, mailingThrough(t, "smtp://"+silent.Addr().String()))

	ada := e.User("ada")
	waitingForGreeting, err := silent.Accept()
	require.NoError(t, err)
	defer waitingForGreeting.Close()
	attemptPasswordChange(t, ada.Client, st.Password).Is(t, 200)

	queued, _, err := e.Store.Backlog(t.Context())
	require.NoError(t, err)
	assert.EqualValues(t, 2, queued)
	assert.NotContains(t, e.Log(), "will be tried again", "the first attempt is still under way")
}

func TestMailToARejectedRecipientIsDropped(t *testing.T) {
	t.Parallel()
	relay := mailtest.Start(t, mailtest.Options{
		RecipientError: &smtp.SMTPError{Code: 550, EnhancedCode: smtp.EnhancedCode{5, 1, 1}, Message: "no such user"},
	})
	e := st.New(t, mailingThrough(t, relay.URL()))

	e.User("ada")
	requireOutboxErased(t, e)
	assert.Contains(t, e.Log(), "no such user")
	assert.Empty(t, relay.Deliveries())
}
