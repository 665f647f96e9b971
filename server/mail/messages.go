package mail

import (
	"strconv"
	"time"
)

const (
	accessRevoked = "All your sign-ins have ended, your API tokens were revoked and your webhooks were switched off. Your calendar links no longer work."
	resetIfNotYou = "If this was not you, reset your password now from the sign-in screen of your app."
)

// Welcome greets a new user and asks them to confirm their address.
func Welcome(to Recipient, link, code string, validFor time.Duration) Message {
	return letter{
		Subject: "Welcome to Taskwell",
		Opening: []string{"Your account is ready. Please confirm that this email address is yours."},
		Action:  confirmAddress(link, code, validFor),
		Closing: "If you did not sign up, you can ignore this mail.",
	}.addressedTo(to)
}

// Verification asks for an address to be confirmed: again, or after a change.
func Verification(to Recipient, link, code string, validFor time.Duration) Message {
	return letter{
		Subject: "Confirm your email address",
		Opening: []string{"Please confirm that you want to use this address for your Taskwell account."},
		Action:  confirmAddress(link, code, validFor),
		Closing: "If you did not ask for this, you can ignore this mail.",
	}.addressedTo(to)
}

func confirmAddress(link, code string, validFor time.Duration) *action {
	return &action{Label: "Confirm your address", Link: link, Code: code, ValidFor: validFor}
}

// PasswordReset lets a user who forgot their password choose a new one.
func PasswordReset(to Recipient, link, code string, validFor time.Duration) Message {
	return letter{
		Subject: "Reset your password",
		Opening: []string{"Someone asked to reset the password of your Taskwell account."},
		Action:  &action{Label: "Choose a new password", Link: link, Code: code, ValidFor: validFor},
		Closing: "If this was not you, ignore this mail and your password stays as it is. " +
			"Never share the link or the code.",
	}.addressedTo(to)
}

// PasswordChanged reports a password change or reset, and the access it ended.
func PasswordChanged(to Recipient) Message { return passwordChanged().addressedTo(to) }

// PasswordChangedBesideOtherWaysIn is PasswordChanged for an account that has passkeys or linked identities.
func PasswordChangedBesideOtherWaysIn(to Recipient) Message {
	l := passwordChanged()
	l.Opening = append(l.Opening,
		"Any passkeys and linked logins at providers still work. Check them in your app's settings, and remove any that is not yours.")
	return l.addressedTo(to)
}

func passwordChanged() letter {
	return letter{
		Subject: "Your password was changed",
		Opening: []string{
			"The password of your Taskwell account was changed.",
			accessRevoked,
			"Sign in with the new password to carry on.",
		},
		Closing: resetIfNotYou,
	}
}

// TokenTheft reports that a spent refresh token came back, and the access that ended.
func TokenTheft(to Recipient) Message {
	return letter{
		Subject: "We signed you out to protect your account",
		Opening: []string{
			"An old sign-in token of your Taskwell account was used again. " +
				"Someone may have copied it from one of your devices.",
			accessRevoked,
			"Sign in again to carry on.",
		},
		Closing: "To be safe, change your password and check the devices you use Taskwell on.",
	}.addressedTo(to)
}

// Deactivated reports that the account was deactivated, and the access that ended.
func Deactivated(to Recipient) Message {
	return letter{
		Subject: "Your account was deactivated",
		Opening: []string{"Your Taskwell account was deactivated. Your data is kept.", accessRevoked},
		Closing: "An administrator can reactivate the account. Contact one if you did not expect this, or want to come back.",
	}.addressedTo(to)
}

// AddressChanged tells the old address about the new one. A pending change
// still waits for the new address to confirm.
func AddressChanged(to Recipient, newEmail string, pending bool) Message {
	notice := letter{
		Subject: "Your email address was changed",
		Opening: []string{"Your Taskwell account now uses another email address."},
		Facts:   []fact{{"New address", newEmail}},
		// A login by the new address would open it to reset mails.
		Closing: "If this was not you, do not log in with the new address: its holder could then take the account. " +
			"Where you are still signed in, change the address back and then your password. If you cannot, contact an administrator.",
	}
	if pending {
		notice.Subject = "Your email address is about to change"
		notice.Opening = []string{"Someone asked to move your Taskwell account to another email address. " +
			"Nothing changes until that address is confirmed."}
		notice.Closing = resetIfNotYou
	}
	return notice.addressedTo(to)
}

// NewSignIn reports a sign-in, with its time in the zone of at. An empty
// deviceName or ip is left out.
func NewSignIn(to Recipient, deviceName, ip string, at time.Time) Message {
	return letter{
		Subject: "New sign-in to your account",
		Opening: []string{"Someone signed in to your Taskwell account. If it was you, there is nothing to do."},
		Facts: []fact{
			{"Device", deviceName},
			{"IP address", ip},
			{"Time", inItsZone(at)},
		},
		Closing: resetIfNotYou,
	}.addressedTo(to)
}

// Invitation is InvitationFrom without an inviter or a link.
func Invitation(to Recipient, projectName, role string) Message {
	l := invitation("", projectName, role)
	l.Opening = append(l.Opening, "Open your app to accept.")
	return l.addressedTo(to)
}

// InvitationFrom invites someone, who may have no account, to a project. An empty inviter is left out.
func InvitationFrom(to Recipient, inviter, projectName, role, link string, validFor time.Duration) Message {
	l := invitation(inviter, projectName, role)
	l.Action = &action{Label: "Join the project", Link: link, ValidFor: validFor}
	return l.addressedTo(to)
}

func invitation(inviter, projectName, role string) letter {
	return letter{
		Subject: "You are invited to a project",
		Opening: []string{"You are invited to join a project on Taskwell."},
		Facts:   []fact{{"Invited by", inviter}, {"Project", projectName}, {"Your role", role}},
		Closing: "If you do not want to join, you can ignore this mail.",
	}
}

// WebhookSwitchedOff tells a webhook's owner that it failed for too long. It
// takes only the receiver's host, since the rest of a URL is often a secret.
func WebhookSwitchedOff(to Recipient, id int64, host, lastError string) Message {
	return letter{
		Subject: "Your webhook was switched off",
		Opening: []string{"One of your Taskwell webhooks has failed for days, so it was switched off and its waiting events were dropped."},
		Facts:   []fact{{"Webhook", strconv.FormatInt(id, 10)}, {"Receiver", host}, {"Last error", lastError}},
		Closing: "Once the receiver works, switch the webhook on again. Events are not kept while it is off.",
	}.addressedTo(to)
}
