// Package problem is the one kind of error whose text reaches a client.
package problem

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"strings"
	"time"
)

// Code tells programs what went wrong. openapi.yaml explains each.
type Code string

// The error codes.
const (
	MissingField          Code = "MISSING_FIELD"
	InvalidStatus         Code = "INVALID_STATUS"
	InvalidPriority       Code = "INVALID_PRIORITY"
	InvalidID             Code = "INVALID_ID"
	Validation            Code = "VALIDATION_ERROR"
	MissingIdempotencyKey Code = "MISSING_IDEMPOTENCY_KEY"
	InvalidCode           Code = "INVALID_CODE"

	NoToken             Code = "NO_TOKEN"
	InvalidToken        Code = "INVALID_TOKEN"
	AccessTokenExpired  Code = "ACCESS_TOKEN_EXPIRED"
	RefreshTokenExpired Code = "REFRESH_TOKEN_EXPIRED"
	InvalidCredentials  Code = "INVALID_CREDENTIALS"

	SecondFactorRequired      Code = "SECOND_FACTOR_REQUIRED"
	ChallengeExpired          Code = "CHALLENGE_EXPIRED"
	FreshSignInRequired       Code = "FRESH_SIGN_IN_REQUIRED"
	SecondFactorSetupRequired Code = "SECOND_FACTOR_SETUP_REQUIRED"
	LastWayIn                 Code = "LAST_WAY_IN"
	TooManyWrongCodes         Code = "TOO_MANY_WRONG_CODES"

	PasswordLoginDisabled Code = "PASSWORD_LOGIN_DISABLED"
	EmailDomainNotAllowed Code = "EMAIL_DOMAIN_NOT_ALLOWED"
	LinkRequired          Code = "LINK_REQUIRED"
	IdentityTaken         Code = "IDENTITY_TAKEN"

	Forbidden                   Code = "FORBIDDEN"
	ForbiddenHighPriority       Code = "FORBIDDEN_HIGH_PRIORITY"
	ForbiddenHighPriorityUpdate Code = "FORBIDDEN_HIGH_PRIORITY_UPDATE"
	EmailNotVerified            Code = "EMAIL_NOT_VERIFIED"
	AccountDeactivated          Code = "ACCOUNT_DEACTIVATED"
	InsufficientScope           Code = "INSUFFICIENT_SCOPE"

	EmailTaken               Code = "EMAIL_TAKEN"
	UsernameTaken            Code = "USERNAME_TAKEN"
	IdempotencyKeyReused     Code = "IDEMPOTENCY_KEY_REUSED"
	IdempotencyScopeConflict Code = "IDEMPOTENCY_SCOPE_CONFLICT"
	LastAdmin                Code = "LAST_ADMIN"
	LastOwner                Code = "LAST_OWNER"
	AlreadyMember            Code = "ALREADY_MEMBER"
	NoNextOccurrence         Code = "NO_NEXT_OCCURRENCE"
	ProjectNotEmpty          Code = "PROJECT_NOT_EMPTY"
	LimitReached             Code = "LIMIT_REACHED"
	ClientIDTaken            Code = "CLIENT_ID_TAKEN"
	WriteRepeated            Code = "WRITE_REPEATED"
	WrongUser                Code = "WRONG_USER"

	NotFound             Code = "NOT_FOUND"
	MethodNotAllowed     Code = "METHOD_NOT_ALLOWED"
	RequestTimeout       Code = "REQUEST_TIMEOUT"
	CursorExpired        Code = "CURSOR_EXPIRED"
	PreconditionFailed   Code = "PRECONDITION_FAILED"
	PayloadTooLarge      Code = "PAYLOAD_TOO_LARGE"
	UnsupportedMediaType Code = "UNSUPPORTED_MEDIA_TYPE"
	RangeNotSatisfiable  Code = "RANGE_NOT_SATISFIABLE"
	RateLimitExceeded    Code = "RATE_LIMIT_EXCEEDED"
	TooManyStreams       Code = "TOO_MANY_STREAMS"
	Internal             Code = "INTERNAL_ERROR"
	ServiceUnavailable   Code = "SERVICE_UNAVAILABLE"
	StorageFull          Code = "STORAGE_FULL"
)

