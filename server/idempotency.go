package server

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"regexp"

	"github.com/taskwell/taskwell/gen/api"
	"github.com/taskwell/taskwell/server/format"
	"github.com/taskwell/taskwell/server/internal/fields"
	"github.com/taskwell/taskwell/server/internal/metadata"
	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/internal/refusal"
	"github.com/taskwell/taskwell/server/internal/tasks"
	"github.com/taskwell/taskwell/server/internal/throttle"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

// replayedHeader is the value of Idempotency-Replayed.
const replayedHeader = "true"

// replayedIf is Idempotency-Replayed on a reply whose status does not tell a repeat.
func replayedIf(replayed bool) *string {
	if replayed {
		return new(replayedHeader)
	}
	return nil
}

var idPadding = regexp.MustCompile(`/[+0]+`)

// endpointOf is what a key is bound to. Without padding, an id has one spelling and a bounded length.
func endpointOf(c *pipeline.Call) string {
	return c.Request.Method + " " + idPadding.ReplaceAllString(c.Request.URL.Path, "/")
}

// writeOnce is write under an optional Idempotency-Key. A repeat of the request
// gets the first reply, with replayed set, and changes nothing.
//
// The key is taken by the same transaction, as its last step. So a refused or
// interrupted request leaves the key free, and of simultaneous copies one
// commits while the others roll back and find its record.
func writeOnce[T any](ctx context.Context, s *Server, key *string, fn func(*tasks.Tx) (T, error)) (reply T, replayed bool, err error) {
	c := pipeline.CallOf(ctx)
	// A queued write has its number, which lasts longer than a key.
	if key == nil || replicaWriteOf(c) != nil {
		reply, err = write(ctx, s, fn)
		return reply, false, err
	}
	// Marshal sorts keys, so spacing and field order do not count.
	payload, err := json.Marshal(withDueDatesInUTC(c.Body))
	if err != nil {
		return reply, false, err
	}
	fingerprint := sha256.Sum256(payload)
	record := store.IdempotencyRecord{
		UserID: c.Caller.ID, Key: []byte(*key), Endpoint: endpointOf(c), Fingerprint: fingerprint[:],
	}

	err = s.store.Write(c, func(tx *store.Tx) (err error) {
		if reply, err = fn(s.tasks.Within(c, actorOf(c), tx)); err != nil {
			return err
		}
		if record.Reply, err = json.Marshal(reply); err != nil {
			return err
		}
		record.ExpiresAt = tx.Now.Add(s.cfg.IdempotencyTTL)
		return tx.InsertIdempotencyRecord(c, &record)
	})
	if err == nil || errors.Is(err, store.ErrUnavailable) {
		return reply, false, err
	}

	// A repeat can also fail because of what the first request did, or of what has changed since.
	first, findErr := s.store.IdempotencyRecord(c, record.UserID, record.Key, s.now())
	var stored T
	switch {
	case errors.Is(findErr, store.ErrNotFound) && errors.Is(err, store.ErrDuplicate):
		return stored, false, throttle.ErrBusy // the record expired this very moment
	case findErr != nil:
		return stored, false, refusal.IfMissing(findErr, err)
	case first.Endpoint != record.Endpoint:
		return stored, false, problem.New(problem.IdempotencyScopeConflict,
			"This Idempotency-Key was used for "+first.Endpoint+". Use a new key for each new request.")
	case !bytes.Equal(first.Fingerprint, record.Fingerprint):
		return stored, false, problem.New(problem.IdempotencyKeyReused,
			"This Idempotency-Key was used with another payload. Use a new key for each new request.")
	}
	err = json.Unmarshal(first.Reply, &stored)
	fillInDefaults(&stored)
	return stored, true, err
}

// fillInDefaults makes a reply that an earlier release stored fit today's contract.
func fillInDefaults(reply any) {
	switch reply := reply.(type) {
	case *api.Project:
		reply.Metadata = cmp.Or(reply.Metadata, metadata.View(""))
	case *api.Task:
		tasks.FillInDefaults(reply)
	case *[]api.BatchResult:
		for _, result := range *reply {
			if result.Task != nil {
				tasks.FillInDefaults(result.Task)
			}
		}
	}
}

// withDueDatesInUTC makes one payload of all spellings of an instant, also where
// validation keeps the offset. It changes value in place.
func withDueDatesInUTC(value any) any {
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			withDueDatesInUTC(item)
		}
	case map[string]any:
		for name, member := range value {
			if text, ok := member.(string); ok && name == "dueDate" {
				due := fields.DueOf(text)
				value[name] = format.Due(due.At.UTC(), due.AllDay)
			}
			withDueDatesInUTC(member)
		}
	}
	return value
}
