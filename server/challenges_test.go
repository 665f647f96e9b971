package server_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	st "github.com/taskwell/taskwell/server/servertest"
)

// mailedFlow is one of the two flows that finish with a mailed link or code.
type mailedFlow struct {
	validFor time.Duration
	// send has a new mail sent.
	send func(email string) mailtest.Mail
	// finish presents a link's token, or an address and a code.
	finish func(client.EmailVerification) (st.Reply, error)
}

func inBothMailedFlows(t *testing.T, test func(*testing.T, *st.Env, mailedFlow)) {
	t.Run("verify", func(t *testing.T) {
		t.Parallel()
		e := st.New(t)
		test(t, e, mailedFlow{
			validFor: 24 * time.Hour,
			send: func(email string) mailtest.Mail {
				e.Clock.Advance(5 * time.Minute)
				askForResend(t, e, email)
				return e.LastMail(email)
			},
			finish: func(in client.EmailVerification) (st.Reply, error) {
				return e.Anonymous.VerifyEmailWithResponse(t.Context(), in)
			},
		})
	})
	t.Run("reset", func(t *testing.T) {
		t.Parallel()
		e := st.New(t)
		test(t, e, mailedFlow{
			validFor: 15 * time.Minute,
			send:     func(email string) mailtest.Mail { return freshResetMail(t, e, email) },
			finish: func(in client.EmailVerification) (st.Reply, error) {
				return e.Anonymous.ResetPasswordWithResponse(t.Context(),
					client.PasswordReset{Token: in.Token, Email: in.Email, Code: in.Code, NewPassword: replacementPassword})
			},
		})
	})
}

func (f mailedFlow) byLink(m mailtest.Mail) st.Result[st.Reply] {
	return st.Call(f.finish(client.EmailVerification{Token: new(m.Token())}))
}

func (f mailedFlow) byCode(m mailtest.Mail) st.Result[st.Reply] {
	return st.Call(f.finish(client.EmailVerification{Email: &m.To, Code: new(m.Code())}))
}

func (f mailedFlow) requireVoid(t *testing.T, m mailtest.Mail) {
	t.Helper()
	f.byLink(m).Fails(t, 400, "INVALID_CODE")
	f.byCode(m).Fails(t, 400, "INVALID_CODE")
}

// guess sends n wrong codes at once.
func (f mailedFlow) guess(t *testing.T, m mailtest.Mail, n int) {
	t.Helper()
	right, err := strconv.Atoi(m.Code())
	require.NoError(t, err)
	_, outcomes := raceAccountCalls(t, n, func(i int) (st.Reply, error) {
		return f.finish(client.EmailVerification{Email: &m.To, Code: new(fmt.Sprintf("%06d", (right+1+i)%1_000_000))})
	})
	require.Equal(t, map[string]int{"INVALID_CODE": n}, outcomes)
}

func TestEitherTheLinkOrTheCodeWorksOnce(t *testing.T) {
	t.Parallel()
	inBothMailedFlows(t, func(t *testing.T, e *st.Env, flow mailedFlow) {
		sent := flow.send(e.User("ada").Email)
		for _, scanner := range []string{"HEAD", "GET"} {
			st.Call(e.Anonymous.Send(scanner, strings.TrimPrefix(sent.Link(), e.URL), "")).Is(t, 200)
		}
		_, outcomes := raceAccountCalls(t, 4, func(int) (st.Reply, error) { return flow.finish(client.EmailVerification{Token: new(sent.Token())}) })
		assert.Equal(t, map[string]int{"ok": 1, "INVALID_CODE": 3}, outcomes)
		flow.requireVoid(t, sent)

		sent = flow.send(e.User("bob").Email)
		typed := sent.Code()[:3] + " " + sent.Code()[3:]
		st.Call(flow.finish(client.EmailVerification{Email: new("Bob@Example.com "), Code: &typed})).Is(t, 200)
		flow.requireVoid(t, sent)
	})
}

func TestLinksAndCodesBecomeVoid(t *testing.T) {
	t.Parallel()
	inBothMailedFlows(t, func(t *testing.T, e *st.Env, flow mailedFlow) {
		for name, event := range map[string]func(*st.User){
			"expiry":   func(*st.User) { e.Clock.Advance(flow.validFor) },
			"newer":    func(u *st.User) { flow.send(u.Email) },
			"password": func(u *st.User) { attemptPasswordChange(t, u.Client, st.Password).Is(t, 200) },
			"address": func(u *st.User) {
				attemptProfileUpdate(t, u, client.ProfileUpdate{Email: new("new@example.com")}).Is(t, 200)
			},
			"deactivated": func(u *st.User) { st.Call(u.DeactivateMeWithResponse(t.Context())).Is(t, 200) },
		} {
			t.Log(name)
			user := e.User(name)
			sent := flow.send(user.Email)
			event(user)
			flow.requireVoid(t, sent)
		}

		sent := flow.send(e.User("ada").Email)
		e.Clock.Advance(flow.validFor - time.Second)
		flow.byLink(sent).Is(t, 200)
	})
}

