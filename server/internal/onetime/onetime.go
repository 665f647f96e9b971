// Package onetime makes and checks authenticator codes (RFC 6238) and recovery codes.
package onetime

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"strings"
	"time"
	"unicode"

	"github.com/pquerna/otp"
	"github.com/pquerna/otp/hotp"
	"github.com/pquerna/otp/totp"
	"golang.org/x/text/unicode/norm"
)

const (
	// Many apps ignore anything but SHA-1, six digits and 30 seconds.
	stepSeconds = 30
	digits      = otp.DigitsSix

	qrSize, qrMargin = 256, 32

	recoveryCodes = 10
	// Six groups of four base32 characters hold 120 bits, which is too many to find from a hash.
	recoveryGroups, groupSize = 6, 4
)

// Key is a new secret, in the three forms that apps take.
type Key struct {
	Secret, URI string
	// QR is a data: URL of a PNG.
	QR string
}

// NewKey makes a secret of 160 bits.
func NewKey(issuer, account string) (Key, error) {
	key, err := totp.Generate(totp.GenerateOpts{Issuer: issuer, AccountName: account, Period: stepSeconds, Digits: digits})
	if err != nil {
		return Key{}, err
	}
	code, err := key.Image(qrSize, qrSize)
	if err != nil {
		return Key{}, err
	}
	// Without a white margin, a camera does not find the code on a dark page.
	const side = qrSize + 2*qrMargin
	framed := image.NewPaletted(image.Rect(0, 0, side, side), color.Palette{color.White, color.Black})
	draw.Draw(framed, framed.Bounds().Inset(qrMargin), code, image.Point{}, draw.Src)
	var file bytes.Buffer
	err = png.Encode(&file, framed)
	return Key{Secret: key.Secret(), URI: key.URL(), QR: "data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes())}, err
}

// Match finds the time step of a code, allowing one step of drift. Steps up to spent do not count.
func Match(secret, typed string, now time.Time, spent int64) (step int64, ok bool) {
	present := now.Unix() / stepSeconds
	// The latest goes first, so that a code which two steps share still works only once.
	for step = present + 1; step >= present-1 && step > spent; step-- {
		// The only errors are those of a code of the wrong length.
		if ok, _ = hotp.ValidateCustom(tidy(typed), uint64(step), secret, hotp.ValidateOpts{Digits: digits}); ok { //nolint:gosec // It is after 1970.
			return step, true
		}
	}
	return 0, false
}

// NewRecoveryCodes makes a set of codes such as "K3QD-7XWA-MB2F-R6TZ-H4NC-5VJE".
func NewRecoveryCodes() []string {
	codes := make([]string, recoveryCodes)
	for i := range codes {
		random, groups := rand.Text(), make([]string, recoveryGroups)
		for g := range groups {
			groups[g] = random[g*groupSize:][:groupSize]
		}
		codes[i] = strings.Join(groups, "-")
	}
	return codes
}

// lookalikes are digits that base32 lacks, and the letters that they are mistaken for.
var lookalikes = strings.NewReplacer("0", "O", "1", "I", "8", "B")

// HashRecoveryCode is the stored form of a recovery code, however it was typed. It takes
// no key, so that the codes still let their users in when the server has lost its own.
func HashRecoveryCode(typed string) string {
	sum := sha256.Sum256([]byte(lookalikes.Replace(tidy(typed))))
	return hex.EncodeToString(sum[:])
}

// tidy evens out case and full-width characters, and drops spaces, dashes and invisible marks.
func tidy(typed string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.White_Space, unicode.Dash, unicode.Cf) {
			return -1
		}
		return unicode.ToUpper(r)
	}, norm.NFKC.String(typed))
}
