package bucket

import (
	"cmp"
	"errors"
	"net/url"
	"strings"

	"github.com/minio/minio-go/v7/pkg/s3utils"
)

const defaultRegion = "us-east-1"

// Location is all that a URL says of a bucket.
type Location struct {
	Host   string
	Secure bool
	Region string
	Name   string
	// Prefix is empty, or ends in a slash.
	Prefix               string
	AccessKey, SecretKey string
}

// ParseURL reads https://KEY:SECRET@host/bucket/prefix?region=name. Its errors quote
// nothing, since any part of a mistyped URL may be the secret.
func ParseURL(text string) (Location, error) {
	u, err := url.Parse(text)
	switch {
	case err != nil, u.Fragment != "", u.Host != "" && strings.Contains(u.EscapedPath()+u.RawQuery, "@"):
		return Location{}, errors.New("not a valid URL; percent-encode special characters in the secret key (/ as %2F, # as %23, ? as %3F, % as %25)")
	case u.Scheme != "https" && u.Scheme != "http", u.Hostname() == "":
		return Location{}, errors.New("must start with https:// or http:// and name the store's host")
	}
	options, err := url.ParseQuery(u.RawQuery)
	region := options.Get("region")
	if options.Del("region"); err != nil || len(options) > 0 {
		return Location{}, errors.New("takes no option but region")
	}

	at := Location{
		Host: u.Host, Secure: u.Scheme == "https", AccessKey: u.User.Username(),
		// With a region given, the client never asks for one.
		Region: cmp.Or(region, s3utils.GetRegionFromURL(url.URL{Host: u.Hostname()}), defaultRegion),
	}
	if at.SecretKey, _ = u.User.Password(); (at.AccessKey == "") != (at.SecretKey == "") {
		return Location{}, errors.New("needs both the access key and the secret key, as KEY:SECRET@host")
	}
	if at.Name, at.Prefix, _ = strings.Cut(strings.Trim(u.Path, "/"), "/"); at.Prefix != "" {
		at.Prefix += "/"
	}
	if s3utils.CheckValidBucketName(at.Name) != nil {
		return Location{}, errors.New("must have the name of a bucket after the host")
	}
	return at, nil
}
