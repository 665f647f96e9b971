package bucket_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server/internal/bucket"
)

func TestAURLSaysEverything(t *testing.T) {
	t.Setenv("AWS_REGION", "ap-south-1")
	t.Setenv("AWS_ACCESS_KEY_ID", "not to be used")
	for url, want := range map[string]bucket.Location{
		"http://127.0.0.1:8333/files/": {Host: "127.0.0.1:8333", Region: "us-east-1", Name: "files"},
		"https://key:a%2Fb+c@s3.example.com/files/team/a?region=auto": {
			Host: "s3.example.com", Secure: true, Region: "auto", Name: "files", Prefix: "team/a/", AccessKey: "key", SecretKey: "a/b+c",
		},
		"https://s3.eu-west-1.amazonaws.com/files": {Host: "s3.eu-west-1.amazonaws.com", Secure: true, Region: "eu-west-1", Name: "files"},
	} {
		got, err := bucket.ParseURL(url)
		require.NoError(t, err, url)
		assert.Equal(t, want, got)
	}
}

func TestABadURLIsExplainedAndNotQuoted(t *testing.T) {
	for url, want := range map[string]string{
		"s3://files":                                    "https://",
		"https://key:hush@s3.example.com":               "bucket",
		"https://key:hush/hush@s3.example.com/files":    "percent-encode",
		"https://key:12/hush@s3.example.com/files":      "percent-encode",
		"https://hush@s3.example.com/files":             "KEY:SECRET",
		"https://key:hush@s3.example.com/files?hush=on": "region",
	} {
		_, err := bucket.ParseURL(url)
		require.ErrorContains(t, err, want, url)
		assert.NotContains(t, err.Error(), "hush")
	}
}
