package client

import "time"

// SetStreamSilence spares tests the wait for three heartbeats.
func (t *Taskwell) SetStreamSilence(silence time.Duration) { t.streamSilence = silence }
