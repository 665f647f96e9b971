package policy_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server/policy"
	"github.com/taskwell/taskwell/store"
)

var (
	visitor  = policy.Caller{}
	creator  = policy.Caller{ID: 1}
	assignee = policy.Caller{ID: 2}
	other    = policy.Caller{ID: 3}
	premium  = policy.Caller{ID: 4, Premium: true}
	admin    = policy.Caller{ID: 5, Admin: true}
)

// granted lists the rights that are true.
func granted(rights map[string]bool) []string {
	var names []string
	for name, has := range rights {
		if has {
			names = append(names, name)
		}
	}
	return names
}

func TestRightsOverATask(t *testing.T) {
	personal := &store.Task{OwnerID: creator.ID, AssignedTo: &assignee.ID}
	public := &store.Task{OwnerID: creator.ID, IsPublic: true}
	shared := &store.Task{OwnerID: creator.ID, AssignedTo: &assignee.ID, ProjectID: new(int64(1))}
	published := &store.Task{OwnerID: creator.ID, IsPublic: true, ProjectID: new(int64(1))}

	for name, tc := range map[string]struct {
		task   *store.Task
		caller policy.Caller
		role   store.ProjectRole
		want   string
	}{
		"personal, visitor":              {personal, visitor, store.NoRole, ""},
		"personal, premium stranger":     {personal, premium, store.NoRole, ""},
		"personal, assignee":             {personal, assignee, store.NoRole, "read discuss"},
		"personal, creator":              {personal, creator, store.NoRole, "read discuss change moderate"},
		"personal, admin":                {personal, admin, store.NoRole, "read discuss change moderate"},
		"public, visitor":                {public, visitor, store.NoRole, "read"},
		"public, stranger":               {public, other, store.NoRole, "read"},
		"shared, stranger":               {shared, other, store.NoRole, ""},
		"shared, viewer":                 {shared, other, store.ProjectViewer, "read discuss"},
		"shared, viewer who created it":  {shared, creator, store.ProjectViewer, "read discuss"},
		"shared, viewer who is assigned": {shared, assignee, store.ProjectViewer, "read discuss"},
		"shared, editor":                 {shared, other, store.ProjectEditor, "read discuss change"},
		"shared, editor who created it":  {shared, creator, store.ProjectEditor, "read discuss change"},
		"shared, owner":                  {shared, other, store.ProjectOwner, "read discuss change moderate"},
		"shared, admin who is a viewer":  {shared, admin, store.ProjectViewer, "read discuss change moderate"},
		"published, visitor":             {published, visitor, store.NoRole, "read"},
	} {
		assert.ElementsMatch(t, strings.Fields(tc.want), granted(map[string]bool{
			"read":     tc.caller.CanRead(tc.task, tc.role),
			"discuss":  tc.caller.CanDiscuss(tc.task, tc.role),
			"change":   tc.caller.CanChange(tc.task, tc.role),
			"moderate": tc.caller.CanDeleteComment(&store.Comment{}, tc.task, tc.role),
		}), name)
	}
}

func TestRightsOverAProject(t *testing.T) {
	for _, tc := range []struct {
		caller policy.Caller
		role   store.ProjectRole
		want   string
	}{
		{visitor, store.NoRole, ""},
		{premium, store.NoRole, "high"},
		{other, store.ProjectViewer, "read"},
		{other, store.ProjectEditor, "read add"},
		{other, store.ProjectOwner, "read add manage"},
		{admin, store.NoRole, "read add manage high"},
	} {
		assert.ElementsMatch(t, strings.Fields(tc.want), granted(map[string]bool{
			"read":   tc.caller.CanReadProject(tc.role),
			"add":    tc.caller.CanAddTasks(tc.role),
			"manage": tc.caller.CanManage(tc.role),
			"high":   tc.caller.CanRaiseToHigh(),
		}), "%+v as %q", tc.caller, tc.role)
	}
}

func TestRightsOverAComment(t *testing.T) {
	comment := &store.Comment{AuthorID: &assignee.ID}

	assert.True(t, assignee.CanEditComment(comment))
	assert.True(t, assignee.CanDeleteComment(comment, &store.Task{OwnerID: creator.ID}, store.NoRole))
	assert.True(t, admin.CanEditComment(comment))
	assert.False(t, creator.CanEditComment(comment))
	assert.False(t, visitor.CanEditComment(&store.Comment{}), "nobody is the author of a deleted user's comment")
}

func TestIsPremium(t *testing.T) {
	const now = store.Time(1000)
	for name, tc := range map[string]struct {
		role   store.Role
		flag   bool
		expiry *store.Time
		want   bool
	}{
		"a user":                        {store.RoleUser, false, nil, false},
		"an admin":                      {store.RoleAdmin, false, nil, false},
		"the role, whatever the expiry": {store.RolePremium, false, new(now - 1), true},
		"the flag without an expiry":    {store.RoleUser, true, nil, true},
		"the flag before its expiry":    {store.RoleUser, true, new(now + 1), true},
		"the flag at its expiry":        {store.RoleUser, true, new(now), false},
		"an expiry without the flag":    {store.RoleUser, false, new(now + 1), false},
	} {
		assert.Equal(t, tc.want, policy.IsPremium(tc.role, tc.flag, tc.expiry, now), name)
	}
}
