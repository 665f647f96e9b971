//go:build upgrade

package upgrade_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
	"github.com/taskwell/taskwell/scripts/internal/release"
	"github.com/taskwell/taskwell/store/storetest"
)

func TestMain(m *testing.M) { binarytest.Main(m) }

// A subject fills the release with one kind of object, for users of its own, and
// names the reads that must stay the same. It returns what must work after the upgrade.
type subject func(*testing.T, *site) (afterwards func(*testing.T))

var subjects = []struct {
	name string
	// since is the schema version of the first release that has it.
	since int
	fill  subject
}{
	{"accounts", 3, accounts},
	{"sign-ins", 3, signIns},
	{"API tokens", 3, apiTokens},
	{"mailed links and codes", 3, challenges},
	{"projects and comments", 3, projects},
	{"tasks and lists", 3, tasks},
	{"labels", 3, labels},
	{"subtasks and trash", 3, trees},
	{"series", 3, series},
	{"idempotency keys", 3, idempotencyKeys},
	{"feed", 3, feed},
	// These come last, since their retries grow further apart until the upgrade.
	{"queued mail", 3, queuedMail},
	{"webhooks", 3, webhooks},
}

// A handover ends the release's run, and returns the settings for today's binary.
type handover func(*testing.T, *site) binarytest.Settings

func inPlace(t *testing.T, s *site) binarytest.Settings {
	require.NoError(t, s.server.Stop())
	return s.settings
}

func byBackup(t *testing.T, s *site) binarytest.Settings {
	folder := t.TempDir()
	s.runReleased(t, "", "backup", filepath.Join(folder, "taskwell.db"))
	require.NoError(t, s.server.Stop())
	secrets, err := os.ReadFile(filepath.Join(s.settings["DATA_DIR"], "secrets.env"))
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(folder, "secrets.env"), secrets, 0o600))
	return s.settings.With(binarytest.Settings{"DATA_DIR": folder})
}

// byCopy has today's binary move the embedded data, which it has never served, to MySQL.
func byCopy(t *testing.T, s *site) binarytest.Settings {
	require.NoError(t, s.server.Stop())
	target := storetest.NewDatabase(t, os.Getenv("TEST_DATABASE_URL"))
	succeed(t, binarytest.Command(t, s.settings, "copy", "--to", target))
	return s.settings.With(binarytest.Settings{"DATABASE_URL": target})
}

func TestReleasedDataCarriesOn(t *testing.T) {
	for _, r := range release.All {
		t.Run(r.Commit, func(t *testing.T) {
			t.Parallel()
			built := build(t, r)
			run := func(name string, settings func(testing.TB) binarytest.Settings, handOver handover) {
				t.Run(name, func(t *testing.T) {
					t.Parallel()
					upgrade(t, newSite(t, built, settings(t)), handOver)
				})
			}
			run("embedded", binarytest.Embedded, inPlace)
			run("restored backup", binarytest.Embedded, byBackup)
			run("servers", onServers, inPlace)
			run("copied to servers", embeddedWithSecrets, byCopy)
		})
	}
}

func onServers(t testing.TB) binarytest.Settings {
	needServers(t)
	return binarytest.Deployment(t)
}

func embeddedWithSecrets(t testing.TB) binarytest.Settings {
	needServers(t)
	return binarytest.Embedded(t).With(binarytest.Settings{"JWT_ACCESS_SECRET": newSecret(), "JWT_REFRESH_SECRET": newSecret()})
}

func needServers(t testing.TB) {
	if os.Getenv("TEST_DATABASE_URL") == "" {
		t.Skip("TEST_DATABASE_URL is not set")
	}
}

func upgrade(t *testing.T, s *site, handOver handover) {
	afterwards := map[string]func(*testing.T){}
	for _, subject := range subjects {
		if subject.since <= s.release.SchemaVersion {
			afterwards[subject.name] = subject.fill(t, s)
		}
	}
	replies := s.recordReads(t)
	requireEveryOperationRead(t, s.release, replies)
	requireEveryTableFilled(t, s)

	s.server = binarytest.Serve(t, handOver(t, s))

	t.Run("reads the same", func(t *testing.T) {
		for _, recorded := range replies {
			recorded.compare(t)
		}
	})
	for _, subject := range subjects {
		if check := afterwards[subject.name]; check != nil {
			t.Run(subject.name, check)
		}
	}
}

// builtRelease is a release with its files and its binary.
type builtRelease struct {
	release.Release
	tree, binary string
}

func build(t *testing.T, r release.Release) builtRelease {
	tree, err := r.Tree()
	require.NoError(t, err)
	binary := filepath.Join(t.TempDir(), "taskwell")
	cmd := exec.Command("go", "build", "-buildvcs=false", "-tags", "nomsgpack", "-o", binary, "./cmd/taskwell")
	cmd.Dir, cmd.Env = tree, append(os.Environ(), "CGO_ENABLED=0", "GOWORK=off")
	succeed(t, cmd)
	return builtRelease{r, tree, binary}
}

func succeed(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	printed, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s\n%s", cmd, printed)
}
