package client

import (
	"bytes"
	"fmt"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strings"

	"github.com/google/uuid"
)

const (
	idempotencyHeader = "Idempotency-Key"
	// maxRenewals is two because tokens taken over from the store may have expired as well.
	maxRenewals = 2
)

// sender is the HttpRequestDoer under the generated client.
type sender struct {
	http     *http.Client
	basePath string
	// keeper is nil for requests that carry no token.
	keeper  *credentialKeeper
	retries retryPolicy
}

// Do sends a request until it succeeds or trying again is of no use.
func (s *sender) Do(request *http.Request) (*http.Response, error) {
	ctx := request.Context()
	if err := makeRereadable(request); err != nil {
		return nil, err
	}
	post, repeatable := repeatability(request.Method, strings.TrimPrefix(request.URL.Path, s.basePath))
	if post.keyed && request.Header.Get(idempotencyHeader) == "" {
		request.Header.Set(idempotencyHeader, uuid.NewString())
	}

	for failures, renewals := 0, 0; ; {
		var credentials Credentials
		if s.keeper != nil && request.Header.Get("Authorization") == "" {
			credentials = s.keeper.current()
		}
		response, err := s.attempt(request, credentials.AccessToken)
		switch code := CodeOf(err); {
		case err == nil:
			if post.creates {
				response.StatusCode, response.Status = http.StatusCreated, "201 Created"
			}
			return response, nil
		case (code == "ACCESS_TOKEN_EXPIRED" || code == "NO_TOKEN") && credentials.RefreshToken != "" && renewals < maxRenewals:
			renewals++
			err = s.keeper.renew(ctx, credentials)
		case isTurnedAway(err) || repeatable && isOutage(err):
			if failures++; failures < s.retries.maxAttempts {
				err = s.retries.pause(ctx, failures, err)
			}
		}
		if err != nil {
			return nil, err
		}
	}
}

// makeRereadable leaves a request's body to its GetBody, which Upload has set already.
func makeRereadable(request *http.Request) error {
	if request.Body == nil {
		return nil
	}
	defer request.Body.Close()
	body, err := io.ReadAll(request.Body)
	if err != nil {
		return fmt.Errorf("taskwell: reading the request's body: %w", err)
	}
	request.ContentLength = int64(len(body))
	request.GetBody = func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(body)), nil }
	return nil
}

func (s *sender) attempt(original *http.Request, token string) (_ *http.Response, err error) {
	request := original.Clone(original.Context())
	if request.Body = nil; request.ContentLength > 0 && request.GetBody != nil {
		if request.Body, err = request.GetBody(); err != nil {
			return nil, err
		}
	}
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	response, err := s.http.Do(request)
	if err != nil {
		return nil, err
	}
	if isEventStream(response) || isDownload(response) {
		return response, nil
	}

	// Read here, so that a reply that breaks off counts as a failed attempt.
	defer response.Body.Close()
	reply, err := io.ReadAll(response.Body)
	if err != nil {
		return nil, &url.Error{Op: "Read", URL: request.URL.Redacted(), Err: err}
	}
	mediaType, _, _ := mime.ParseMediaType(response.Header.Get("Content-Type"))
	succeeded := response.StatusCode < http.StatusMultipleChoices &&
		(mediaType == "application/json" || strings.HasPrefix(mediaType, "image/"))
	if !succeeded && response.StatusCode != http.StatusNotModified {
		return nil, newAPIError(response, reply)
	}
	response.Body = io.NopCloser(bytes.NewReader(reply))
	return response, nil
}
