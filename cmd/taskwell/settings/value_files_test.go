package settings

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

func TestEverySettingCanComeFromAFile(t *testing.T) {
	besideAPublicFolder(t)
	var direct, indirect []string
	for _, field := range declared {
		direct = append(direct, nameOf(field)+"="+exampleOf(field))
		indirect = append(indirect, nameOf(field)+"_FILE="+writeDotenv(t, exampleOf(field)+"\n"))
	}
	assert.Equal(t, load(t, direct...), load(t, indirect...))

	fromDotenv, err := Load(nil, writeDotenv(t, strings.Join(indirect, "\n")))
	require.NoError(t, err)
	assert.Equal(t, load(t, direct...), fromDotenv)
}

func TestAValueFileSavedAnyWayReadsTheSame(t *testing.T) {
	const secret = `"é ${a} # \n`
	for _, content := range []string{
		secret, secret + "\n", secret + "\r\n\r\n", "\ufeff" + secret, utf16(t, unicode.LittleEndian, unicode.UseBOM, secret+"\r\n"),
	} {
		assert.Equal(t, secret, string(load(t, "DATA_SECRET=", "DATA_SECRET_FILE="+writeDotenv(t, content)).Server.DataSecret))
	}
}

func TestAValueFileThatCannotBeUsedStopsStartUp(t *testing.T) {
	const url = "mysql://u:hunter2@db/tasks"
	for path, cause := range map[string]string{
		url:                      "DATABASE_URL_FILE names",
		t.TempDir():              "DATABASE_URL_FILE names",
		writeDotenv(t, "\n"):     "it is empty",
		writeDotenv(t, "\xe9\n"): "UTF-8",

		writeDotenv(t, strings.Repeat("x", maxValueBytes+1)): "larger than",
		writeDotenv(t, "DATABASE_URL="+url):                  "must look like mysql://",
	} {
		_, err := Load([]string{"DATABASE_URL_FILE=" + path}, "")
		require.ErrorContains(t, err, cause)
		assert.NotContains(t, err.Error(), "hunter2")
	}

	_, err := Load([]string{"DATABASE_URL_FILE=" + writeDotenv(t, url)}, writeDotenv(t, "DATABASE_URL="+url))
	assert.ErrorContains(t, err, "DATABASE_URL: is set, and so is DATABASE_URL_FILE")
}
