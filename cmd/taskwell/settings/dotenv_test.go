package settings

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"
)

func utf16(t *testing.T, order unicode.Endianness, bom unicode.BOMPolicy, text string) string {
	encoded, err := unicode.UTF16(order, bom).NewEncoder().String(text)
	require.NoError(t, err)
	return encoded
}

func TestDotenvSavedAnyWayReadsTheSame(t *testing.T) {
	const plain = "PORT=8080\nDATA_DIR=tâches\n"
	windows := strings.ReplaceAll(plain, "\n", "\r\n")
	for name, content := range map[string]string{
		"plain":            plain,
		"CRLF":             windows,
		"CR":               strings.ReplaceAll(plain, "\n", "\r"),
		"no last newline":  strings.TrimSpace(plain),
		"BOM":              "\ufeff" + windows,
		"two joined files": "\ufeffPORT=8080\n\ufeffDATA_DIR=tâches",
		"UTF-16LE":         utf16(t, unicode.LittleEndian, unicode.UseBOM, windows),
		"UTF-16BE":         utf16(t, unicode.BigEndian, unicode.UseBOM, windows),
		"shell style":      "export PORT='8080'\n\texport DATA_DIR=\"tâches\"\n",
		"loose":            "\n  port = 8080  \n\nDATA_DIR\u00a0=\u00a0tâches\u00a0\n",
		"comments":         "# caf\xe9\nPORT=8080 # a # b\nDATA_DIR='tâches' # it's here\nHOST= # unset\n",
		"repeated":         "PORT=1\n" + plain,
		"other programs":   plain + "IMAGE=app:${TAG}\n",
	} {
		values, err := parseDotenv(".env", []byte(content))
		require.NoError(t, err, name)
		assert.Equal(t, map[string]string{"PORT": "8080", "DATA_DIR": "tâches"}, values, name)
	}
}

func TestDotenvValuesAreLiteral(t *testing.T) {
	for written, want := range map[string]string{
		`pa$$W0RD$PORT`:   `pa$$W0RD$PORT`,
		`"pa$PORT\$"`:     `pa$PORT\$`,
		`'${PORT}'`:       `${PORT}`,
		`"C:\new\tasks\"`: `C:\new\tasks\`,
		`#a#b=c==`:        `#a#b=c==`,
		`"a # b"`:         `a # b`,
		`'"A, B" <a@b>'`:  `"A, B" <a@b>`,
		`it's`:            `it's`,
	} {
		values, err := parseDotenv(".env", []byte("PORT=1\nDATA_SECRET="+written))
		require.NoError(t, err, written)
		assert.Equal(t, want, values["DATA_SECRET"])
	}
}

func TestDotenvErrorsNameTheCauseButNoValue(t *testing.T) {
	for content, cause := range map[string]string{
		"\r\nhunter2":                           "line 2: expected NAME=value",
		"OTHER=1\nDATA_SECRET: hunter2":         "line 2: expected NAME=value",
		"OTHER='a\nb'\nset DATA_SECRET=hunter2": "line 3: expected NAME=value",
		"DATA_SECRET: hunter2":                  "line 1: expected NAME=value",
		`DATA_SECRET="hunter2`:                  "DATA_SECRET must end at its closing quote",
		`DATA_SECRET="a\"hunter2"`:              "DATA_SECRET must end at its closing quote",
		"DATA_SECRET=“hunter2”":                 "typographic quote",
		"DATA_SECRET=hunter2${PORT}":            "not expanded",
		`DATA_SECRET="${A:-hunter2}"`:           "not expanded",
		"DATA_SECRET=hunter2\xe9":               "save the file as UTF-8",
		"\ufeffDATA_SECRET=hunter2\xe9x":        "save the file as UTF-8",
		utf16(t, unicode.LittleEndian, unicode.IgnoreBOM, "DATA_SECRET=hunter2"): "save the file as UTF-8",
	} {
		values, err := parseDotenv(".env", []byte(content))
		require.ErrorContains(t, err, cause, content)
		assert.NotContains(t, err.Error(), "hunter2")
		assert.Empty(t, values)
	}
}

func TestUnreadableDotenvIsAnError(t *testing.T) {
	dir := t.TempDir()
	_, err := Load(nil, dir)
	assert.ErrorContains(t, err, dir)
}

func TestOtherProgramsValuesMaySpanLines(t *testing.T) {
	const key = "-----BEGIN KEY-----\nProc-Type: 4\n\nMIIE+a/b\nAbc==\n-----END KEY-----"
	for name, other := range map[string]string{
		"a key in quotes":       `KEY="` + key + `"`,
		"a bare key":            "KEY=" + key,
		"our names, in double":  "export CONFIG=\"a \\\"b\\\"\nHOST=theirs\n\" # comment",
		"our names, in single":  "CONFIG='\nHOST=theirs\nLOG_LEVEL: loud'",
		"our names, in ticks":   "CONFIG=`it's\nHOST=theirs\n`",
		"our names, in triple":  "CONFIG=\"\"\"\nHOST=\"theirs\"\n\"\"\"",
		"in triple single":      "CONFIG='''\nHOST='theirs'\n'''",
		"a shell's quote":       "CONFIG='it'\\''s\nHOST=theirs'",
		"shlex's quote":         "CONFIG='it'\"'\"'s\nHOST=theirs'",
		"an escaped quote":      "CONFIG='it\\'s\nHOST=theirs'",
		"a folder in single":    `DIR='C:\tasks\'`,
		"a heredoc":             "CONFIG<<EOF\nHOST=theirs\nmore\nEOF",
		"JSON":                  "JSON={\n  \"PORT\": 1\n}",
		"JSON in its own quote": "JSON=\"{\n  \"a\": \"b\"\n}\"",
		"a continued line":      "FLAGS=-a \\\n  --port 1",
		"a quote left open":     `NAME="O'Brien`,
		"a Windows folder":      `DIR="C:\tasks\"`,
	} {
		for _, ending := range []string{"\n", "\r\n"} {
			content := strings.ReplaceAll(other+"\nPORT=8080\nDATA_DIR=\"tasks\"\n", "\n", ending)
			values, err := parseDotenv(".env", []byte(content))
			require.NoError(t, err, name)
			assert.Equal(t, map[string]string{"PORT": "8080", "DATA_DIR": "tasks"}, values, name)
		}
	}
}

func TestAHeredocHidesNoSetting(t *testing.T) {
	for _, content := range []string{"PORT<<EOF\n8080\nEOF\n", "CONFIG<<EOF\nPORT=8080\n"} {
		_, err := parseDotenv(".env", []byte(content))
		assert.ErrorContains(t, err, "line 1", content)
	}
}
