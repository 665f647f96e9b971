package importer_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/taskwell/taskwell/server/internal/importer"
	"github.com/taskwell/taskwell/server/internal/importer/plan"
)

func TestEveryFormatIsToldAndReadAlikeHoweverItIsSaved(t *testing.T) {
	require.ElementsMatch(t, importer.Formats(), slices.Collect(maps.Keys(samples)))
	for format, file := range samples {
		want := read(t, file, as(format))
		saved := map[string]string{
			"as it is": file, "CRLF": strings.ReplaceAll(file, "\n", "\r\n"), "CR": strings.ReplaceAll(file, "\n", "\r"), "BOM": "\ufeff" + file,
			"zipped": zipped(t, "tasks", file),
		}
		for name, e := range map[string]encoding.Encoding{
			"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
			"unmarked UTF-16": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Windows-1252": charmap.Windows1252,
		} {
			if encoded, err := e.NewEncoder().String(file); err == nil {
				saved[name] = encoded
			}
		}
		for name, variant := range saved {
			got := read(t, variant, named("Todoist.csv"))
			if name == "zipped" && format == "todoist" { // its name is that in the zip
				got.Projects[0].Name = "Todoist"
			}
			assert.Equal(t, format, got.Format, name)
			assert.Equal(t, want.tasks, got.tasks, "%s, %s", format, name)
			assert.Equal(t, want.Warnings, got.Warnings, "%s, %s", format, name)
		}
	}
}

func TestStrayBytesDoNotGarbleTheRest(t *testing.T) {
	assert.Equal(t, []string{"Café", "Thé"}, read(t, "Café\nTh\xe9").lines())
	assert.Equal(t, []string{"„Gruß“ für Jörg"}, read(t, "\x84Gru\xdf\x93 f\xfcr J\xf6rg").lines())
}

func TestKeysLast(t *testing.T) {
	later := func(o *importer.Options) { o.Now = now.AddDate(1, 1, 1) }
	for format, file := range samples {
		first, second := read(t, file), read(t, file, later, inZone("Pacific/Auckland"), named("renamed.csv"))
		assert.Equal(t, first.keys(), second.keys(), format)
		assert.Len(t, slices.Compact(slices.Sorted(slices.Values(first.keys()))), first.Total, format)
		for i, project := range first.Projects {
			assert.Equal(t, project.Key, second.Projects[i].Key, format)
		}
	}
	keys := read(t, "title,due,done\nRent,2027-03-14,no\nRent,2027-03-14,no").keys()
	edited := read(t, "Due;Title;Done\n14.04.2027;Rent;no\n14.03.2027;Rent;yes\n14.03.2027;Rent;no\n14.03.2027;Rent;no").keys()
	assert.Equal(t, keys, edited[1:3])
	assert.NotContains(t, keys, edited[0])
	assert.NotContains(t, keys, edited[3])
	// Keys are stored, so a release must make the same.
	assert.Equal(t, "import:909dc3a7b58476a67e8cf2a3f4c6c283", keys[0])
}

func TestUnreadableFilesNameCauseAndLine(t *testing.T) {
	for file, message := range map[string]string{
		" \n": "the file is empty",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x01":           "neither text nor a zip",
		"\xca\xf3\xef\xe8\xf2\xfc \xec\xee\xeb\xee\xea\xee": "save it as UTF-8",
		"<!DOCTYPE html>\n<p>Log in":                        "line 1: the file is in no known format",
		"Copied:\n" + vikunjaFile:                           "line 1: the file is in no known format",
		"when,where\n1,2\n3,4":                              `line 1: a table needs a header with a column named title, task, name, subject or summary, not only "when, where"`,
		"title,notes\nA,b\nC,\"open\nD,e":                   "line 3: a quote is never closed",
		"title,notes\nA,\"open\nB,\"text\"":                 "line 2: a quote is not closed",
		`{"hello":1}`:                                       "line 1: the JSON holds no tasks in a known format",
		"[\n{\"uuid\":\"a\"},\n{\"uuid\":\n\n b}]":          "line 5: the JSON is malformed",
		"[\n{\"uuid\":\"a\"},\n{\"annotations\":7}]":        "line 3: the value at /1/annotations is not of the kind",
		"{\"lists\":[],\n\"cards\":7}":                      "line 2: expected a list at /cards",
		trelloFile[:len(trelloFile)-1]:                      "line 10: the JSON ends too early",
		calendarFile[:100]:                                  "line 6: ",
		zipped(t, "a.csv", todoistFile)[:100]:               "the zip is damaged or cut off",
		zipped(t, "[Content_Types].xml", "<a/>"):            "save it as CSV",
		zipped(t, "a.txt", "A", "b.txt", "B"):               "the zip is no known export",
		"title\n\"" + strings.Repeat("a\n", 2<<20):          "line 2: an entry is larger than 2 MiB",
		`[{"uuid":"` + strings.Repeat("a", 3<<20):           "line 1: an entry is larger than 2 MiB",
	} {
		refused := refusal(t, file)
		assert.ErrorContains(t, refused, message)
		assert.False(t, refused.TooLarge, message)
	}
	assert.Equal(t, "format", refusal(t, todoTxtFile, as("trello")).Option)
	assert.Equal(t, "format", refusal(t, todoTxtFile, as("other")).Option)
	assert.Equal(t, 3, read(t, "when,where\n1,2\n3,4", as("todotxt")).Total)
}

func TestLimits(t *testing.T) {
	t.Parallel()
	full, err := try(t, strings.Repeat("a\n", plan.MaxTasks))
	require.NoError(t, err)
	assert.Equal(t, plan.MaxTasks, full.Total)

	huge := strings.Repeat(" ", importer.MaxBytes+1)
	for _, file := range []string{huge, zipped(t, "a.csv", todoistFile, "b.csv", huge), strings.Repeat("a\n", plan.MaxTasks+1)} {
		assert.True(t, refusal(t, file).TooLarge)
	}
}

func TestReadingEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := importer.Read(ctx, strings.NewReader(plainFile), int64(len(plainFile)), importer.Options{})
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkRead(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		var file strings.Builder
		file.WriteString("title,due,tags,project,notes\n")
		for i := range count {
			fmt.Fprintf(&file, "Task %d,2027-03-14,home,Project %d,%s\n", i, i%50, strings.Repeat("Some words. ", 38))
		}
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			b.SetBytes(int64(file.Len()))
			for b.Loop() {
				_, err := try(b, file.String())
				require.NoError(b, err)
			}
		})
	}
}
