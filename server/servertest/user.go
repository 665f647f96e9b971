package servertest

import (
	"crypto/rand"
	"net/http"

	"github.com/oapi-codegen/nullable"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
)

// Password is that of every user made here.
const Password = "Correct horse 9!"

// User is a signed-in client.
type User struct {
	*Client
	ID           int64
	Email        string
	AccessToken  string
	RefreshToken string
}

// SignUp makes the user name@example.com through the API.
func (c *Client) SignUp(name string) *User {
	c.t.Helper()
	return c.As(Call(c.RegisterWithResponse(c.t.Context(), client.Registration{
		Email: name + "@example.com", Password: Password, Name: Value(name),
	})).Is(c.t, http.StatusCreated).JSON201)
}

// SignIn logs in with Password.
func (c *Client) SignIn(email string) *User {
	c.t.Helper()
	return c.As(Call(c.LoginWithResponse(c.t.Context(), client.Login{Email: &email, Password: Password})).Is(c.t, http.StatusOK).JSON200)
}

// As returns the client for a sign-in.
func (c *Client) As(signIn *client.SignIn) *User {
	user := &User{ID: signIn.User.ID, Email: signIn.User.Email, AccessToken: signIn.Tokens.AccessToken}
	if signIn.Tokens.RefreshToken != nil {
		user.RefreshToken = *signIn.Tokens.RefreshToken
	}
	user.Client = c.WithToken(user.AccessToken)
	return user
}

// User registers name@example.com, whose address is not verified.
func (e *Env) User(name string) *User {
	e.t.Helper()
	return e.Anonymous.SignUp(name)
}

// UserWithRole makes name@example.com as an operator does, so with a verified address, and signs in.
func (e *Env) UserWithRole(name, role string) *User {
	e.t.Helper()
	user, err := e.Server.Operator().CreateUser(e.t.Context(), name+"@example.com", role, Password)
	require.NoError(e.t, err)
	return e.Anonymous.SignIn(user.Email)
}

// Value is a nullable field that is set.
func Value[T any](value T) nullable.Nullable[T] { return nullable.NewNullableWithValue(value) }

// Null is a nullable field that is null.
func Null[T any]() nullable.Nullable[T] { return nullable.NewNullNullable[T]() }

// TryCreate sends a task under a fresh key. One without a title gets one.
func (c *Client) TryCreate(task client.TaskInput) Result[*client.CreateTaskReply] {
	if task.Title == nil {
		task.Title = new("A task")
	}
	return Call(c.CreateTaskWithResponse(c.t.Context(), &client.CreateTaskParams{IdempotencyKey: rand.Text()}, task))
}

// Create is TryCreate that must succeed.
func (c *Client) Create(task client.TaskInput) *client.Task {
	c.t.Helper()
	return c.TryCreate(task).Is(c.t, http.StatusCreated).JSON201
}

// TryPatch sends a patch.
func (c *Client) TryPatch(id int64, patch client.TaskPatch) Result[*client.UpdateTaskReply] {
	return Call(c.UpdateTaskWithResponse(c.t.Context(), id, nil, patch))
}

// Patch is TryPatch that must succeed.
func (c *Client) Patch(id int64, patch client.TaskPatch) *client.Task {
	c.t.Helper()
	return c.TryPatch(id, patch).Is(c.t, http.StatusOK).JSON200
}

// TryGet asks for a task.
func (c *Client) TryGet(id int64) Result[*client.GetTaskReply] {
	return Call(c.GetTaskWithResponse(c.t.Context(), id, nil))
}

// Get is TryGet that must succeed.
func (c *Client) Get(id int64) *client.Task {
	c.t.Helper()
	return c.TryGet(id).Is(c.t, http.StatusOK).JSON200
}

// NewProject creates a project and returns its id.
func (u *User) NewProject(name string) int64 {
	u.t.Helper()
	return Call(u.CreateProjectWithResponse(u.t.Context(), nil, client.ProjectInput{Name: &name})).Is(u.t, http.StatusCreated).JSON201.ID
}

// Share invites someone to a project and has them accept.
func (u *User) Share(projectID int64, with *User, role client.ProjectRole) {
	u.t.Helper()
	ctx := u.t.Context()
	Call(u.InviteMemberWithResponse(ctx, projectID, client.Invitation{UserID: &with.ID, Role: role})).Is(u.t, http.StatusCreated)
	Call(with.AcceptInvitationWithResponse(ctx, projectID)).Is(u.t, http.StatusOK)
}
