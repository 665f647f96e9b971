package server_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store/cache"
)

const movedAddress = "new@example.com"

func TestProfileUpdatesKeepWhatTheyOmit(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")
	want := ownAccount(t, ada)
	e.Clock.Advance(time.Minute)

	attemptProfileUpdate(t, ada, client.ProfileUpdate{Username: st.Value("Ada"), TimeZone: st.Value("Asia/Tokyo")}).Is(t, 200)
	put := st.Call(ada.PutMeWithResponse(t.Context(), client.ProfileUpdate{
		FirstName: st.Value("Åda 🧮"), LastName: st.Value("Lovelace"), PhoneNumber: st.Value("+44 20 7946 0000"),
	})).Is(t, 200).JSON200
	want.Username, want.FirstName, want.LastName, want.PhoneNumber = new("Ada"), new("Åda 🧮"), new("Lovelace"), new("+442079460000")
	want.TimeZone, want.UpdatedAt = "Asia/Tokyo", e.Clock.Now()
	assert.Equal(t, want, put)

	null := st.Null[string]()
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Name: null, PhoneNumber: null, TimeZone: null}).Is(t, 200)
	want.Name, want.PhoneNumber, want.TimeZone = nil, nil, "UTC"
	assert.Equal(t, want, ownAccount(t, ada))
}

func TestAProfileUpdateGrantsNothingAndSetsNoPassword(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")
	before := ownAccount(t, ada)

	edited := *before
	edited.Role, edited.IsPremium, edited.SubscriptionExpiry = client.RoleAdmin, true, new(st.Start.AddDate(1, 0, 0))
	edited.ID, edited.EmailVerified, edited.IsActive, edited.PendingEmail = 99, true, false, new(movedAddress)
	sentBack, err := json.Marshal(edited)
	require.NoError(t, err)
	for _, method := range []string{"PATCH", "PUT"} {
		st.Call(ada.Send(method, "/api/v1/users/me", string(sentBack))).Is(t, 200)
		refusal := st.Call(ada.Send(method, "/api/v1/users/me", `{"name":"Eve","password":"staple battery"}`)).Fails(t, 400, "VALIDATION_ERROR")
		assert.Contains(t, refusal.Message, "/api/v1/auth/change-password")
	}
	assert.Equal(t, before, ownAccount(t, ada))
	assert.Len(t, e.Mails(ada.Email), 1)
}

func TestATakenUsernameOrAddressChangesNothing(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, bob := e.User("ada"), e.User("bob")
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Username: st.Value("ada")}).Is(t, 200)
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Username: st.Value("ADA")}).Is(t, 200)
	before := ownAccount(t, bob)

	attemptProfileUpdate(t, bob, client.ProfileUpdate{Username: st.Value("Ada"), Email: new(movedAddress)}).Fails(t, 409, "USERNAME_TAKEN")
	attemptProfileUpdate(t, bob, client.ProfileUpdate{Name: st.Value("Eve"), Email: new("ADA@example.com")}).Fails(t, 409, "EMAIL_TAKEN")
	assert.Equal(t, before, ownAccount(t, bob))
	assert.Len(t, e.Mails(bob.Email), 1)
	assert.Empty(t, e.Mails(movedAddress))

	attemptProfileUpdate(t, ada, client.ProfileUpdate{Username: st.Null[string]()}).Is(t, 200)
	attemptProfileUpdate(t, bob, client.ProfileUpdate{Username: st.Value("Ada")}).Is(t, 200)
}

func TestAnAccessTokenAloneNeverLeadsToAResetMail(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")

	assert.Equal(t, movedAddress, attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: new(" New@example.com")}).Is(t, 200).JSON200.Email)
	assert.Equal(t, "Your email address was changed", e.LastMail(ada.Email).Subject)
	assert.Contains(t, e.LastMail(ada.Email).Text, movedAddress)
	attemptLogin(t, e.Anonymous, ada.Email, st.Password).Fails(t, 401, "INVALID_CREDENTIALS")

	// Neither confirming the address, a refresh nor a failed login proves the password.
	followVerification(t, e, movedAddress)
	attemptRefresh(t, e.Anonymous, ada.RefreshToken).Is(t, 200)
	attemptLogin(t, e.Anonymous, movedAddress, "a guess").Fails(t, 401, "INVALID_CREDENTIALS")
	askForReset(t, e, movedAddress)
	assert.Equal(t, []string{"Confirm your email address"}, mailSubjects(e, movedAddress))

	e.Anonymous.SignIn(movedAddress)
	freshResetMail(t, e, movedAddress)

	attemptProfileUpdate(t, e.User("bob"), client.ProfileUpdate{Email: new("proved@example.com"), CurrentPassword: new(st.Password)}).Is(t, 200)
	freshResetMail(t, e, "proved@example.com")
}

