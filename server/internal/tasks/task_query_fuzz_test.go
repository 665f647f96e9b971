package tasks

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

func FuzzParseSort(f *testing.F) {
	for _, seed := range []string{
		"title", "priority:desc,dueDate:asc", " rank:DESC , status", "title:", "title:asc:desc", "title,title:desc",
		"title,rank,status,priority", "", ",", "id; DROP TABLE tasks", "\xff",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		sort, err := parseSort(text)
		if err != nil {
			var refusal *problem.Error
			require.ErrorAs(t, err, &refusal)
			require.Equal(t, problem.Validation, refusal.Code)
			require.Equal(t, "sort", refusal.Details[0].Field)
			return
		}

		// What is accepted reaches SQL, so it must be known fields and no more than was written.
		terms := strings.Split(text, ",")
		require.Len(t, sort, len(terms))
		require.LessOrEqual(t, len(sort), 3)
		unused := map[store.SortField]bool{
			"createdAt": true, "updatedAt": true, "title": true, "priority": true, "status": true, "dueDate": true, "rank": true,
		}
		for i, key := range sort {
			require.True(t, unused[key.Field])
			unused[key.Field] = false
			direction, found := strings.CutPrefix(strings.TrimSpace(terms[i]), string(key.Field))
			require.True(t, found)
			require.Equal(t, key.Desc, strings.EqualFold(direction, ":desc"))
			require.True(t, key.Desc || direction == "" || strings.EqualFold(direction, ":asc"))
		}
	})
}
