package server_test

import (
	"bytes"
	"errors"
	"image"
	"image/jpeg"
	"image/png"
	"io"
	"mime/multipart"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/gen/client"
	st "github.com/taskwell/taskwell/server/servertest"
)

// attemptPhotoUpload sends a file whose name and type say nothing true about it.
func attemptPhotoUpload(t *testing.T, u *st.User, field string, content []byte) st.Result[*client.SetPhotoReply] {
	t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	file, err := form.CreateFormFile(field, "notes.txt")
	require.NoError(t, err)
	_, err = file.Write(content)
	require.NoError(t, errors.Join(err, form.Close()))
	return st.Call(u.SetPhotoWithBodyWithResponse(t.Context(), form.FormDataContentType(), &body))
}

func fetchPhoto(t *testing.T, e *st.Env, url string) st.Result[*client.GetPhotoReply] {
	return st.Call(e.Anonymous.GetPhotoWithResponse(t.Context(), path.Base(url)))
}

// whiteLeftPhoto is a wide picture, white on the left and black on the right.
func whiteLeftPhoto(t *testing.T, encode func(io.Writer, image.Image) error) []byte {
	t.Helper()
	picture := image.NewGray(image.Rect(0, 0, 64, 32))
	for i := range picture.Pix {
		if i%64 < 32 {
			picture.Pix[i] = 0xff
		}
	}
	var encoded bytes.Buffer
	require.NoError(t, encode(&encoded, picture))
	return encoded.Bytes()
}

func TestAPhotoIsServedUprightSquareAndWithoutMetadata(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	const turnClockwise = "\xff\xe1\x00\x2eExif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00home address"
	plain := whiteLeftPhoto(t, func(w io.Writer, picture image.Image) error { return jpeg.Encode(w, picture, nil) })

	url := attemptPhotoUpload(t, e.User("ada"), "photo", slices.Insert(plain, 2, []byte(turnClockwise)...)).Is(t, 200).JSON200.Photo
	assert.Regexp(t, "^"+e.URL+`/photos/\w{26}\.jpg$`, url)
	served := fetchPhoto(t, e.Another(), url).Is(t, 200)
	assert.Equal(t, "public, max-age=31536000, immutable", served.HTTPResponse.Header.Get("Cache-Control"))
	assert.NotContains(t, string(served.Body), "home address")

	picture, err := jpeg.Decode(bytes.NewReader(served.Body))
	require.NoError(t, err)
	assert.Equal(t, image.Rect(0, 0, 500, 500), picture.Bounds())
	topRight, _, _, _ := picture.At(450, 50).RGBA()
	bottomLeft, _, _, _ := picture.At(50, 450).RGBA()
	assert.Greater(t, topRight, uint32(0xf000))
	assert.Less(t, bottomLeft, uint32(0x1000))
}

func TestAReplacedOrRemovedPhotoLosesItsURL(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, picture := e.User("ada"), whiteLeftPhoto(t, png.Encode)
	standard := ownAccount(t, ada).Photo
	upload := func() string { return attemptPhotoUpload(t, ada, "photo", picture).Is(t, 200).JSON200.Photo }

	first, second := upload(), upload()
	assert.Equal(t, second, ownAccount(t, ada).Photo)
	fetchPhoto(t, e, first).Fails(t, 404, "NOT_FOUND")
	fetchPhoto(t, e, second).Is(t, 200)

	for range 2 {
		assert.Equal(t, standard, st.Call(ada.DeletePhotoWithResponse(t.Context())).Is(t, 200).JSON200.Photo)
	}
	fetchPhoto(t, e, second).Fails(t, 404, "NOT_FOUND")
	fetchPhoto(t, e, standard).Is(t, 200)

	last := upload()
	st.Call(ada.DeleteMeWithResponse(t.Context())).Is(t, 200)
	fetchPhoto(t, e, last).Fails(t, 404, "NOT_FOUND")
}

func TestARefusedPhotoSaysWhyAndKeepsTheOldOne(t *testing.T) {
	t.Parallel()
	e := st.New(t)
	ada, picture := e.User("ada"), whiteLeftPhoto(t, png.Encode)
	largest := append(slices.Clone(picture), make([]byte, 5<<20-len(picture))...)
	kept := attemptPhotoUpload(t, ada, "photo", largest).Is(t, 200).JSON200.Photo

	attemptPhotoUpload(t, ada, "photo", append(largest, 0)).Fails(t, 413, "PAYLOAD_TOO_LARGE")
	const gifOf9000By9000 = "GIF89a\x28\x23\x28\x23\x00\x00\x00"
	assert.Contains(t, attemptPhotoUpload(t, ada, "photo", []byte(gifOf9000By9000)).Fails(t, 413, "PAYLOAD_TOO_LARGE").Message, "64 megapixels")
	for _, other := range []string{"", `<svg xmlns="http://www.w3.org/2000/svg"/>`} {
		refusal := attemptPhotoUpload(t, ada, "photo", []byte(other)).Fails(t, 415, "UNSUPPORTED_MEDIA_TYPE")
		assert.Contains(t, refusal.Message, "JPEG, PNG, GIF or WebP")
	}
	attemptPhotoUpload(t, ada, "photo", picture[:len(picture)/2]).Fails(t, 400, "VALIDATION_ERROR")
	assert.Equal(t, []string{"avatar"}, st.Fields(attemptPhotoUpload(t, ada, "avatar", picture).Fails(t, 400, "VALIDATION_ERROR")))

	sendAs := func(contentType, body string) st.Result[*client.SetPhotoReply] {
		return st.Call(ada.SetPhotoWithBodyWithResponse(t.Context(), contentType, strings.NewReader(body)))
	}
	assert.Contains(t, sendAs("image/png", string(picture)).Fails(t, 415, "UNSUPPORTED_MEDIA_TYPE").Message, "multipart/form-data")
	sendAs("multipart/form-data; boundary=b", "--b--\r\n").Fails(t, 400, "MISSING_FIELD")
	sendAs("multipart/form-data; boundary=b", "--b\r\nContent-Disposition: form-data; name=photo\r\n\r\nGIF8").Fails(t, 400, "VALIDATION_ERROR")
	assert.Equal(t, kept, ownAccount(t, ada).Photo)
}