func TestFiveWrongTriesKillACodeButNotItsLink(t *testing.T) {
	t.Parallel()
	inBothMailedFlows(t, func(t *testing.T, e *st.Env, flow mailedFlow) {
		sent := flow.send(e.User("ada").Email)
		flow.guess(t, sent, 4)
		flow.byCode(sent).Is(t, 200)

		sent = flow.send(e.User("bob").Email)
		flow.guess(t, sent, 5)
		flow.byCode(sent).Fails(t, 400, "INVALID_CODE")
		flow.byLink(sent).Is(t, 200)
	})
}

func TestTenWrongCodesSwitchCodesOffForADay(t *testing.T) {
	t.Parallel()
	inBothMailedFlows(t, func(t *testing.T, e *st.Env, flow mailedFlow) {
		afterWrongCodes := func(name string, n int) mailtest.Mail {
			email := e.User(name).Email
			flow.guess(t, flow.send(email), 5)
			flow.guess(t, flow.send(email), n-5)
			return flow.send(email)
		}
		flow.byCode(afterWrongCodes("ada", 9)).Is(t, 200)

		sent := afterWrongCodes("bob", 10)
		flow.byCode(sent).Fails(t, 400, "INVALID_CODE")
		flow.byLink(sent).Is(t, 200)

		email := afterWrongCodes("cy", 10).To
		e.Clock.Advance(23 * time.Hour)
		flow.byCode(flow.send(email)).Fails(t, 400, "INVALID_CODE")
		e.Clock.Advance(time.Hour)
		flow.byCode(flow.send(email)).Is(t, 200)
	})
}

func TestAnAnswerMustBeCompleteAndForItsOwnAccount(t *testing.T) {
	t.Parallel()
	inBothMailedFlows(t, func(t *testing.T, e *st.Env, flow mailedFlow) {
		sent := flow.send(e.User("ada").Email)
		code, bob := sent.Code(), flow.send(e.User("bob").Email).To

		for _, incomplete := range []client.EmailVerification{{}, {Code: &code}, {Email: &sent.To}} {
			st.Call(flow.finish(incomplete)).Fails(t, 400, "MISSING_FIELD")
		}
		for _, wrong := range []client.EmailVerification{
			{Token: new("rubbish")}, {Token: &code}, {Email: &sent.To, Code: new("abc")},
			{Email: &bob, Code: &code}, {Email: new("nobody@example.com"), Code: &code},
		} {
			st.Call(flow.finish(wrong)).Fails(t, 400, "INVALID_CODE")
		}
		flow.byCode(sent).Is(t, 200)
	})
}

func TestAVerificationCannotResetAndAResetCannotVerify(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	welcome := e.LastMail(e.User("ada").Email)
	reset := freshResetMail(t, e, welcome.To)

	attemptReset(t, e.Anonymous, client.PasswordReset{Token: new(welcome.Token())}).Fails(t, 400, "INVALID_CODE")
	attemptReset(t, e.Anonymous, client.PasswordReset{Email: &welcome.To, Code: new(welcome.Code())}).Fails(t, 400, "INVALID_CODE")
	attemptVerify(t, e, client.EmailVerification{Token: new(reset.Token())}).Fails(t, 400, "INVALID_CODE")
}

func TestLinksLeadToTheFrontendOrPublicURLAndNeverTheHost(t *testing.T) {
	t.Parallel()
	e := st.New(t, st.With(func(cfg *server.Config) { cfg.PublicURL = "https://api.example" }))
	withApp := e.Another(st.With(func(cfg *server.Config) { cfg.FrontendURL = "https://app.example/account" }))

	ada := e.Anonymous.WithHeader("X-Forwarded-Host", "elsewhere.example").SignUp("ada")
	assert.Regexp(t, `^https://api\.example/verify-email/\w{26}$`, e.LastMail(ada.Email).Link())
	reset := freshResetMail(t, withApp, ada.Email)
	assert.Regexp(t, `^https://app\.example/account/reset-password/\w{26}$`, reset.Link())
	assert.Contains(t, reset.HTML, `href="`+reset.Link()+`"`)
	assert.Contains(t, reset.HTML, reset.Code())
}
