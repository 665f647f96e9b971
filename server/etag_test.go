package server_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestATagThatAProxyChangedStillNamesItsVersion(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	task := ada.Create(client.TaskInput{})

	for _, form := range []string{
		`"#-gzip"`, `"#-br"`, `"#-zstd"`, `W/"#-gzip"`, `"#--gzip"`, `"#-gzip-br"`, `"#"-gzip`, `"#";gzip`, `"#;gz"`, `"#;;;"`,
		`"#+gzip"`, `W/W/"#"`, `#-gzip`, `"0-gzip", "#-gzip"`,
	} {
		tag := strings.ReplaceAll(form, "#", strconv.FormatInt(task.Version, 10))
		ada.WithHeader("If-None-Match", tag).TryGet(task.ID).Is(t, 304)
		task = ada.WithHeader("If-Match", tag).Patch(task.ID, client.TaskPatch{Title: &form})
		ada.WithHeader("If-None-Match", tag).TryGet(task.ID).Is(t, 200)
		ada.WithHeader("If-Match", tag).TryPatch(task.ID, client.TaskPatch{Title: &form}).Fails(t, 412, "PRECONDITION_FAILED")
	}

	fresh := ada.Create(client.TaskInput{})
	for _, other := range []string{`"11-gzip"`, `"1-2"`, `"1.5"`, `"1a"`, `"-1"`, `"2-gzip1"`, `"-gzip"`} {
		ada.WithHeader("If-Match", other).TryPatch(fresh.ID, client.TaskPatch{Title: &other}).Fails(t, 412, "PRECONDITION_FAILED")
	}
}
