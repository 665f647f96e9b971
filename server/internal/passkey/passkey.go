// Package passkey speaks WebAuthn as a relying party. It keeps no state: the
// caller makes the challenges, and sees to it that each is answered once.
package passkey

import (
	"cmp"
	"encoding/base64"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/store"
)

// Timeout is how long a user has to answer a challenge.
const Timeout = 5 * time.Minute

const (
	required  = string(protocol.VerificationRequired)
	publicKey = string(protocol.PublicKeyCredentialType)
)

// knownTransports bounds what is kept of a list that the client writes.
var knownTransports = []protocol.AuthenticatorTransport{
	protocol.USB, protocol.NFC, protocol.BLE, protocol.SmartCard, protocol.Hybrid, protocol.Internal,
}

var encode = base64.RawURLEncoding.EncodeToString

// Party is the site that passkeys are made for. Its errors are the client's, and say what did not fit.
type Party struct{ web *webauthn.WebAuthn }

// NewParty takes the domain that passkeys belong to, and the origins whose pages may use them.
func NewParty(domain, name string, origins []string) (*Party, error) {
	web, err := webauthn.New(&webauthn.Config{
		RPID: domain, RPDisplayName: name, RPOrigins: origins,
		// Password managers report on extensions that nobody asked for.
		ExtensionsUnsolicitedOutputPolicy: protocol.UnsolicitedOutputPolicyIgnore,
	})
	if err != nil {
		return nil, err
	}
	return &Party{web}, nil
}

// CreationOptions asks for a passkey that needs no name at login and verifies its user.
func (p *Party) CreationOptions(challenge, userHandle []byte, name, displayName string, held []store.Passkey) api.PasskeyCreationOptions {
	return api.PasskeyCreationOptions{
		Challenge: encode(challenge), Timeout: int(Timeout.Milliseconds()), Attestation: string(protocol.PreferNoAttestation),
		Rp:   api.PasskeyParty{ID: p.web.Config.RPID, Name: p.web.Config.RPDisplayName},
		User: api.PasskeyUser{ID: encode(userHandle), Name: name, DisplayName: cmp.Or(displayName, name)},
		PubKeyCredParams: fields.Mapped(webauthn.CredentialParametersDefault(), func(c *protocol.CredentialParameter) api.PasskeyAlgorithm {
			return api.PasskeyAlgorithm{Type: publicKey, Alg: int(c.Algorithm)}
		}),
		ExcludeCredentials: fields.Mapped(held, func(k *store.Passkey) api.PasskeyDescriptor {
			return api.PasskeyDescriptor{Type: publicKey, ID: encode(k.CredentialID), Transports: k.Transports}
		}),
		AuthenticatorSelection: api.PasskeySelection{ResidentKey: required, RequireResidentKey: true, UserVerification: required},
	}
}

// Create checks a browser's answer to CreationOptions, and returns the passkey without its user and name.
func (p *Party) Create(challenge, userHandle []byte, answer api.PasskeyCredential) (*store.Passkey, error) {
	parsed, err := parse(answer, protocol.ParseCredentialCreationResponseBytes)
	if err != nil {
		return nil, err
	}
	session := expecting(challenge)
	session.UserID, session.CredParams = userHandle, webauthn.CredentialParametersDefault()
	made, err := p.web.CreateCredential(holder{handle: userHandle}, session, parsed)
	if err != nil {
		return nil, explained(err)
	}
	if len(made.ID) == 0 {
		return nil, errors.New("it has no id")
	}
	key := &store.Passkey{
		CredentialID: made.ID, UserHandle: userHandle, PublicKey: made.PublicKey, Transports: store.Strings{},
		SignCount: made.Authenticator.SignCount, Synced: made.Flags.BackupState,
	}
	for _, transport := range knownTransports {
		if slices.Contains(made.Transport, transport) {
			key.Transports = append(key.Transports, string(transport))
		}
	}
	return key, nil
}

