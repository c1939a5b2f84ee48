package modbus

import (
	"errors"
	"time"
)

// Stats is a Client's state and what it has counted since it was made.
type Stats struct {
	Connected bool
	Echo      bool // the link has been found to return what is sent

	Requests       uint64 // frames sent
	Replies        uint64 // matching replies, exceptions included
	Exceptions     uint64
	Timeouts       uint64
	ChecksumErrors uint64
	Mismatches     uint64
	LateFrames     uint64 // valid frames that came when no request wanted them: try a longer Timeout
	DiscardedBytes uint64 // all that was received, except this client's replies and echoes
	Redials        uint64 // connections made after the first

	// ForeignRequests counts the requests heard from another master on an RTU or ASCII line.
	ForeignRequests uint64

	// EarlyTimeouts counts the Timeouts that came between a connect and the first reply, of units
	// that have answered since. If they are most of them, try a ConnectPause.
	EarlyTimeouts uint64
	// FirstAnswerAfter is the time from connecting to the first request that was answered, on the
	// last connection that began with a timeout.
	FirstAnswerAfter time.Duration

	// ResponseTime is that of the last reply, from the start of the request to the end of the reply.
	ResponseTime time.Duration
}

// Stats returns the counters. It does not wait for a request in flight.
func (c *Client) Stats() Stats {
	c.statsMu.Lock()
	defer c.statsMu.Unlock()
	return c.stats
}

func (c *Client) count(change func(*Stats)) {
	c.statsMu.Lock()
	defer c.statsMu.Unlock()
	change(&c.stats)
}

func (s *Stats) addFailure(err error) {
	switch {
	case errors.Is(err, ErrTimeout):
		s.Timeouts++
	case errors.Is(err, ErrChecksum):
		s.ChecksumErrors++
	case errors.Is(err, ErrMismatch):
		s.Mismatches++
	}
}
