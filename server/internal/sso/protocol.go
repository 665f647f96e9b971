package sso

import (
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strings"
	"time"
	"unicode"

	"golang.org/x/oauth2"

	"github.com/taskwell/taskwell/server/format"
)

const (
	providerTimeout = 10 * time.Second
	maxReplyBytes   = 1 << 20

	maxSubjectBytes = 255
	maxEmailBytes   = 254
	maxNameRunes    = 255
)

var errOtherIssuer = errors.New("the callback's iss is missing or names another issuer")

// Identity is whom a provider vouches for. Issuer and Subject name them for good.
type Identity struct {
	Provider string
	Issuer   string
	Subject  string
	// Email is normalised, or empty if the provider gave no usable one.
	Email         string
	EmailVerified bool
	Name          string
}

// tidy holds what a provider said to the limits of an account.
func (id *Identity) tidy() error {
	if id.Subject == "" || len(id.Subject) > maxSubjectBytes {
		return errors.New("the subject is missing or too long")
	}
	// In lower case, "ada@gmaİl.com" is another address than the one that the provider verified.
	isLookalike := strings.ContainsFunc(id.Email, func(r rune) bool { return r > unicode.MaxASCII && unicode.ToLower(r) <= unicode.MaxASCII })
	email, err := format.Email(strings.TrimSpace(id.Email))
	if id.Email = email; err != nil || isLookalike || len(email) > maxEmailBytes {
		id.Email, id.EmailVerified = "", false
	}
	name := []rune(strings.Join(strings.FieldsFunc(id.Name, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " "))
	id.Name = string(name[:min(len(name), maxNameRunes)])
	return nil
}

// secrets tie what a provider answers to the flow that asked.
type secrets struct {
	Nonce    string
	Verifier string
}

// protocol is how to talk to a kind of provider.
type protocol interface {
	// loginURL is where the browser goes.
	loginURL(ctx context.Context, state string, with secrets, more ...oauth2.AuthCodeOption) (string, error)
	// identify asks whom the query of a callback stands for.
	identify(ctx context.Context, callback url.Values, with secrets) (Identity, error)
}

// fetch asks a provider about the holder of a token.
func fetch(ctx context.Context, client *http.Client, token *oauth2.Token, address, accept string) (body []byte, mediaType string, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, "", err
	}
	request.Header.Set("Accept", accept)
	token.SetAuthHeader(request)
	response, err := client.Do(request)
	if err != nil {
		return nil, "", err
	}
	defer response.Body.Close()
	body, err = io.ReadAll(response.Body)
	if response.StatusCode != http.StatusOK {
		return nil, "", fmt.Errorf("%s answered %s: %s", request.URL.Path, response.Status, body)
	}
	mediaType, _, _ = mime.ParseMediaType(response.Header.Get("Content-Type")) // a malformed one names none
	return body, mediaType, err
}

// boundedTransport keeps a provider from filling the memory.
type boundedTransport struct{ http.RoundTripper }

func (t boundedTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := t.RoundTripper.RoundTrip(request)
	if err == nil {
		response.Body = http.MaxBytesReader(nil, response.Body, maxReplyBytes)
	}
	return response, err
}
