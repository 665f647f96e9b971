package mail

import "time"

// WayInChanged reports that a way to sign in was added, removed or used up. The
// subject is Taskwell's own words, and name is the user's for the thing. What is empty is left out.
func WayInChanged(to Recipient, subject, name, deviceName, ip string, at time.Time) Message {
	return letter{
		Subject: subject,
		Opening: []string{subject + ". If you know of this change to your Taskwell account, there is nothing to do."},
		Facts:   []fact{{"Name", name}, {"Device", deviceName}, {"IP address", ip}, {"Time", inItsZone(at)}},
		Closing: "If not, change your password and remove any way to sign in that is not yours. If you cannot, contact an administrator.",
	}.addressedTo(to)
}

// WrongCodes warns that someone got as far as the second factor, and keeps guessing.
func WrongCodes(to Recipient, deviceName, ip string, at time.Time) Message {
	return letter{
		Subject: "Someone keeps giving wrong authenticator codes",
		Opening: []string{
			"Someone passed the first step of signing in to your Taskwell account, and then gave many wrong codes.",
			"Each further try now has to wait. A recovery code still works at once.",
		},
		Facts:   []fact{{"Device", deviceName}, {"IP address", ip}, {"Time", inItsZone(at)}},
		Closing: resetIfNotYou,
	}.addressedTo(to)
}
