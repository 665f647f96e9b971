package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/http"
	"os"
	"slices"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/store"
)

// site is a seeded installation with Taskwell running on it.
type site struct {
	// kind heads its tables.
	kind     string
	dir      string
	database store.Options
	env      []string
	taskwell *process
	api      *client.ClientWithResponses
	users    []user
	admin    user
	// kept leaves the data in place when the site is closed.
	kept     bool
	cleanUps []func() error
}

// user is a caller. Its zero value is anonymous.
type user struct {
	id    int64
	token string
}

func (u user) signs(_ context.Context, r *http.Request) error {
	if u.token != "" {
		r.Header.Set("Authorization", "Bearer "+u.token)
	}
	return nil
}

// newSite returns a site that must be closed, even with an error.
func newSite(ctx context.Context, o options, users int64) (*site, error) {
	fmt.Fprintf(os.Stderr, "Seeding %d tasks\n", users*tasksPerUser)
	return newSiteWith(ctx, o, users, func(db *store.Store) error { return seedTasks(ctx, db, users) })
}

// newSiteWith is newSite for other data, which fill adds to the users and their teams.
func newSiteWith(ctx context.Context, o options, users int64, fill func(*store.Store) error) (s *site, err error) {
	s = &site{kind: o.heading()}
	if s.dir, err = os.MkdirTemp("", "taskwell-bench"); err != nil {
		return s, err
	}
	if err := s.install(ctx, o); err != nil {
		return s, err
	}
	if err := seed(ctx, s.database, users, fill); err != nil {
		return s, err
	}
	return s, s.serve(ctx, o.binary, users, users+1)
}

// install gives a site, whose folder is new, its database and settings.
func (s *site) install(ctx context.Context, o options) (err error) {
	s.unlessKept(func() error { return os.RemoveAll(s.dir) })
	s.database.DataDir = s.dir
	if o.mysqlURL != "" {
		if s.database.DatabaseURL, err = s.createDatabase(ctx, o.mysqlURL); err != nil {
			return err
		}
	}
	s.env = []string{
		"DATA_DIR=" + s.dir, "DATABASE_URL=" + s.database.DatabaseURL, "REDIS_URL=" + o.redisURL, "LOG_LEVEL=warn",
		"JWT_ACCESS_SECRET=" + rand.Text() + rand.Text(), "JWT_REFRESH_SECRET=" + rand.Text() + rand.Text(),
		"JWT_ACCESS_EXPIRES=1d", "LOGIN_ALERTS=off", fmt.Sprint("BCRYPT_COST=", seededCost),
	}
	for _, class := range []string{"ANONYMOUS", "USER", "PREMIUM", "ADMIN", "AUTH", "CALDAV"} {
		s.env = append(s.env, "RATE_LIMIT_"+class+"=100000000/15m")
	}
	return nil
}

// serve starts Taskwell, and signs in the first so many users and the admin.
func (s *site) serve(ctx context.Context, binary string, users, adminID int64) (err error) {
	if s.taskwell, err = s.start(ctx, binary, "serve"); err != nil {
		return err
	}
	if s.api, err = client.NewClientWithResponses(s.taskwell.url); err != nil {
		return err
	}
	s.users = make([]user, users)
	for i := range users {
		if s.users[i], err = s.signIn(ctx, i+1); err != nil {
			return err
		}
	}
	s.admin, err = s.signIn(ctx, adminID)
	return err
}

func (s *site) signIn(ctx context.Context, id int64) (user, error) {
	login, err := s.api.LoginWithResponse(ctx, client.Login{Email: new(seededEmail(id)), Password: seededPassword})
	if err := succeeded(login, err); err != nil {
		return user{}, err
	}
	return user{id, login.JSON200.Tokens.AccessToken}, nil
}

func (s *site) unlessKept(remove func() error) {
	s.cleanUps = append(s.cleanUps, func() error {
		if s.kept {
			return nil
		}
		return remove()
	})
}

func (s *site) close() error {
	var errs []error
	for _, cleanUp := range slices.Backward(s.cleanUps) {
		errs = append(errs, cleanUp())
	}
	return errors.Join(errs...)
}

type reply interface {
	StatusCode() int
	GetBody() []byte
}

func succeeded(r reply, err error) error {
	if err != nil {
		return err
	}
	return refusal(r.StatusCode(), r.GetBody())
}

// refusal is nil for a status of 2xx.
func refusal(status int, body []byte) error {
	if status/100 == 2 {
		return nil
	}
	return fmt.Errorf("the server answered %d: %s", status, body)
}
