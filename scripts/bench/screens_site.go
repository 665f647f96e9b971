package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/store"
)

// A kept installation has these beside its data, for a shell to source. The settings
// are written once it is whole, and the tokens by every run.
const (
	settingsFile = "settings.env"
	tokensFile   = "tokens.env"
)

// newScreensSite returns a site that must be closed, even with an error. With a
// folder to keep it in, it is seeded only if that has none of this engine and size.
func newScreensSite(ctx context.Context, o options, tasks int, keep string) (s *site, err error) {
	s = &site{kind: o.heading()}
	if keep == "" {
		if s.dir, err = os.MkdirTemp("", "taskwell-bench"); err != nil {
			return s, err
		}
		return s, s.seedAndServe(ctx, o, tasks)
	}
	if s.dir, err = filepath.Abs(filepath.Join(keep, fmt.Sprint(strings.ToLower(o.engine.name), "-", tasks))); err != nil {
		return s, err
	}
	if s.env, err = s.readEnv(settingsFile); err == nil {
		s.kept = true
		// Of two settings the later counts, so the folder can be copied or moved.
		s.env = append(s.env, "DATA_DIR="+s.dir, "REDIS_URL="+o.redisURL)
		return s, s.serve(ctx, o.binary, 1, usersAmong(tasks)+1)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return s, err
	}
	if err := errors.Join(os.MkdirAll(keep, 0o700), os.Mkdir(s.dir, 0o700)); err != nil {
		return s, fmt.Errorf("found no whole installation, and cannot begin one: %w", err)
	}
	if err := s.seedAndServe(ctx, o, tasks); err != nil {
		return s, err
	}
	err = s.writeEnv(settingsFile, s.env...)
	s.kept = err == nil
	return s, err
}

func (s *site) seedAndServe(ctx context.Context, o options, tasks int) error {
	if err := s.install(ctx, o); err != nil {
		return err
	}
	fill := func(db *store.Store) error { return seedScreens(ctx, db, tasks) }
	if err := seed(ctx, s.database, usersAmong(tasks), fill); err != nil {
		return err
	}
	if err := s.serve(ctx, o.binary, 1, usersAmong(tasks)+1); err != nil {
		return err
	}
	return s.seedHistory(ctx)
}

// issueTokens returns the busy user's password for CalDAV, which is made only once, and notes all tokens.
func (s *site) issueTokens(ctx context.Context) (string, error) {
	const name = "API_TOKEN="
	earlier, err := s.readEnv(tokensFile)
	if errors.Is(err, fs.ErrNotExist) {
		input := client.APITokenInput{Name: "CalDAV", Scopes: []client.Scope{"tasks:read", "tasks:write"}}
		made, err := s.api.CreateAPITokenWithResponse(ctx, input, s.users[0].signs)
		if err := succeeded(made, err); err != nil {
			return "", err
		}
		earlier = []string{name + *made.JSON201.Token}
	} else if err != nil {
		return "", err
	}
	return strings.TrimPrefix(earlier[0], name), s.writeEnv(tokensFile, earlier[0], "TOKEN="+s.users[0].token, "ADMIN_TOKEN="+s.admin.token)
}

func (s *site) readEnv(file string) ([]string, error) {
	text, err := os.ReadFile(filepath.Join(s.dir, file))
	return strings.Split(strings.TrimSpace(string(text)), "\n"), err
}

func (s *site) writeEnv(file string, variables ...string) error {
	return os.WriteFile(filepath.Join(s.dir, file), []byte(strings.Join(variables, "\n")+"\n"), 0o600)
}
