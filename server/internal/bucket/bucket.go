// Package bucket keeps objects in an S3-compatible store. Its URL is the only source
// of credentials and region: no environment, file or metadata service is asked.
package bucket

import (
	"cmp"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"time"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"
)

const (
	dialTimeout = 5 * time.Second
	// silence is how long the store may neither take nor send a byte.
	silence = 30 * time.Second
	// getTimeout covers all attempts to begin a download. Unlike an upload, that leaves the store nothing to finish first.
	getTimeout = 10 * time.Second
	attempts   = 2
)

// ErrNoObject means that the store answers, and does not have the object.
var ErrNoObject = errors.New("the object is not in the bucket")

var errNoAnswer = fmt.Errorf("the bucket gave no answer in %s", getTimeout)

// Bucket is safe for concurrent use.
type Bucket struct {
	at     Location
	client minio.Core
}

// New makes a client, without connecting.
func New(url string) (*Bucket, error) {
	at, err := ParseURL(url)
	if err != nil {
		return nil, err
	}
	client, err := minio.New(at.Host, &minio.Options{
		Creds: credentials.NewStaticV4(at.AccessKey, at.SecretKey, ""), Region: at.Region, Secure: at.Secure, MaxRetries: attempts,
		Transport: &http.Transport{
			Proxy: http.ProxyFromEnvironment, DialContext: dial, MaxIdleConnsPerHost: 16, IdleConnTimeout: silence / 2, DisableCompression: true,
		},
	})
	if err != nil {
		return nil, errors.New("must name the store's own host, with the bucket after it")
	}
	client.SetS3EnableDualstack(false) // or Amazon's host would be exchanged for another
	return &Bucket{at: at, client: minio.Core{Client: client}}, nil
}

// Put stores an object whole or not at all. The store checks it against the digest.
func (b *Bucket) Put(ctx context.Context, key string, content *io.SectionReader, sha256 []byte) error {
	_, err := b.client.PutObject(ctx, b.at.Name, b.at.Prefix+key, content, content.Size(), "", hex.EncodeToString(sha256),
		minio.PutObjectOptions{DisableContentSha256: true}) // a plain body, which every store takes, in place of signed chunks
	return err
}

// Get reads an object from an offset on.
func (b *Bucket) Get(ctx context.Context, key string, offset int64) (io.ReadCloser, error) {
	var options minio.GetObjectOptions
	if offset > 0 {
		if err := options.SetRange(offset, 0); err != nil {
			return nil, err
		}
	}
	ctx, cancel := context.WithCancelCause(ctx)
	deadline := time.AfterFunc(getTimeout, func() { cancel(errNoAnswer) })
	content, _, _, err := b.client.GetObject(ctx, b.at.Name, b.at.Prefix+key, options)
	deadline.Stop()
	if err == nil {
		return download{content, cancel}, nil
	}
	defer cancel(nil)
	if isMissing(err) {
		return nil, ErrNoObject
	}
	return nil, cmp.Or(context.Cause(ctx), err)
}

// download releases its context when it is closed.
type download struct {
	io.ReadCloser
	cancel context.CancelCauseFunc
}

func (d download) Close() error {
	defer d.cancel(nil)
	return d.ReadCloser.Close()
}

// Remove deletes an object, which need not exist.
func (b *Bucket) Remove(ctx context.Context, key string) error {
	if err := b.client.RemoveObject(ctx, b.at.Name, b.at.Prefix+key, minio.RemoveObjectOptions{}); !isMissing(err) {
		return err
	}
	return nil
}

func isMissing(err error) bool { return minio.ToErrorResponse(err).Code == minio.NoSuchKey }

func dial(ctx context.Context, network, address string) (net.Conn, error) {
	conn, err := (&net.Dialer{Timeout: dialTimeout}).DialContext(ctx, network, address)
	if err != nil {
		return nil, err
	}
	return watchedConn{conn}, nil
}

// watchedConn fails when the store goes silent, and lets a transfer that moves take any time.
type watchedConn struct{ net.Conn }

func (c watchedConn) Read(p []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(silence)) // if this fails, so does the read
	return c.Conn.Read(p)
}

func (c watchedConn) Write(p []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(silence)) // also that of the read which awaits the reply
	return c.Conn.Write(p)
}
