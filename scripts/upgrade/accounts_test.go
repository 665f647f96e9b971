//go:build upgrade

package upgrade_test

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"mime/multipart"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const me = "/api/v1/users/me"

func userPath(u user) string { return fmt.Sprintf("/api/v1/users/%d", u.id) }

func accounts(t *testing.T, s *site) func(*testing.T) {
	zoe := s.register(t, "zoe", object{
		"name": "Zoë 🌱", "username": "Zoe_1", "firstName": "Zoë", "lastName": "李", "phoneNumber": "+4930123456", "timeZone": "Pacific/Auckland",
	})
	photo := uploadPhoto(t, zoe)
	s.admin.patch(t, userPath(zoe), object{"isPremium": true, "subscriptionExpiry": "2099-01-02T03:04:05.678Z"})
	premium := s.register(t, "premium")
	s.admin.patch(t, userPath(premium), object{"role": "premium"})
	away := s.register(t, "away")
	away.post(t, 200, me+"/deactivate", nil)
	gone := s.register(t, "gone")
	gone.delete(t, me)

	for _, u := range []user{s.admin, zoe, premium, away, gone} {
		u.keepsReading(me)
		s.admin.keepsReading(userPath(u))
	}
	s.admin.keepsReading("/api/v1/users", "/api/v1/users?limit=2&page=2", "/api/v1/users?q=ZO%C3%8B", "/api/v1/users?role=admin", "/api/v1/users?isActive=false")
	s.visitor.keepsReading(photo)

	return func(t *testing.T) {
		assert.Equal(t, zoe.id, s.logIn(t, object{"username": "zoe_1"}).id)
		assert.Equal(t, zoe.id, s.logIn(t, object{"email": "ZOE@example.com"}).id)
		s.visitor.refused(t, 401, "INVALID_CREDENTIALS", "POST", "/api/v1/auth/login", object{"email": zoe.email, "password": "Another one 9!"})
		s.visitor.refused(t, 403, "ACCOUNT_DEACTIVATED", "POST", "/api/v1/auth/login", object{"email": away.email, "password": password})
		s.visitor.refused(t, 409, "EMAIL_TAKEN", "POST", "/api/v1/auth/register", object{"email": zoe.email, "password": password})
		zoe.newTask(t, "Needs the subscription", object{"priority": "high"})
		assert.Greater(t, s.register(t, "gone").id, gone.id)
		assert.NotEqual(t, photo, uploadPhoto(t, zoe))
	}
}

// uploadPhoto returns the path of the new photo.
func uploadPhoto(t *testing.T, u user) string {
	picture := image.NewGray(image.Rect(0, 0, 16, 16))
	for i := range picture.Pix {
		picture.Pix[i] = byte(i)
	}
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, err := form.CreateFormFile("photo", "me.png")
	require.NoError(t, err)
	require.NoError(t, png.Encode(file, picture))
	require.NoError(t, form.Close())
	r := u.with("Content-Type", form.FormDataContentType()).sendBytes(t, "PUT", me+"/photo", body.Bytes())
	require.Equal(t, 200, r.status, "%s", r.body)
	return strings.TrimPrefix(decode[object](t, r.body).text("photo"), publicURL)
}

func apiTokens(t *testing.T, s *site) func(*testing.T) {
	owner := s.register(t, "scripts")
	task := owner.newTask(t, "Read by a script")
	issue := func(fields object) (caller, string) {
		token := owner.post(t, 201, me+"/tokens", fields)
		return s.bearer(token.text("token")), fmt.Sprintf("%s/tokens/%d", me, token.id())
	}
	reader, readerPath := issue(object{"name": "Report 📈", "scopes": []string{"tasks:read"}, "expiresAt": "2099-01-01T00:00:00Z"})
	unused, _ := issue(object{"name": "Unused", "scopes": []string{"tasks:read", "tasks:write", "webhooks"}})
	revoked, revokedPath := issue(object{"name": "Revoked", "scopes": []string{"tasks:read"}})
	owner.delete(t, revokedPath)
	reader.get(t, taskPath(task))

	reader.keepsReading(taskPath(task), "/api/v2/webhooks")
	revoked.keepsReading(taskPath(task))
	owner.keepsReading(me + "/tokens")

	return func(t *testing.T) {
		reader.refused(t, 403, "INSUFFICIENT_SCOPE", "DELETE", taskPath(task), nil)
		unused.newTask(t, "Written by a script")
		unused.get(t, "/api/v2/webhooks")
		owner.delete(t, readerPath)
		reader.send(t, 401, "GET", taskPath(task), nil)
	}
}