// Statuses gives the HTTP status of every code.
var Statuses = byCode(map[int][]Code{
	http.StatusBadRequest: {
		MissingField, InvalidStatus, InvalidPriority, InvalidID, Validation, MissingIdempotencyKey, InvalidCode,
	},
	http.StatusUnauthorized: {NoToken, InvalidToken, AccessTokenExpired, RefreshTokenExpired, InvalidCredentials, SecondFactorRequired, ChallengeExpired},
	http.StatusForbidden: {
		Forbidden, ForbiddenHighPriority, ForbiddenHighPriorityUpdate, EmailNotVerified, AccountDeactivated, InsufficientScope,
		FreshSignInRequired, SecondFactorSetupRequired, PasswordLoginDisabled, EmailDomainNotAllowed,
	},
	http.StatusNotFound:         {NotFound},
	http.StatusMethodNotAllowed: {MethodNotAllowed},
	http.StatusRequestTimeout:   {RequestTimeout},
	http.StatusConflict: {
		NoNextOccurrence,
		EmailTaken, UsernameTaken, IdempotencyKeyReused, IdempotencyScopeConflict,
		LastAdmin, LastOwner, AlreadyMember, ProjectNotEmpty, LimitReached, ClientIDTaken,
		WriteRepeated, WrongUser, LastWayIn, LinkRequired, IdentityTaken,
	},
	http.StatusGone:                  {CursorExpired},
	http.StatusPreconditionFailed:    {PreconditionFailed},
	http.StatusRequestEntityTooLarge: {PayloadTooLarge},
	http.StatusUnsupportedMediaType:  {UnsupportedMediaType},

	http.StatusRequestedRangeNotSatisfiable: {RangeNotSatisfiable},

	http.StatusTooManyRequests:     {RateLimitExceeded, TooManyStreams, TooManyWrongCodes},
	http.StatusInternalServerError: {Internal},
	http.StatusServiceUnavailable:  {ServiceUnavailable, StorageFull},
})

func byCode(codes map[int][]Code) map[Code]int {
	statuses := map[Code]int{}
	for status, group := range codes {
		for _, code := range group {
			statuses[code] = status
		}
	}
	return statuses
}

// Error is a refusal. Its message says what to do, and never holds a secret.
type Error struct {
	Code       Code
	Message    string
	Details    []Detail
	RetryAfter time.Duration
	// LastWrite goes with WriteRepeated.
	LastWrite int64
	// Challenge goes with SecondFactorRequired.
	Challenge string
}

// Detail names a faulty field. Message reads on from the field's name.
type Detail struct {
	Field   string
	Message string
}

func (e *Error) Error() string { return e.Message }

// New makes an error without details.
func New(code Code, message string) *Error {
	return &Error{Code: code, Message: message}
}

// Wait makes an error that a client may retry after a while.
func Wait(code Code, message string, retryAfter time.Duration) *Error {
	return &Error{Code: code, Message: message, RetryAfter: retryAfter}
}

// Fields makes an error whose message sums up its details.
func Fields(code Code, details ...Detail) *Error {
	const inMessage = 3
	var sentences []string
	for _, d := range details[:min(len(details), inMessage)] {
		sentences = append(sentences, d.Field+" "+d.Message)
	}
	if len(details) > inMessage {
		sentences = append(sentences, "see details for more")
	}
	message := strings.Join(sentences, "; ")
	if !strings.HasSuffix(message, "?") {
		message += "."
	}
	return &Error{Code: code, Message: message, Details: details}
}

// WithMore adds faulty fields to a refusal of fields, which may be nil.
func WithMore(refusal error, more []Detail) error {
	if len(more) == 0 {
		return refusal
	}
	if earlier, ok := errors.AsType[*Error](refusal); ok {
		return Fields(earlier.Code, slices.Concat(earlier.Details, more)...)
	}
	return cmp.Or[error](refusal, Fields(Validation, more...))
}

// Field makes an error about one field.
func Field(code Code, field, message string) *Error {
	return Fields(code, Detail{field, message})
}

// Invalid says that one field has a bad value.
func Invalid(field, message string) *Error { return Field(Validation, field, message) }
