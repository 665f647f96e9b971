package server

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"regexp"

	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// replayedHeader is the value of Idempotency-Replayed.
const replayedHeader = "true"

var idPadding = regexp.MustCompile(`/[+0]+`)

// endpoint is what a key is bound to. Without padding, an id has one spelling and a bounded length.
func (c *call) endpoint() string {
	return c.request.Method + " " + idPadding.ReplaceAllString(c.request.URL.Path, "/")
}

// write runs fn as one transaction and returns what it made.
func write[T any](s *Server, c *call, fn func(*store.Tx) (T, error)) (made T, err error) {
	err = s.store.Write(c, func(tx *store.Tx) (err error) {
		made, err = fn(tx)
		return err
	})
	return made, err
}

// writeOnce is write under an optional Idempotency-Key. A repeat of the request
// gets the first reply, with replayed set, and changes nothing.
//
// The key is taken by the same transaction, as its last step. So a refused or
// interrupted request leaves the key free, and of simultaneous copies one
// commits while the others roll back and find its record.
func writeOnce[T any](s *Server, c *call, key *string, fn func(*store.Tx) (T, error)) (reply T, replayed bool, err error) {
	if key == nil {
		reply, err = write(s, c, fn)
		return reply, false, err
	}
	// Marshal sorts keys, so spacing and field order do not count.
	payload, err := json.Marshal(c.body)
	if err != nil {
		return reply, false, err
	}
	fingerprint := sha256.Sum256(payload)
	record := store.IdempotencyRecord{
		UserID: c.caller.ID, Key: []byte(*key), Endpoint: c.endpoint(), Fingerprint: fingerprint[:],
	}

	reply, err = write(s, c, func(tx *store.Tx) (T, error) {
		made, err := fn(tx)
		if err != nil {
			return made, err
		}
		if record.Reply, err = json.Marshal(made); err != nil {
			return made, err
		}
		record.ExpiresAt = tx.Now.Add(s.cfg.IdempotencyTTL)
		return made, tx.InsertIdempotencyRecord(c, &record)
	})
	if err == nil || errors.Is(err, store.ErrUnavailable) {
		return reply, false, err
	}

	// A repeat can also fail because of what the first request did, or of what has changed since.
	first, findErr := s.store.IdempotencyRecord(c, record.UserID, record.Key, s.now())
	var stored T
	switch {
	case errors.Is(findErr, store.ErrNotFound) && errors.Is(err, store.ErrDuplicate):
		return stored, false, errBusy // the record expired this very moment
	case findErr != nil:
		return stored, false, ifMissing(findErr, err)
	case first.Endpoint != record.Endpoint:
		return stored, false, problem.New(problem.IdempotencyScopeConflict,
			"This Idempotency-Key was used for "+first.Endpoint+". Use a new key for each new request.")
	case !bytes.Equal(first.Fingerprint, record.Fingerprint):
		return stored, false, problem.New(problem.IdempotencyKeyReused,
			"This Idempotency-Key was used with another payload. Use a new key for each new request.")
	}
	err = json.Unmarshal(first.Reply, &stored)
	return stored, true, err
}
