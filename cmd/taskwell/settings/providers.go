package settings

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"net/netip"
	"net/url"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/taskwell/taskwell/server"
	"github.com/taskwell/taskwell/server/format"
)

const maxIssuerBytes = 255

// providerVariables declares the settings of a provider, each after OIDC_<NAME>_.
type providerVariables struct {
	Issuer       baseURL      `env:"ISSUER" example:"https://accounts.google.com"`
	ClientID     string       `env:"CLIENT_ID" example:"<the id that the provider gave you>"`
	ClientSecret string       `env:"CLIENT_SECRET" example:"<the secret that the provider gave you>"`
	Label        string       `env:"LABEL" example:"Acme"`
	Type         providerType `env:"TYPE" example:"github"`
	TrustEmail   bool         `env:"TRUST_EMAIL" envDefault:"false"`
}

type (
	providerType int
	redirectURLs []string
	mailDomains  []string
)

const (
	typeOIDC providerType = iota + 1
	typeGitHub
)

var (
	declaredForProvider = reflect.VisibleFields(reflect.TypeFor[providerVariables]())
	providerPrefix      = regexp.MustCompile(`^OIDC_([A-Z0-9][A-Z0-9_]{0,63})_$`)
)

// providerOf returns the <NAME> in the name of a provider's setting, or "".
func providerOf(name string) string {
	for _, field := range declaredForProvider {
		if prefix, ok := strings.CutSuffix(strings.TrimSuffix(name, fileSuffix), nameOf(field)); ok {
			if match := providerPrefix.FindStringSubmatch(prefix); match != nil {
				return match[1]
			}
		}
	}
	return ""
}

// parseProviders returns every provider that values speak of, by name.
func parseProviders(values map[string]string, home homeFolder) (providers []server.IdentityProvider, err error) {
	byProvider := map[string]map[string]string{}
	for name, value := range values {
		if provider := providerOf(name); provider != "" && value != "" {
			if byProvider[provider] == nil {
				byProvider[provider] = map[string]string{}
			}
			byProvider[provider][strings.TrimPrefix(name, "OIDC_"+provider+"_")] = value
		}
	}
	for _, name := range slices.Sorted(maps.Keys(byProvider)) {
		bad := problems{}
		readValueFiles(declaredForProvider, byProvider[name], home, bad)
		providers = append(providers, parseVariables[providerVariables](byProvider[name], bad).provider(name, bad))
		err = errors.Join(err, bad.about("OIDC_"+name+"_", declaredForProvider))
	}
	return providers, err
}

func (v *providerVariables) provider(name string, bad problems) server.IdentityProvider {
	label := name[:1] + strings.ToLower(strings.ReplaceAll(name[1:], "_", " "))
	if name == "GITHUB" {
		label, v.Type = "GitHub", cmp.Or(v.Type, typeGitHub)
	}
	if v.Type == typeGitHub {
		v.Issuer = cmp.Or(v.Issuer, "https://github.com")
	}
	// Providers show the address of this document more often than the issuer.
	issuer := strings.TrimSuffix(string(v.Issuer), "/.well-known/openid-configuration")
	for setting, value := range map[string]string{"ISSUER": issuer, "CLIENT_ID": v.ClientID, "CLIENT_SECRET": v.ClientSecret} {
		if value == "" {
			bad.add(setting, "is required with the provider's other settings")
		}
	}
	if len(issuer) > maxIssuerBytes {
		bad.add("ISSUER", fmt.Sprintf("must have at most %d characters", maxIssuerBytes))
	}
	return server.IdentityProvider{
		Name: strings.ToLower(name), Label: cmp.Or(v.Label, label), Issuer: issuer,
		ClientID: v.ClientID, ClientSecret: v.ClientSecret, GitHub: v.Type == typeGitHub, TrustEmail: v.TrustEmail,
	}
}

func parseRedirectURLs(s string) (redirectURLs, error) {
	var list redirectURLs
	for i, entry := range splitList(s) {
		u, err := url.Parse(entry)
		if err != nil || u.Scheme == "" || u.Opaque != "" || u.User != nil || slices.Contains(notApps, u.Scheme) ||
			defaultPorts[u.Scheme] != 0 && u.Host == "" || strings.ContainsAny(entry, `*\`) {
			return nil, fmt.Errorf("entry %d must be the whole URL of a page or an app, without a wildcard or credentials", i+1)
		}
		list = append(list, entry)
	}
	return list, nil
}

// parseMailDomains spells domains as they are in stored addresses.
func parseMailDomains(s string) (mailDomains, error) {
	var list mailDomains
	for i, entry := range splitList(s) {
		address, err := format.Email("a@" + strings.TrimPrefix(entry, "@"))
		if err != nil || strings.Contains(entry, "*") {
			return nil, fmt.Errorf("entry %d must be a domain, without a wildcard", i+1)
		}
		list = append(list, strings.TrimPrefix(address, "a@"))
	}
	return list, nil
}

// signOnWarnings are about settings that protect less than they seem to.
func signOnWarnings(cfg *server.Config) (warnings []string) {
	if len(cfg.AllowedEmailDomains) > 0 && !cfg.PasswordLoginOff && !cfg.RegistrationClosed && !cfg.RequireVerifiedEmail {
		warnings = append(warnings, "anyone can register by typing an address in ALLOWED_EMAIL_DOMAINS; set REQUIRE_VERIFIED_EMAIL=true")
	}
	for _, provider := range cfg.IdentityProviders {
		if u, err := url.Parse(provider.Issuer); err == nil && u.Scheme == "http" && !isLoopback(u.Hostname()) {
			warnings = append(warnings, "OIDC_"+strings.ToUpper(provider.Name)+"_ISSUER is not https, so whoever is on the way to it can log in as its users")
		}
	}
	return warnings
}

func isLoopback(hostname string) bool {
	ip, err := netip.ParseAddr(hostname)
	return hostname == "localhost" || err == nil && ip.IsLoopback()
}
