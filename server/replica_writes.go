package server

import (
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"github.com/taskwell/taskwell/server/internal/pipeline"
	"github.com/taskwell/taskwell/server/problem"
	"github.com/taskwell/taskwell/store"
)

const replicaWriteHeader = "Replica-Write"

// replicaWrite is a request's place in the queue of an offline client.
type replicaWrite struct {
	userID      int64
	replica     string
	first, last int64
}

// replicaWriteOf is nil for a request without the header.
func replicaWriteOf(c *pipeline.Call) *replicaWrite {
	header := c.HeaderValue(replicaWriteHeader)
	if header == "" {
		return nil
	}
	// The contract has checked the form, and that the numbers fit.
	number := func(digits string) int64 {
		n, _ := strconv.ParseInt(digits, 10, 64)
		return n
	}
	parts := strings.Split(header, ":")
	first, last, _ := strings.Cut(parts[2], "-")
	return &replicaWrite{userID: number(parts[0]), replica: parts[1], first: number(first), last: number(cmp.Or(last, first))}
}

// stepOnce runs one transaction of a queued write, unless the server has had that
// write before. The one that finishes it spends its numbers.
func (s *Server) stepOnce(c *pipeline.Call, w *replicaWrite, run step) (done bool, err error) {
	switch {
	case w.userID != c.Caller.ID:
		return false, problem.New(problem.WrongUser, "This write was queued by another user. Keep it until they sign in again.")
	case w.last < w.first:
		return false, problem.Invalid(replicaWriteHeader, "must have its lower number first")
	}

	var ran bool
	err = s.store.Write(c, func(tx *store.Tx) error {
		replica, err := w.claim(c, tx)
		if ran = err == nil; !ran {
			return err
		}
		if done, err = run(s.tasks.Within(c, actorOf(c), tx)); err != nil || !done {
			return err
		}
		return tx.AdvanceReplica(c, replica, w.last, nil)
	})
	if err != nil && ran && w.first == w.last {
		err = s.makeFinal(c, w, err)
	}
	return done, err
}

// claim locks the replica, and fails if the write is not new to it.
func (w *replicaWrite) claim(c *pipeline.Call, tx *store.Tx) (*store.Replica, error) {
	replica, err := tx.LockReplica(c, w.userID, w.replica)
	if err != nil || w.first > replica.LastWrite {
		return replica, err
	}
	settled := replica.LastWrite
	if len(replica.Refusal) > 0 {
		if w.first == replica.LastWrite {
			var refusal problem.Error
			return nil, cmp.Or[error](json.Unmarshal(replica.Refusal, &refusal), &refusal)
		}
		settled-- // so that the client goes on to hear of the refusal
	}
	return nil, &problem.Error{
		Code: problem.WriteRepeated, LastWrite: settled,
		Message: fmt.Sprintf("Nothing was changed, because this replica's writes up to %d have arrived before. Send those after them.", settled),
	}
}

// makeFinal spends the number of a refused write. Otherwise a delayed copy could
// succeed after the client had rolled the write back. If a copy has done so by
// now, that is the answer instead.
func (s *Server) makeFinal(c *pipeline.Call, w *replicaWrite, failure error) error {
	refusal := pipeline.ProblemOf(failure)
	if problem.Statuses[refusal.Code] >= http.StatusInternalServerError || refusal.RetryAfter > 0 {
		return failure
	}
	encoded, err := json.Marshal(refusal)
	if err != nil {
		return err
	}
	return cmp.Or(s.store.Write(c, func(tx *store.Tx) error {
		replica, err := w.claim(c, tx)
		if err != nil {
			return err
		}
		return tx.AdvanceReplica(c, replica, w.last, encoded)
	}), failure)
}
