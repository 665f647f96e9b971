package server_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func listedLabels(t *testing.T, user *st.User, limit int) (labels []client.Label) {
	t.Helper()
	for params := (client.ListLabelsParams{Limit: &limit}); ; {
		page := st.Call(user.ListLabelsWithResponse(t.Context(), &params)).Is(t, 200).JSON200
		labels = append(labels, page.Items...)
		if params.Cursor = page.NextCursor; params.Cursor == nil {
			return labels
		}
	}
}

// labelsOf lists "name count", with the colour if there is one.
func labelsOf(t *testing.T, user *st.User, limit int) (lines []string) {
	t.Helper()
	for _, label := range listedLabels(t, user, limit) {
		lines = append(lines, strings.TrimSpace(fmt.Sprint(label.Name, " ", label.Count, " ", *cmp.Or(label.Color, new("")))))
	}
	return lines
}

func labelColorsByRoutes(t *testing.T, user *st.User) map[feedKey]string {
	t.Helper()
	state := map[feedKey]string{}
	for _, label := range listedLabels(t, user, 100) {
		if label.ID != nil {
			data, err := json.Marshal(client.LabelSettings{ID: label.ID, Name: label.Name, Color: label.Color})
			require.NoError(t, err)
			state[feedKey{"label", *label.ID}] = string(data)
		}
	}
	return state
}

func tryPatchLabel(user *st.User, name, body string) st.Result[*st.Raw] {
	return st.Call(user.Send("PATCH", "/api/v2/labels?name="+url.QueryEscape(name), body))
}

func tryDeleteLabel(user *st.User, name string) st.Result[*st.Raw] {
	return st.Call(user.Send("DELETE", "/api/v2/labels?name="+url.QueryEscape(name), ""))
}

func TestLabelsAreOneHoweverTheyAreEncodedAndSortAsTitles(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	const composed, decomposed = "caf\u00e9", "cafe\u0301"
	assert.Equal(t, []string{decomposed, "Work"}, ada.Create(client.TaskInput{Labels: st.Value([]string{decomposed, composed, "Work"})}).Labels)
	ada.Create(client.TaskInput{Labels: st.Value([]string{composed, "admin", "Bills", "car", "work", "cafe"})})

	for _, spelling := range []string{composed, decomposed} {
		assert.Len(t, queryTasks(t, ada.Client, "label="+url.QueryEscape(spelling)).Items, 2)
	}
	for _, limit := range []int{1, 2, 100} {
		assert.Equal(t, []string{"admin 1", "Bills 1", "cafe 1", composed + " 2", "car 1", "Work 1", "work 1"}, labelsOf(t, ada, limit))
	}
	third := st.Call(ada.ListLabelsWithResponse(t.Context(), &client.ListLabelsParams{Limit: new(1), Page: new(3)})).Is(t, 200).JSON200
	assert.Equal(t, "cafe", third.Items[0].Name)
	assert.EqualValues(t, 7, *third.Total)

	growing := strings.Repeat("\U0001D160", 50)
	ada.Create(client.TaskInput{Labels: st.Value([]string{growing})})
	assert.Len(t, queryTasks(t, ada.Client, "label="+url.QueryEscape(growing)).Items, 1)
}
