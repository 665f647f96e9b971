package main

import (
	"context"
	"errors"
	"io"
	"sync/atomic"
	"time"

	"github.com/modelcontextprotocol/go-sdk/jsonrpc"
	"github.com/modelcontextprotocol/go-sdk/mcp"
)

// lastAnswerPatience bounds the wait for each answer that is open when the input ends.
const lastAnswerPatience = 10 * time.Second

// answeringAll holds back the end of the input until every request has its answer.
// The SDK would drop those under way, and so all that a script pipes in.
type answeringAll struct{ mcp.Transport }

func (t answeringAll) Connect(ctx context.Context) (mcp.Connection, error) {
	inner, err := t.Transport.Connect(ctx)
	return &countingConnection{Connection: inner, answered: make(chan struct{}, 1)}, err
}

type countingConnection struct {
	mcp.Connection
	open     atomic.Int64
	answered chan struct{}
}

func (c *countingConnection) Read(ctx context.Context) (jsonrpc.Message, error) {
	message, err := c.Connection.Read(ctx)
	if request, ok := message.(*jsonrpc.Request); ok && request.IsCall() {
		c.open.Add(1)
	}
	for errors.Is(err, io.EOF) && c.open.Load() > 0 {
		select {
		case <-c.answered:
		case <-time.After(lastAnswerPatience):
			return nil, err
		}
	}
	return message, err
}

func (c *countingConnection) Write(ctx context.Context, message jsonrpc.Message) error {
	err := c.Connection.Write(ctx, message)
	if _, ok := message.(*jsonrpc.Response); ok {
		c.open.Add(-1)
		select {
		case c.answered <- struct{}{}:
		default:
		}
	}
	return err
}