func askToMoveAddress(t *testing.T, u *st.User) *client.User {
	t.Helper()
	return attemptProfileUpdate(t, u, client.ProfileUpdate{Email: new(movedAddress), CurrentPassword: new(st.Password)}).Is(t, 200).JSON200
}

func TestAVerifiedAddressChangesWithThePasswordAndAConfirmation(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.UserWithRole("ada", "user")

	refusal := attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: new(movedAddress)}).Fails(t, 400, "MISSING_FIELD")
	assert.Equal(t, []string{"currentPassword"}, st.Fields(refusal))
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: new(movedAddress), CurrentPassword: new("a guess")}).Fails(t, 401, "INVALID_CREDENTIALS")
	assert.Empty(t, e.Mails(movedAddress))

	waiting := askToMoveAddress(t, ada)
	assert.Equal(t, ada.Email, waiting.Email)
	assert.Equal(t, new(movedAddress), waiting.PendingEmail)
	assert.Equal(t, "Your email address is about to change", e.LastMail(ada.Email).Subject)
	assert.Empty(t, e.LastMail(ada.Email).Link())
	attemptLogin(t, e.Anonymous, movedAddress, st.Password).Fails(t, 401, "INVALID_CREDENTIALS")
	resetForOldAddress := freshResetMail(t, e, ada.Email)

	askForReset(t, e, movedAddress)
	askForResend(t, e, movedAddress)
	assert.Equal(t, []string{"Confirm your email address", "Confirm your email address"}, mailSubjects(e, movedAddress))
	attemptVerify(t, e, client.EmailVerification{Email: new(movedAddress), Code: new(e.LastMail(movedAddress).Code())}).Is(t, 200)

	me := ownAccount(t, e.Anonymous.SignIn(movedAddress))
	assert.True(t, me.EmailVerified)
	assert.Nil(t, me.PendingEmail)
	attemptLogin(t, e.Anonymous, ada.Email, st.Password).Fails(t, 401, "INVALID_CREDENTIALS")
	attemptReset(t, e.Anonymous, client.PasswordReset{Token: new(resetForOldAddress.Token())}).Fails(t, 400, "INVALID_CODE")
}

func TestAPendingAddressGoesToWhoeverConfirmsItFirst(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, bob := e.UserWithRole("ada", "user"), e.UserWithRole("bob", "user")
	askToMoveAddress(t, ada)
	askToMoveAddress(t, bob)
	sent := e.Mails(movedAddress)

	attemptVerify(t, e, client.EmailVerification{Email: new(movedAddress), Code: new(sent[0].Code())}).Is(t, 200)
	attemptVerify(t, e, client.EmailVerification{Token: new(sent[1].Token())}).Fails(t, 409, "EMAIL_TAKEN")
	assert.Equal(t, movedAddress, ownAccount(t, ada).Email)
	assert.Equal(t, bob.Email, ownAccount(t, bob).Email)
}

func TestAResetCancelsAPendingAddress(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.UserWithRole("ada", "user")
	askToMoveAddress(t, ada)

	attemptReset(t, e.Anonymous, client.PasswordReset{Token: new(freshResetMail(t, e, ada.Email).Token())}).Is(t, 200)
	askForResend(t, e, movedAddress)
	attemptVerify(t, e, client.EmailVerification{Token: new(e.LastMail(movedAddress).Token())}).Fails(t, 400, "INVALID_CODE")
	assert.Nil(t, attemptLogin(t, e.Anonymous, ada.Email, replacementPassword).Is(t, 200).JSON200.User.PendingEmail)
}

func TestDeactivationKeepsTheDataUntilAnAdminReactivates(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	admin, ada := e.UserWithRole("root", "admin"), e.User("ada")
	task := ada.Create(client.TaskInput{})

	st.Call(ada.DeactivateMeWithResponse(t.Context())).Is(t, 200)
	attemptLogin(t, e.Anonymous, ada.Email, st.Password).Fails(t, 403, "ACCOUNT_DEACTIVATED")
	attemptRegister(t, e.Anonymous, client.Registration{Email: ada.Email}).Fails(t, 409, "EMAIL_TAKEN")

	attemptUserUpdate(t, admin, ada.ID, client.UserUpdate{IsActive: new(true)}).Is(t, 200)
	assert.Equal(t, task, e.Anonymous.SignIn(ada.Email).Get(task.ID))
	requireSignInsOver(t, ada)
}

