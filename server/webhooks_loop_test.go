package server_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestAWriteThatChangesNothingSendsNoWebhook(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	task := ada.Create(client.TaskInput{DueDate: st.Value("2027-03-01T09:00+02"), Description: st.Value("x")})
	hook := newHookReceiver(t, ada, nil, hookEvents...)
	same := client.TaskPatch{Labels: st.Value([]string{"seen"}), Status: completeTaskPatch.Status, Description: st.Value("x")}

	ada.Patch(task.ID, same)
	ada.Patch(task.ID, same)
	ada.Patch(task.ID, client.TaskPatch{DueDate: st.Value("2027-03-01T08:00+01")})
	st.Call(ada.Send("PUT", v2TaskPath(task.ID), string(ada.TryGet(task.ID).Is(t, 200).Body))).Is(t, 200)

	assert.EqualValues(t, 5, ada.Get(task.ID).Version)
	assert.ElementsMatch(t, []string{fmt.Sprint("task.updated ", task.ID), fmt.Sprint("task.completed ", task.ID)}, hook.summary(t))
}