// RequestOptions asks for any passkey of this party.
func (p *Party) RequestOptions(challenge []byte) api.PasskeyRequestOptions {
	return api.PasskeyRequestOptions{
		Challenge: encode(challenge), Timeout: int(Timeout.Milliseconds()), RpID: p.web.Config.RPID, UserVerification: required,
	}
}

// Assertion is a browser's answer to RequestOptions. Nothing in it is true before Verify.
type Assertion struct {
	CredentialID, Challenge []byte
	parsed                  *protocol.ParsedCredentialAssertionData
}

// ParseAssertion reads such an answer.
func ParseAssertion(answer api.PasskeyCredential) (*Assertion, error) {
	parsed, err := parse(answer, protocol.ParseCredentialRequestResponseBytes)
	if err != nil {
		return nil, err
	}
	challenge, err := base64.RawURLEncoding.DecodeString(parsed.Response.CollectedClientData.Challenge)
	if err != nil {
		return nil, errors.New("its challenge is not base64url")
	}
	return &Assertion{CredentialID: parsed.RawID, Challenge: challenge, parsed: parsed}, nil
}

// Verify checks that key made the assertion, and brings key up to date.
func (p *Party) Verify(a *Assertion, key *store.Passkey) error {
	// The library refuses a passkey that has become able to sync, as one does
	// when it moves to a password manager. So it is told what the signed flags say.
	data := a.parsed.Response.AuthenticatorData
	owner := holder{handle: key.UserHandle, credentials: []webauthn.Credential{{
		ID: key.CredentialID, PublicKey: key.PublicKey, Flags: webauthn.NewCredentialFlags(data.Flags),
		Authenticator: webauthn.Authenticator{SignCount: key.SignCount},
	}}}
	find := func(_, _ []byte) (webauthn.User, error) { return owner, nil }
	used, err := p.web.ValidateDiscoverableLogin(find, expecting(a.Challenge), a.parsed)
	if err != nil {
		return explained(err)
	}
	// The copies of a synced passkey do not share a counter.
	if used.Authenticator.CloneWarning && !data.Flags.HasBackupEligible() {
		return errors.New("its counter went back, so it may have been copied")
	}
	key.SignCount, key.Synced = used.Authenticator.SignCount, data.Flags.HasBackupState()
	return nil
}

func expecting(challenge []byte) webauthn.SessionData {
	return webauthn.SessionData{Challenge: encode(challenge), UserVerification: protocol.VerificationRequired}
}

func parse[T any](answer api.PasskeyCredential, parser func([]byte) (*T, error)) (*T, error) {
	text, err := json.Marshal(answer)
	if err != nil {
		return nil, err
	}
	parsed, err := parser(text)
	if err != nil {
		return nil, errors.New("it is not what PublicKeyCredential.toJSON() gives")
	}
	return parsed, nil
}

// explained words the library's refusal, which for some causes is only in the part that is not for clients.
func explained(err error) error {
	failure, ok := errors.AsType[*protocol.Error](err)
	switch {
	case !ok:
		return errors.New("it could not be verified")
	case strings.Contains(failure.Details, "origin"):
		return errors.New("its page's origin is not that of PUBLIC_URL or FRONTEND_URL, nor named in CORS_ORIGINS")
	case strings.Contains(failure.DevInfo, "User verification"):
		return errors.New("it did not verify its user, as by a PIN or a fingerprint")
	}
	return errors.New("it was not made for this challenge and site, or its signature is wrong")
}

// holder is an account as the library wants it for checking an answer.
type holder struct {
	handle      []byte
	credentials []webauthn.Credential
}

func (h holder) WebAuthnID() []byte                         { return h.handle }
func (h holder) WebAuthnCredentials() []webauthn.Credential { return h.credentials }
func (holder) WebAuthnName() string                         { return "" }
func (holder) WebAuthnDisplayName() string                  { return "" }
