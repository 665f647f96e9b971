package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestOnlyASmallHeapGetsMoreHeadroomThanTheDefault(t *testing.T) {
	t.Parallel()
	assert.Equal(t, 2*defaultGCPercent, gcPercentFor(minHeadroom/2))
	assert.Equal(t, defaultGCPercent, gcPercentFor(minHeadroom))
	assert.Equal(t, defaultGCPercent, gcPercentFor(1<<30))
	assert.Equal(t, gcPercentFor(4<<20), gcPercentFor(0))
}
