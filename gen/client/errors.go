package client

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"time"
)

// CodeUnexpectedReply is the Code for a reply that is not Taskwell's, such as a
// proxy's error page or a redirect.
const CodeUnexpectedReply ErrorCode = "UNEXPECTED_REPLY"

// APIError is a reply that is not a success.
type APIError struct {
	Status int
	// Code is one of those in openapi.yaml, or a newer one.
	Code    ErrorCode
	Message string
	// Details names every faulty field.
	Details   []FieldError
	RequestID string
	// RetryAfter is how long the server asked to be left alone, or zero.
	RetryAfter time.Duration
	// Challenge goes with SECOND_FACTOR_REQUIRED.
	Challenge string
}

// Error implements error.
func (e *APIError) Error() string {
	return fmt.Sprintf("taskwell: %d %s: %s", e.Status, e.Code, e.Message)
}

// CodeOf returns the Code of the *APIError in err, or "".
func CodeOf(err error) ErrorCode {
	if refusal, ok := errors.AsType[*APIError](err); ok {
		return refusal.Code
	}
	return ""
}

// ChallengeOf returns what LoginWithSecondFactor needs, if err asks for a second factor, or else "".
func ChallengeOf(err error) string {
	if refusal, ok := errors.AsType[*APIError](err); ok {
		return refusal.Challenge
	}
	return ""
}

func newAPIError(response *http.Response, body []byte) *APIError {
	refusal := &APIError{
		Status:     response.StatusCode,
		Code:       CodeUnexpectedReply,
		Message:    "The reply is not from Taskwell. Check the server's address and any proxy.",
		RequestID:  response.Header.Get("X-Request-Id"),
		RetryAfter: parseRetryAfter(response.Header.Get("Retry-After")),
	}
	var reply Error
	if json.Unmarshal(body, &reply) == nil && reply.Error.Code != "" {
		refusal.Code, refusal.Message = reply.Error.Code, reply.Error.Message
		if reply.Error.Challenge != nil {
			refusal.Challenge = *reply.Error.Challenge
		}
		if reply.Error.Details != nil {
			refusal.Details = *reply.Error.Details
		}
	}
	return refusal
}

// parseRetryAfter reads seconds, which Taskwell sends, or a date, which a proxy may.
func parseRetryAfter(header string) time.Duration {
	if seconds, err := strconv.ParseUint(header, 10, 32); err == nil {
		return time.Duration(seconds) * time.Second
	}
	if date, err := http.ParseTime(header); err == nil {
		return max(0, time.Until(date))
	}
	return 0
}
