package server_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/binary"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/protocol/webauthncbor"
	"github.com/pquerna/otp/totp"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	"github.com/taskwell/taskwell/server"
	st "github.com/taskwell/taskwell/server/servertest"
	"github.com/taskwell/taskwell/store"
)

const (
	codeStep      = 30 * time.Second
	passkeyDomain = "example.com"
	passkeyOrigin = "https://app.example.com"
	// wrongCode is too short ever to be right.
	wrongCode = "00000"
)

var (
	withPasskeys = st.With(func(cfg *server.Config) { cfg.CORSOrigins, cfg.PasskeyRPID = []string{passkeyOrigin}, passkeyDomain })
	byPassword   = client.Proof{CurrentPassword: new(st.Password)}
)

// totpApp is a user's authenticator app, and the recovery codes that they wrote down.
type totpApp struct {
	t        *testing.T
	env      *st.Env
	email    string
	secret   string
	recovery []string
}

func beginTotp(t *testing.T, env *st.Env, u *st.User, proof client.Proof) *totpApp {
	t.Helper()
	return &totpApp{t: t, env: env, email: u.Email, secret: st.Call(u.BeginTotpWithResponse(t.Context(), proof)).Is(t, 200).JSON200.Secret}
}

func attemptConfirm(t *testing.T, u *st.User, code string) st.Result[*client.ConfirmTotpReply] {
	return st.Call(u.ConfirmTotpWithResponse(t.Context(), client.TotpConfirmation{Code: code}))
}

func switchOnTotp(t *testing.T, env *st.Env, u *st.User) *totpApp {
	t.Helper()
	app := beginTotp(t, env, u, byPassword)
	app.recovery = attemptConfirm(t, u, app.codeIn(0)).Is(t, 200).JSON200.RecoveryCodes
	return app
}

// codeIn is what the app shows so many steps from now.
func (a *totpApp) codeIn(steps int) string {
	code, err := totp.GenerateCode(a.secret, a.env.Clock.Now().Add(time.Duration(steps)*codeStep))
	require.NoError(a.t, err)
	return code
}

// nextCode waits for a new one.
func (a *totpApp) nextCode() string {
	a.env.Clock.Advance(codeStep)
	return a.codeIn(0)
}

func (a *totpApp) proof() client.Proof {
	return client.Proof{CurrentPassword: new(st.Password), Code: new(a.nextCode())}
}

// challenge logs in with the password.
func (a *totpApp) challenge() string {
	a.t.Helper()
	return *attemptLogin(a.t, a.env.Anonymous, a.email, st.Password).Fails(a.t, 401, "SECOND_FACTOR_REQUIRED").Challenge
}

func (a *totpApp) answer(challenge, code string) st.Result[*client.LoginWithSecondFactorReply] {
	return st.Call(a.env.Anonymous.LoginWithSecondFactorWithResponse(a.t.Context(), client.SecondFactor{Challenge: challenge, Code: code}))
}

func factorsOf(t *testing.T, u *st.User) client.Factors {
	t.Helper()
	return *st.Call(u.GetFactorsWithResponse(t.Context())).Is(t, 200).JSON200
}

// dropPassword leaves an account as single sign-on makes one.
func dropPassword(t *testing.T, env *st.Env, u *st.User) {
	t.Helper()
	require.NoError(t, env.Store.Write(t.Context(), func(tx *store.Tx) error {
		user, err := tx.LockUser(t.Context(), u.ID)
		require.NoError(t, err)
		user.PasswordHash = ""
		return tx.UpdateUser(t.Context(), user)
	}))
}

// keyring is a browser with an authenticator that holds one passkey. A test may change what it says.
type keyring struct {
	t          *testing.T
	env        *st.Env
	key        *ecdsa.PrivateKey
	id         []byte
	userHandle string
	origin     string
	domain     string
	flags      protocol.AuthenticatorFlags
	counter    uint32
	stored     *client.Passkey
}

var base64URL = base64.RawURLEncoding.EncodeToString

func emptyKeyring(t *testing.T, env *st.Env) *keyring {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	require.NoError(t, err)
	return &keyring{
		t: t, env: env, key: key, id: []byte(rand.Text()), origin: passkeyOrigin, domain: passkeyDomain,
		flags: protocol.FlagUserPresent | protocol.FlagUserVerified,
	}
}

