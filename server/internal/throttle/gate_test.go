package throttle_test

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/taskwell/taskwell/server/internal/throttle"
)

func TestAWideGateCapsEachUserAndAllTogether(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const ada, bob, cleo = 1, 2, 3
		gate, finish := throttle.NewWideGate(3, 2), make(chan struct{})
		defer close(finish)
		var begun atomic.Int64
		arrive := func(userID int64) <-chan error {
			outcome := make(chan error, 1)
			go func() {
				outcome <- gate.Run(t.Context(), userID, func() error {
					begun.Add(1)
					<-finish
					return nil
				})
			}()
			synctest.Wait()
			return outcome
		}

		arrive(ada)
		arrive(ada)
		beyondHers := arrive(ada)
		assert.EqualValues(t, 2, begun.Load())
		arrive(bob)
		beyondAll := arrive(cleo)
		assert.EqualValues(t, 3, begun.Load())

		waitingSince := time.Now()
		assert.ErrorIs(t, <-beyondHers, throttle.ErrBusy)
		assert.ErrorIs(t, <-beyondAll, throttle.ErrBusy)
		assert.Equal(t, throttle.GatePatience, time.Since(waitingSince))

		arrive(cleo)
		finish <- struct{}{}
		synctest.Wait()
		assert.EqualValues(t, 4, begun.Load(), "one that waits takes the slot that is freed")
	})
}
