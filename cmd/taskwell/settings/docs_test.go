package settings

import (
	"os"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	examplePath = "../../../.env.example"
	manualPath  = "../../../docs/settings.md"
)

func findAll(t *testing.T, path, pattern string) [][]string {
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	return regexp.MustCompile(pattern).FindAllStringSubmatch(string(content), -1)
}

func TestDocsListExactlyTheSettingsAndTheirDefaults(t *testing.T) {
	var want []string
	for _, field := range declared {
		want = append(want, nameOf(field)+"="+field.Tag.Get("envDefault"))
	}
	for path, pattern := range map[string]string{
		examplePath: `(?m)^(?:# )?([A-Z0-9_]+)=(\S*)`,
		manualPath:  "(?m)^\\| `([A-Z0-9_]+)` \\| (?:`(.*?)` )?\\|",
	} {
		var got []string
		for _, match := range findAll(t, path, pattern) {
			got = append(got, match[1]+"="+match[2])
		}
		assert.ElementsMatch(t, want, got, path)
	}
}

func TestExampleFileChangesNothing(t *testing.T) {
	require.FileExists(t, examplePath)
	s, err := Load(nil, examplePath)
	require.NoError(t, err)
	assert.Equal(t, load(t), s)
}

func TestMailExamplesInTheManualLoad(t *testing.T) {
	examples := findAll(t, manualPath, `(?m)^SMTP_URL=.*\nMAIL_FROM=.*`)
	require.NotEmpty(t, examples)
	for _, example := range examples {
		_, err := Load(nil, writeDotenv(t, example[0]))
		assert.NoError(t, err)
	}
}

func TestManualListsExactlyThePreset(t *testing.T) {
	listed := preset{}
	for _, match := range findAll(t, manualPath, "(?m)^\\| `([A-Z0-9_]+)=(.*?)` \\|") {
		listed[match[1]] = match[2]
	}
	assert.Equal(t, presets["app"], listed)
}
