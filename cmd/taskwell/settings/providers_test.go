package settings

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/server"
)

func TestProvidersComeFromTheEnvironmentAndTheFile(t *testing.T) {
	path := writeDotenv(t, "OIDC_MY_CORP_ISSUER=HTTPS://Id.Example.com/realms/Staff/.well-known/openid-configuration\n"+
		"OIDC_MY_CORP_CLIENT_ID=tasks\nOIDC_MY_CORP_TRUST_EMAIL=yes\nOIDC_UNUSED_CLIENT_ID=\nOIDC_CLIENT_ID=another program's\n")
	s, err := Load([]string{
		"OIDC_MY_CORP_CLIENT_SECRET_FILE=" + writeDotenv(t, "one\n"), "OIDC_GITHUB_CLIENT_ID=hub", "OIDC_GITHUB_CLIENT_SECRET=two",
		"OIDC_CODE_TYPE=GitHub", "OIDC_CODE_ISSUER=https://code.example.com/", "OIDC_CODE_LABEL=Our code",
		"OIDC_CODE_CLIENT_ID=code", "OIDC_CODE_CLIENT_SECRET=three", "PASSWORD_LOGIN=false",
	}, path)
	require.NoError(t, err)
	assert.Equal(t, []server.IdentityProvider{
		{Name: "code", Label: "Our code", Issuer: "https://code.example.com", ClientID: "code", ClientSecret: "three", GitHub: true},
		{Name: "github", Label: "GitHub", Issuer: "https://github.com", ClientID: "hub", ClientSecret: "two", GitHub: true},
		{Name: "my_corp", Label: "My corp", Issuer: "https://id.example.com/realms/Staff", ClientID: "tasks", ClientSecret: "one", TrustEmail: true},
	}, s.Server.IdentityProviders)
	assert.True(t, s.Server.PasswordLoginOff)
	assert.Empty(t, s.Warnings)
}

func TestBadSignOnSettingsAreNamed(t *testing.T) {
	for setting, want := range map[string]string{
		"OIDC_A_CLIENT_SECRET=hunter2":            "OIDC_A_ISSUER: is required",
		"OIDC_GITHUB_CLIENT_ID=a":                 "OIDC_GITHUB_CLIENT_SECRET: is required",
		"OIDC_A_ISSUER=id.example.com":            "OIDC_A_ISSUER: must be an http",
		"OIDC_A_TYPE=saml":                        "OIDC_A_TYPE: must be one of github, oidc",
		"PASSWORD_LOGIN=false":                    "PASSWORD_LOGIN: needs a provider",
		"SSO_REDIRECT_URLS=https://*.example.com": "SSO_REDIRECT_URLS: entry 1",
		"SSO_REDIRECT_URLS=app://a,javascript://": "SSO_REDIRECT_URLS: entry 2",
		"ALLOWED_EMAIL_DOMAINS=*.example.com":     "ALLOWED_EMAIL_DOMAINS: entry 1",
		"ALLOWED_EMAIL_DOMAINS=ada@example.com":   "ALLOWED_EMAIL_DOMAINS: entry 1",
	} {
		_, err := Load([]string{setting}, "")
		require.ErrorContains(t, err, want, setting)
		assert.NotContains(t, err.Error(), "hunter2")
	}
}

func TestWeakSignOnSettingsAreWarnedOf(t *testing.T) {
	provider := func(issuer string) *Settings {
		return load(t, "OIDC_A_ISSUER="+issuer, "OIDC_A_CLIENT_ID=a", "OIDC_A_CLIENT_SECRET=b")
	}
	assert.Len(t, provider("http://id.example.com").Warnings, 1)
	assert.Empty(t, provider("http://127.0.0.1:8080").Warnings)
	assert.Len(t, load(t, "ALLOWED_EMAIL_DOMAINS=example.com").Warnings, 1)
	assert.Empty(t, load(t, "ALLOWED_EMAIL_DOMAINS=example.com", "REQUIRE_VERIFIED_EMAIL=true").Warnings)
}
