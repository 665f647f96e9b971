package server_test

import (
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

func TestWhoamiGivesTheDateInTheCallersZone(t *testing.T) {
	t.Parallel()
	ada := st.New(t).User("ada")
	whoami := func() client.Whoami {
		return *st.Call(ada.WhoamiWithResponse(t.Context())).Is(t, http.StatusOK).JSON200
	}

	want := client.Whoami{ID: ada.ID, TimeZone: "UTC", Today: "2027-01-15", Weekday: "Friday", Now: st.Start, UtcOffset: "+00:00"}
	assert.Equal(t, want, whoami())

	setZoneOfTaskOwner(t, ada, "Pacific/Honolulu")
	want.TimeZone, want.Today, want.Weekday, want.UtcOffset = "Pacific/Honolulu", "2027-01-14", "Thursday", "-10:00"
	assert.Equal(t, want, whoami())
}
