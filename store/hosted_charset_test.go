//go:build faults

package store_test

import (
	"crypto/rand"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/store"
)

const (
	dessert      = "Crème 🍮 Ёж"
	forcedLatin1 = "'SET NAMES latin1'"
)

// texts are the titles of some tasks and the names of some projects.
type texts struct{ tasks, projects []string }

func (x texts) write(t *testing.T, s *store.Store) {
	t.Helper()
	owner, err := addAccount(t, s, rand.Text(), nil)
	require.NoError(t, err)
	require.NoError(t, s.Write(t.Context(), func(tx *store.Tx) error {
		for _, title := range x.tasks {
			require.NoError(t, tx.InsertTask(t.Context(), &store.Task{OwnerID: owner, Title: title}))
		}
		for _, name := range x.projects {
			_, err := tx.InsertProject(t.Context(), &store.Project{Name: name}, owner)
			require.NoError(t, err)
		}
		return nil
	}))
}

func (x texts) requireReadFrom(t *testing.T, s *store.Store) {
	t.Helper()
	for i, title := range x.tasks {
		require.Equal(t, title, valueOf(t, s.Pool(), "SELECT title FROM tasks WHERE id = ?", i+1))
	}
	for i, name := range x.projects {
		require.Equal(t, name, valueOf(t, s.Pool(), "SELECT name FROM projects WHERE id = ?", i+1))
	}
}

func (h hosted) newUnderLatin1(t *testing.T) {
	h.SetGlobal(t, "init_connect", forcedLatin1)
	d := h.NewDatabase(t, "")
	texts{tasks: []string{dessert}}.write(t, openAt(t, d.URL))
	assert.Equal(t, dessert, valueOf(t, sqlAt(t, d.RootURL), "SELECT title FROM tasks"))
}

func (h hosted) textWithoutRecord(t *testing.T) {
	garbled := texts{tasks: []string{"Plain", dessert}}
	for name, c := range map[string]struct {
		through, initConnect string
		written              texts
		rootStartsFirst      bool
		want                 string
	}{
		"garbled":                          {"latin1", forcedLatin1, garbled, false, "latin1"},
		"garbled, and init_connect gone":   {"latin1", "''", garbled, false, "latin1"},
		"only a project, and root first":   {"latin1", forcedLatin1, texts{projects: []string{dessert}}, true, "latin1"},
		"another character set":            {"latin2", "'SET NAMES latin2'", texts{tasks: []string{"Żółć"}}, false, "latin2"},
		"nothing but ASCII":                {"latin1", forcedLatin1, texts{tasks: []string{"Plain"}}, false, "utf8mb4"},
		"sound":                            {"utf8mb4", forcedLatin1, garbled, false, "utf8mb4"},
		"sound, under three-byte UTF-8":    {"utf8mb4", "'SET NAMES utf8'", garbled, false, "utf8mb4"},
		"a task that was typed as garbled": {"utf8mb4", forcedLatin1, texts{tasks: []string{"CrÃ¨me"}}, false, "utf8mb4"},
		"a project that was typed so":      {"utf8mb4", "''", texts{projects: []string{"CrÃ¨me"}}, false, "utf8mb4"},
	} {
		t.Run(name, func(t *testing.T) {
			// As a client would have left it that takes the server's character set and records nothing.
			d := h.NewDatabase(t, "")
			openAt(t, d.URL)
			comment := "ALTER TABLE " + d.Name + ".goose_db_version COMMENT = "
			h.Do(t, comment+"'taskwell connects in "+c.through+"'")
			c.written.write(t, openAt(t, d.URL))
			h.Do(t, comment+"''")
			h.SetGlobal(t, "init_connect", c.initConnect)

			if c.rootStartsFirst {
				openAt(t, d.RootURL)
			}
			c.written.requireReadFrom(t, openAt(t, d.URL))

			// The choice outlasts the text that led to it, and the server's setting.
			h.Do(t, "UPDATE "+d.Name+".tasks SET title = 'Plain'", "UPDATE "+d.Name+".projects SET name = 'Plain'", "SET GLOBAL init_connect = ''")
			assert.Equal(t, c.want, valueOf(t, openAt(t, d.URL).Pool(), "SELECT @@character_set_client"))
		})
	}
}

func (h hosted) accountWithoutDDL(t *testing.T) {
	d := h.NewDatabase(t, "")
	openAt(t, d.RootURL)
	h.Do(t, "ALTER TABLE "+d.Name+".goose_db_version COMMENT = ''", "REVOKE ALTER, CREATE, DROP ON "+d.Name+".* FROM "+d.Name)
	written := texts{tasks: []string{dessert}}
	written.write(t, openAt(t, d.URL))
	written.requireReadFrom(t, openAt(t, d.URL))
}