func newKeyring(t *testing.T, env *st.Env, u *st.User) *keyring {
	t.Helper()
	k := emptyKeyring(t, env)
	k.stored = k.register(u, byPassword).Is(t, 201).JSON201
	return k
}

func (k *keyring) register(u *st.User, proof client.Proof) st.Result[*client.CreatePasskeyReply] {
	k.t.Helper()
	c := u.At(k.env.URL)
	options := st.Call(c.BeginPasskeyWithResponse(k.t.Context(), proof)).Is(k.t, 200).JSON200
	return st.Call(c.CreatePasskeyWithResponse(k.t.Context(), client.PasskeyInput{Name: new("Laptop"), Credential: k.create(options)}))
}

func (k *keyring) create(options *client.PasskeyCreationOptions) client.PasskeyCredential {
	k.userHandle = options.User.ID
	point, err := k.key.PublicKey.Bytes()
	require.NoError(k.t, err)
	publicKey, err := webauthncbor.Marshal(map[int]any{1: 2, 3: -7, -1: 1, -2: point[1:33], -3: point[33:]})
	require.NoError(k.t, err)
	data := slices.Concat(k.authenticatorData(protocol.FlagAttestedCredentialData), make([]byte, 16), []byte{0, byte(len(k.id))}, k.id, publicKey)
	attestation, err := webauthncbor.Marshal(map[string]any{"fmt": "none", "attStmt": map[string]any{}, "authData": data})
	require.NoError(k.t, err)
	return k.credential(map[string]any{
		"clientDataJSON": base64URL(k.clientData("create", options.Challenge)), "attestationObject": base64URL(attestation),
		"transports": []string{"internal", "telepathy"},
	})
}

// assertion answers new options.
func (k *keyring) assertion() client.PasskeyCredential {
	return k.sign(st.Call(k.env.Anonymous.BeginPasskeyLoginWithResponse(k.t.Context())).Is(k.t, 200).JSON200.Challenge)
}

func (k *keyring) sign(challenge string) client.PasskeyCredential {
	clientData, data := k.clientData("get", challenge), k.authenticatorData(0)
	clientHash := sha256.Sum256(clientData)
	digest := sha256.Sum256(slices.Concat(data, clientHash[:]))
	signature, err := ecdsa.SignASN1(rand.Reader, k.key, digest[:])
	require.NoError(k.t, err)
	return k.credential(map[string]any{
		"clientDataJSON": base64URL(clientData), "authenticatorData": base64URL(data), "signature": base64URL(signature), "userHandle": k.userHandle,
	})
}

func (k *keyring) send(answer client.PasskeyCredential) st.Result[*client.LoginWithPasskeyReply] {
	return st.Call(k.env.Anonymous.LoginWithPasskeyWithResponse(k.t.Context(), client.PasskeyLogin{Credential: answer}))
}

func (k *keyring) attemptLogin() st.Result[*client.LoginWithPasskeyReply] {
	return k.send(k.assertion())
}

func (k *keyring) signIn() *st.User {
	k.t.Helper()
	return k.env.Anonymous.As(k.attemptLogin().Is(k.t, 200).JSON200)
}

func (k *keyring) attemptDelete(u *st.User, proof client.Proof) st.Result[*client.DeletePasskeyReply] {
	return st.Call(u.DeletePasskeyWithResponse(k.t.Context(), k.stored.ID, proof))
}

func (k *keyring) clientData(ceremony, challenge string) []byte {
	return fmt.Appendf(nil, `{"type":"webauthn.%s","challenge":%q,"origin":%q}`, ceremony, challenge, k.origin)
}

func (k *keyring) authenticatorData(more protocol.AuthenticatorFlags) []byte {
	domainHash := sha256.Sum256([]byte(k.domain))
	return binary.BigEndian.AppendUint32(append(domainHash[:], byte(k.flags|more)), k.counter)
}

func (k *keyring) credential(response map[string]any) client.PasskeyCredential {
	return client.PasskeyCredential{
		"id": base64URL(k.id), "rawId": base64URL(k.id), "type": "public-key", "response": response, "authenticatorAttachment": nil,
		"clientExtensionResults": map[string]any{"credProps": map[string]any{"rk": true}}, "newIn2030": true,
	}
}
