//go:build faults

package faults_test

import (
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server/mail/mailtest"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache/redistest"
)

// startTwo starts two instances at the same moment.
func startTwo(t *testing.T, settings binarytest.Settings) (a, b *binarytest.Instance) {
	a, b = binarytest.Start(t, settings), binarytest.Start(t, settings)
	a.WaitUntilUp()
	b.WaitUntilUp()
	return a, b
}

func me(t *testing.T, user *st.User, at *binarytest.Instance) st.Result[*client.GetMeReply] {
	return st.Call(user.At(at.URL).GetMeWithResponse(t.Context()))
}

// signInAt returns a new sign-in that these instances have all seen, and so cached.
func signInAt(t *testing.T, email string, instances ...*binarytest.Instance) *st.User {
	t.Helper()
	user := visitor(t, instances[0]).SignIn(email)
	for _, instance := range instances {
		me(t, user, instance).Is(t, http.StatusOK)
	}
	return user
}

func logOut(t *testing.T, user *st.User) {
	t.Helper()
	st.Call(user.LogoutWithResponse(t.Context(), client.LogoutJSONRequestBody{})).Is(t, http.StatusOK)
}

const mailBudget = 6

var limited = binarytest.Settings{
	"RATE_LIMIT_MAIL": fmt.Sprint(mailBudget, "/15m"), "RATE_LIMIT_USER": "100000/15m", "TRUST_PROXY": "true",
}

// admitted overspends one address's budget for reset mails at every instance, and counts the requests that pass.
func admitted(t *testing.T, address string, instances ...*binarytest.Instance) (passed int) {
	t.Helper()
	for range mailBudget + 1 {
		for _, instance := range instances {
			stranger := visitor(t, instance).WithHeader("X-Forwarded-For", address)
			status := statusOf(stranger.ForgotPasswordWithResponse(t.Context(), client.ForgotPasswordJSONRequestBody{Email: "nobody@example.com"}))
			require.Contains(t, []int{http.StatusOK, http.StatusTooManyRequests}, status)
			if status == http.StatusOK {
				passed++
			}
		}
	}
	return passed
}

func TestTwoInstancesActAsOne(t *testing.T) {
	t.Parallel()
	smtp := mailtest.Start(t, mailtest.Options{})
	a, b := startTwo(t, onServers(t, redistest.Start(t).URL).With(limited).With(mailingTo(smtp.Addr)))
	ada := visitor(t, a).SignUp("ada")

	t.Run("they share rate limits", func(t *testing.T) {
		assert.Equal(t, mailBudget, admitted(t, "192.0.2.1", a, b))
	})

	t.Run("a revocation holds on the next request", func(t *testing.T) {
		for range 10 {
			session := signInAt(t, ada.Email, a, b)
			logOut(t, session)
			me(t, session, b).Fails(t, http.StatusUnauthorized, "REFRESH_TOKEN_EXPIRED")
			me(t, ada, b).Is(t, http.StatusOK)
		}
	})

	t.Run("one key makes one task", func(t *testing.T) {
		const keys = 20
		cursor, acknowledged := feedCursor(t, ada.Client), newLedger()
		both := []*st.Client{ada.At(a.URL), ada.At(b.URL)}
		for range keys {
			key := rand.Text()
			together(4, func(i int) { acknowledged.createWithRetries(t, both[i%2], key) })
		}
		assert.Equal(t, keys, acknowledged.size())
		acknowledged.check(t, ada.Client, cursor)
	})

	t.Run("only one sends each mail", func(t *testing.T) {
		want := []string{ada.Email}
		for i := range 15 {
			// Each sign-up wakes its own instance, so both go for the same mail.
			want = append(want, visitor(t, a).SignUp(fmt.Sprint("a", i)).Email, visitor(t, b).SignUp(fmt.Sprint("b", i)).Email)
		}
		awaitEmptyOutbox(t, a.Settings)
		require.NoError(t, errors.Join(a.Stop(), b.Stop()))
		var got []string
		for _, mail := range smtp.Deliveries() {
			got = append(got, mail.To)
		}
		assert.ElementsMatch(t, want, got)
	})
}
