package token

import (
	"crypto/rand"
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"
)

// APIPrefix starts every API token, so that people and secret scanners know one.
const APIPrefix = "twk_"

// NewAPI makes an API token. It names its user, so that it can be looked up in
// that user's part of the cache.
func NewAPI(userID int64) (raw string, hash []byte) {
	raw = fmt.Sprintf("%s%d_%s", APIPrefix, userID, rand.Text()+rand.Text()[:14])
	return raw, hashAPI(raw)
}

// ParseAPI reads an API token. Only finding the hash shows that it is genuine.
func ParseAPI(raw string) (userID int64, hash []byte, err error) {
	number, _, _ := strings.Cut(strings.TrimPrefix(raw, APIPrefix), "_")
	if userID, err = strconv.ParseInt(number, 10, 64); err != nil {
		return 0, nil, ErrInvalid
	}
	return userID, hashAPI(raw), nil
}

// hashAPI needs no key or stretching: the token holds 200 random bits.
func hashAPI(raw string) []byte {
	sum := sha256.Sum256([]byte(raw))
	return sum[:]
}
