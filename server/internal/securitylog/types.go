package securitylog

// Type is what happened. The contract's SecurityEventType lists each with its details.
type Type string

// Signing in and out.
const (
	LoginSucceeded Type = "login.succeeded" // method, sessionId
	LoginFailed    Type = "login.failed"    // method, reason
	// ProofFailed is a wrong password or code that was given for anything but a login.
	ProofFailed   Type = "proof.failed"  // method
	SessionEnded  Type = "session.ended" // sessionId
	SessionsEnded Type = "session.all_ended"
	TokenReused   Type = "session.token_reused"   // sessionId
	TheftDetected Type = "session.theft_detected" // sessionId
)

// The ways in.
const (
	PasswordChanged        Type = "password.changed"
	PasswordResetRequested Type = "password.reset_requested"
	PasswordReset          Type = "password.reset"
	TOTPEnabled            Type = "totp.enabled"
	TOTPDisabled           Type = "totp.disabled"
	RecoveryCodesRenewed   Type = "recovery_codes.renewed"
	RecoveryCodeUsed       Type = "recovery_codes.used"
	FactorsReset           Type = "factors.reset"
	PasskeyAdded           Type = "passkey.added"     // id, name
	PasskeyRenamed         Type = "passkey.renamed"   // id, name
	PasskeyRemoved         Type = "passkey.removed"   // id, name
	IdentityLinked         Type = "identity.linked"   // provider, name
	IdentityUnlinked       Type = "identity.unlinked" // provider, name
)

// The account.
const (
	AccountCreated       Type = "account.created" // role
	AccountDeactivated   Type = "account.deactivated"
	AccountReactivated   Type = "account.reactivated"
	AccountDeleted       Type = "account.deleted"              // userId
	RoleChanged          Type = "account.role_changed"         // from, to
	SubscriptionChanged  Type = "account.subscription_changed" // isPremium, subscriptionExpiry
	EmailChangeRequested Type = "email.change_requested"       // to
	EmailChanged         Type = "email.changed"                // from, to
	EmailVerified        Type = "email.verified"               // email
)

// What reads an account's data without a sign-in.
const (
	APITokenCreated     Type = "api_token.created"     // id, name, scopes
	APITokenRevoked     Type = "api_token.revoked"     // id
	CalendarLinkCreated Type = "calendar_link.created" // id, name
	CalendarLinkRevoked Type = "calendar_link.revoked" // id
	WebhookCreated      Type = "webhook.created"       // id
	WebhookUpdated      Type = "webhook.updated"       // id
	WebhookDeleted      Type = "webhook.deleted"       // id
)

// The installation.
const (
	SigningKeyRotated Type = "signing_key.rotated" // kid, revoked
	// OperatorCommand is one that has no type of its own.
	OperatorCommand Type = "operator.command" // command
)

// unproved says whether someone can cause the event without showing that the account is theirs.
func (t Type) unproved() bool {
	return t == LoginFailed || t == ProofFailed || t == PasswordResetRequested || t == TokenReused || t == TheftDetected
}
