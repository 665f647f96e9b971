package settings

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestStaticDirNeverHoldsTheData(t *testing.T) {
	top := t.TempDir()
	t.Chdir(top)
	for _, dir := range []string{"site/inner", "site-data", "data/mail", "data/app"} {
		require.NoError(t, os.MkdirAll(dir, 0o750))
	}
	require.NoError(t, os.WriteFile("site/index.html", nil, 0o600))
	for link, target := range map[string]string{"to-site": "site", "to-inner": "site/inner", "site/to-data": "../data"} {
		require.NoError(t, os.Symlink(target, link))
	}

	const exposed = "STATIC_DIR: must not contain DATA_DIR"
	for _, c := range []struct{ static, data, refusal string }{
		{"site", "data", ""},
		{"site", "site-data", ""},
		{"to-site", "not/yet", ""},
		{"data/app", "data", ""},
		{".", "", exposed},
		{"..", "data", exposed},
		{"site", "site", exposed},
		{"site/", filepath.Join(top, "site/not/yet"), exposed},
		{"to-site", "site/data", exposed},
		{"site", "to-site/data", exposed},
		{"site", "to-inner", exposed},
		{"site", "to-inner/not/yet", exposed},
		{"site", "site/to-data", exposed},
		{"data/mail", "data", exposed},
		{"~/site", "~/site/data", exposed},
		{"nowhere", "data", "STATIC_DIR: must be a folder"},
		{"site/index.html", "data", "STATIC_DIR: must be a folder, not a file"},
	} {
		s, err := Load([]string{"STATIC_DIR=" + c.static, "DATA_DIR=" + c.data, "HOME=" + top}, "")
		if c.refusal != "" {
			assert.ErrorContains(t, err, c.refusal, c)
		} else if assert.NoError(t, err, c) {
			assert.Equal(t, c.static, s.Server.StaticDir)
		}
	}
}