func TestDeletingAnAccountRemovesItsTasksAndClearsItsAssignments(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	bob, ada := e.User("bob"), e.User("ada")
	hers := ada.Create(client.TaskInput{IsPublic: new(true)})
	his := bob.Create(client.TaskInput{AssignedTo: st.Value(ada.ID)})
	elsewhere := e.Another().Anonymous.SignIn(ada.Email)
	script := ada.WithToken(*issueAPIToken(t, elsewhere, "tasks:read").Token)

	st.Call(ada.DeleteMeWithResponse(t.Context())).Is(t, 200)
	bob.TryGet(hers.ID).Fails(t, 404, "NOT_FOUND")
	assert.Nil(t, bob.Get(his.ID).AssignedTo)
	attemptLogin(t, e.Anonymous, ada.Email, st.Password).Fails(t, 401, "INVALID_CREDENTIALS")

	assert.Greater(t, e.User("ada").ID, ada.ID)
	requireSignInsOver(t, ada, elsewhere)
	attemptTaskList(t, script).Fails(t, 401, "INVALID_TOKEN")
}

func TestAMistypedPendingAddressCanBeTakenBack(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.UserWithRole("ada", "user")
	askToMoveAddress(t, ada)

	sentBack := attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: &ada.Email}).Is(t, 200).JSON200
	assert.Equal(t, new(movedAddress), sentBack.PendingEmail, "a fetched account that is sent back changes nothing")

	cancelled := attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: &ada.Email, CurrentPassword: new(st.Password)}).Is(t, 200).JSON200
	assert.Nil(t, cancelled.PendingEmail)
	askForResend(t, e, movedAddress)
	assert.Len(t, e.Mails(movedAddress), 1)
	attemptVerify(t, e, client.EmailVerification{Token: new(e.LastMail(movedAddress).Token())}).Fails(t, 400, "INVALID_CODE")
}

func TestUndoingAThiefsChangeDoesNotVouchForTheirAddress(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada := e.User("ada")
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Username: st.Value("ada"), Email: new(movedAddress)}).Is(t, 200)
	followVerification(t, e, movedAddress)
	thiefsMail := len(e.Mails(movedAddress))
	requireNoResetForTheThief := func(otherMails int) {
		t.Helper()
		askForReset(t, e, movedAddress)
		thiefsMail += otherMails
		require.Len(t, e.Mails(movedAddress), thiefsMail)
	}

	st.Call(e.Anonymous.LoginWithResponse(t.Context(), client.Login{Username: new("ada"), Password: st.Password})).Is(t, 200)
	requireNoResetForTheThief(0)
	attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: &ada.Email, CurrentPassword: new(st.Password)}).Is(t, 200)
	requireNoResetForTheThief(1) // the notice of the change

	followVerification(t, e, ada.Email)
	assert.NotEmpty(t, freshResetMail(t, e, ada.Email).Token())
}

func TestChangesOfAddressHaveTheMailBudget(t *testing.T) {
	t.Parallel()
	e := st.New(t, st.With(func(cfg *server.Config) { cfg.Limits.Mail = cache.Limit{Count: 2, Window: time.Minute} }))
	ada := e.User("ada")
	moveTo := func(email string) st.Result[*client.UpdateMeReply] {
		return attemptProfileUpdate(t, ada, client.ProfileUpdate{Email: &email})
	}
	moveTo("one@example.com").Is(t, 200)
	moveTo("two@example.com").Is(t, 200)
	moveTo("two@example.com").Is(t, 200)
	moveTo("three@example.com").Fails(t, 429, "RATE_LIMIT_EXCEEDED")
	header := moveTo("three@example.com").Is(t, 429).HTTPResponse.Header
	assert.Equal(t, []string{"2", "0"}, []string{header.Get("X-RateLimit-Limit"), header.Get("X-RateLimit-Remaining")})
	assert.Empty(t, e.Mails("three@example.com"))

	e.Clock.Advance(time.Minute)
	moveTo("three@example.com").Is(t, 200)
}
