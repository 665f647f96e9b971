package pages

import "net/http"

// Unsubscribe serves GET /unsubscribe/{token}. Its button posts to the same address.
func Unsubscribe() http.Handler {
	return accountPage{
		Title:     "Stop these mails",
		Lead:      "Press the button to get no more mails of this kind. Your app still shows the notifications.",
		Button:    "Unsubscribe",
		DoneTitle: "Unsubscribed",
		DoneText:  "You can switch these mails on again in your app's notification settings.",
	}.handler(tokenScript)
}
