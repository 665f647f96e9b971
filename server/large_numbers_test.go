package server_test

import (
	"crypto/rand"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestIntegersInABodyGoUpToTheContractsMaximum(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	task, project := ada.Create(client.TaskInput{}), ada.NewProject("Garden")
	members := fmt.Sprintf("/api/v2/projects/%d/members", project)
	batch := func(operation string) st.Result[*st.Raw] {
		return st.Call(ada.WithHeader("Idempotency-Key", rand.Text()).Send("POST", "/api/v2/tasks/batch", `{"operations":[`+operation+`]}`))
	}

	for _, number := range []string{"1000000", "4999999999", "9007199254740991", "1e6", "1000000.0"} {
		batch(`{"op":"delete","id":`+number+`}`).Fails(t, 404, "NOT_FOUND")
		st.Call(ada.Send("PATCH", v2TaskPath(task.ID), `{"version":`+number+`}`)).Fails(t, 412, "PRECONDITION_FAILED")
		failure := st.Call(ada.Send("POST", members, `{"role":"viewer","userId":`+number+`}`)).Fails(t, 400, "VALIDATION_ERROR")
		assert.Contains(t, failure.Message, "existing user")
	}
	for number, says := range map[string]string{"9007199254740992": "at most", "1e30": "must be", "1000000.5": "whole number"} {
		assert.Contains(t, batch(`{"op":"delete","id":`+number+`}`).Fails(t, 400, "VALIDATION_ERROR").Message, says)
	}
}
