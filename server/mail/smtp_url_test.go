package mail

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestParseRelay(t *testing.T) {
	for rawURL, want := range map[string]relay{
		"smtp://mail.example.com":       {host: "mail.example.com", port: "587"},
		"SMTP://mail.example.com:25/":   {host: "mail.example.com", port: "25"},
		"smtps://mail.example.com":      {host: "mail.example.com", port: "465", implicitTLS: true},
		"smtps://mail.example.com:2465": {host: "mail.example.com", port: "2465", implicitTLS: true},
		"smtp://mail.example.com:465":   {host: "mail.example.com", port: "465", implicitTLS: true},
		"smtp://[::1]:1025":             {host: "::1", port: "1025"},

		"smtp://ada%40example.com:a%2Fb%20$+%25@mx": {host: "mx", port: "587", username: "ada@example.com", password: "a/b $+%"},
		"smtp://ada@example.com:a@b@mx":             {host: "mx", port: "587", username: "ada@example.com", password: "a@b"},
	} {
		got, err := parseRelay(rawURL)
		require.NoError(t, err, rawURL)
		assert.Equal(t, want, got, rawURL)
	}
}

func TestBadURLNamesTheCauseButNotThePassword(t *testing.T) {
	for rawURL, cause := range map[string]string{
		"":                              "must look like",
		"ada:hunter2@mx":                "must look like",
		"smtp://ada:hunter2@":           "must look like",
		"smtp://ada:hunter2":            "must look like",
		"smtp://ada:hunter2@mx?tls=off": "nothing after it",
		"smtp://ada:hunter2%zz@mx":      "percent-encode",
		"smtp://ada:hunter2/x@mx":       "percent-encode",
		"smtp://ada:25/hunter2@mx":      "percent-encode",
		"smtp://ada:25#hunter2@mx":      "percent-encode",
		"https://ada:hunter2@mx":        "smtp:// or smtps://",
		"smtp://ada:hunter2@mx:0":       "port must be",
		"smtp://ada:hunter2@mx:65536":   "port must be",
		"smtp://hunter2@mx":             "both a user and a password",
		"smtp://:hunter2@mx":            "both a user and a password",
	} {
		_, err := NewSMTP(rawURL, testFrom)
		require.ErrorContains(t, err, cause, rawURL)
		assert.NotContains(t, err.Error(), "hunter2")
	}
}
