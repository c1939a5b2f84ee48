package modbus

import (
	"fmt"
	"strconv"
	"time"
)

// Direction says whether traced bytes were sent, accepted or discarded.
type Direction string

// The directions.
const (
	Sent      Direction = "sent"
	Received  Direction = "received"
	Discarded Direction = "discarded" // an echo, noise, or a damaged or late frame
)

// TraceEvent is some bytes that crossed the link.
type TraceEvent struct {
	Time      time.Time
	Mode      Mode
	Direction Direction
	Length    int
	// Bytes is a copy that the receiver may keep. It is nil for a Secret request and its reply. After the
	// first such request it is also nil for discarded bytes, which could be a late copy of either.
	Bytes []byte
}

// String returns the direction and the bytes: as hex, or as quoted text in ASCII mode.
func (e TraceEvent) String() string {
	switch {
	case e.Bytes == nil:
		return fmt.Sprintf("%-9s (%d bytes withheld)", e.Direction, e.Length)
	case e.Mode == ASCII:
		return fmt.Sprintf("%-9s %s", e.Direction, strconv.QuoteToASCII(string(e.Bytes)))
	default:
		return fmt.Sprintf("%-9s % X", e.Direction, e.Bytes)
	}
}

func (c *Client) trace(direction Direction, data []byte, secret bool) {
	if c.config.Trace == nil || len(data) == 0 {
		return
	}
	event := TraceEvent{Time: time.Now(), Mode: c.config.Mode, Direction: direction, Length: len(data)}
	if !secret {
		event.Bytes = append(event.Bytes, data...)
	}
	c.config.Trace(event)
}
