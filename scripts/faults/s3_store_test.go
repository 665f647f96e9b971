//go:build faults && s3

package faults_test

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"
	"github.com/stretchr/testify/require"

	"github.com/taskwell/taskwell/cmd/taskwell/binarytest"
)

// s3Folder is a prefix of its own in the bucket that TEST_S3_URL names.
type s3Folder struct {
	t              *testing.T
	url            *url.URL
	client         *minio.Client
	bucket, prefix string

	// These spoil the way through proxied.
	down, withholdReplies atomic.Bool
}

func newS3Folder(t *testing.T) *s3Folder {
	t.Helper()
	at, err := url.Parse(os.Getenv("TEST_S3_URL"))
	require.NoError(t, err)
	require.NotEmpty(t, at.Host, "set TEST_S3_URL, as in http://KEY:SECRET@127.0.0.1:8333/bucket")
	f := &s3Folder{t: t, url: at.JoinPath(rand.Text())}
	f.bucket, f.prefix, _ = strings.Cut(strings.TrimPrefix(f.url.Path, "/")+"/", "/")
	secret, _ := at.User.Password()
	f.client, err = minio.New(at.Host, &minio.Options{
		Creds: credentials.NewStaticV4(at.User.Username(), secret, ""), Secure: at.Scheme == "https", Region: cmp.Or(at.Query().Get("region"), "us-east-1"),
	})
	require.NoError(t, err)
	// A store that has just started fails at first, and is slow to take a bucket's first object.
	eventually(t, "the bucket exists or can be made", func() bool {
		exists, _ := f.client.BucketExists(t.Context(), f.bucket)
		return exists || f.client.MakeBucket(t.Context(), f.bucket, minio.MakeBucketOptions{}) == nil
	})
	_, err = f.client.PutObject(t.Context(), f.bucket, f.prefix+"first", strings.NewReader("a"), 1, minio.PutObjectOptions{})
	require.NoError(t, err)
	f.empty()
	t.Cleanup(f.empty)
	return f
}

func (f *s3Folder) direct() binarytest.Settings { return binarytest.Settings{"S3_URL": f.url.String()} }

// proxied keeps the Host that the request was signed for.
func (f *s3Folder) proxied() binarytest.Settings {
	forward := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: f.url.Scheme, Host: f.url.Host})
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case f.down.Load():
			panic(http.ErrAbortHandler)
		case f.withholdReplies.Load():
			forward.ServeHTTP(httptest.NewRecorder(), r)
			<-r.Context().Done()
		default:
			forward.ServeHTTP(w, r)
		}
	}))
	f.t.Cleanup(front.Close)
	at := *f.url
	at.Scheme, at.Host = "http", front.Listener.Addr().String()
	return binarytest.Settings{"S3_URL": at.String()}
}

func (f *s3Folder) keys() (keys []string) {
	for object := range f.client.ListObjects(context.Background(), f.bucket, minio.ListObjectsOptions{Prefix: f.prefix, Recursive: true}) {
		require.NoError(f.t, object.Err)
		keys = append(keys, object.Key)
	}
	return keys
}

func (f *s3Folder) await(objects int) {
	f.t.Helper()
	eventually(f.t, fmt.Sprint(objects, " objects are left"), func() bool { return len(f.keys()) == objects })
}

func (f *s3Folder) empty() {
	for _, key := range f.keys() {
		require.NoError(f.t, f.client.RemoveObject(context.Background(), f.bucket, key, minio.RemoveObjectOptions{}))
	}
}
