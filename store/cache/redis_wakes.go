package cache

import (
	"context"
	"errors"
	"os"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/redis/go-redis/v9"
)

// A wake-up message is the sender's id and then user ids, or everyone, parted by spaces.
const everyone = "*"

const (
	// publishInterval lets a burst of writes share one message.
	publishInterval = 20 * time.Millisecond
	// heartbeatInterval is how long a silent subscription is trusted.
	heartbeatInterval = 3 * time.Second
	maxOutgoing       = 10_000
)

func (s *shared) wakeChannel() string { return s.options.Namespace + ":wake" }

func (s *shared) Wake(userIDs ...int64) {
	s.listeners.Wake(userIDs...)
	s.outgoing.add(userIDs)
}

// publishWakes returns when l has broken.
func (s *shared) publishWakes(l *link) error {
	for {
		select {
		case <-l.ctx.Done():
			return l.ctx.Err()
		case <-s.outgoing.ready:
		}
		if users := s.outgoing.take(); users != "" {
			ctx, cancel := context.WithTimeout(l.ctx, connectTimeout)
			err := l.client.Publish(ctx, s.wakeChannel(), s.instance+users).Err()
			cancel()
			if err != nil {
				s.outgoing.addEveryone()
				return err
			}
		}
		pause(l.ctx, publishInterval)
	}
}

// receiveWakes returns when l has broken. A connection can die in silence, so
// a quiet one has to answer a ping.
func (s *shared) receiveWakes(l *link) error {
	pinged := false
	for {
		reply, err := l.wakes.ReceiveTimeout(l.ctx, heartbeatInterval)
		switch {
		case err == nil:
			pinged = false
			if message, ok := reply.(*redis.Message); ok {
				s.deliver(message.Payload)
			}
		case errors.Is(err, os.ErrDeadlineExceeded) && !pinged:
			pinged = true
			if err := l.wakes.Ping(l.ctx); err != nil {
				return err
			}
		default:
			return err
		}
	}
}

func (s *shared) deliver(payload string) {
	sender, users, _ := strings.Cut(payload, " ")
	if sender == s.instance {
		return
	}
	if users == everyone {
		s.wakeAll()
		return
	}
	for user := range strings.FieldsSeq(users) {
		if id, err := strconv.ParseInt(user, 10, 64); err == nil {
			s.listeners.Wake(id)
		}
	}
}

// outgoingWakes collects the users to announce, through an outage if need be.
// When it cannot name them all, it names everyone.
type outgoingWakes struct {
	ready chan struct{}

	mu  sync.Mutex
	ids map[int64]struct{}
	all bool
}

func (o *outgoingWakes) add(userIDs []int64) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.ids == nil {
		o.ids = map[int64]struct{}{}
	}
	for _, id := range userIDs {
		o.ids[id] = struct{}{}
	}
	if len(o.ids) > maxOutgoing {
		o.ids, o.all = nil, true
	}
	signal(o.ready)
}

func (o *outgoingWakes) addEveryone() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.all = true
	signal(o.ready)
}

// take empties the collection into the part of a message that follows the sender.
func (o *outgoingWakes) take() string {
	o.mu.Lock()
	ids, all := o.ids, o.all
	o.ids, o.all = nil, false
	o.mu.Unlock()

	if all {
		return " " + everyone
	}
	var users []byte
	for id := range ids {
		users = strconv.AppendInt(append(users, ' '), id, 10)
	}
	return string(users)
}
