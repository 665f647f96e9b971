package server_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	st "github.com/taskwell/taskwell/server/servertest"
)

// TestMain fails a full run that leaves an operation without a successful call.
func TestMain(m *testing.M) {
	if m.Run() != 0 || runIsFiltered() {
		return
	}
	if untested := st.NeverSucceeded(); len(untested) > 0 {
		fmt.Println("FAIL: no test makes a successful call of", strings.Join(untested, ", "))
		os.Exit(1)
	}
}

func runIsFiltered() bool {
	for _, filter := range []string{"run", "skip", "list", "fuzz", "bench"} {
		if flag.Lookup("test."+filter).Value.String() != "" {
			return true
		}
	}
	return false
}
