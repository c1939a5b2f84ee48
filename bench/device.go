//go:build linux

package main

import (
	"encoding/binary"
	"math/rand/v2"
	"sync"
	"time"
)

const (
	registers = 100
	// A register's value moves between lowest and highest. Above alarmLimit, the server raises an alarm.
	lowest, highest, alarmLimit = 100, 900, 1000
	// stampPeriod is the period, in milliseconds, after which a timestamp in a register wraps around.
	stampPeriod = 30000
)

// condition is how a simulated device behaves.
type condition int

const (
	healthy condition = iota
	silent            // it answers nothing
	hangsUp           // it closes the connection at each request
	hot               // its last register is above the alarm limit
	stamped           // its first register is the time of the reply
	hurried           // a second's changes happen between any two polls
)

// device is a simulated device with 100 registers. It counts how much has been read from it.
type device struct {
	mu        sync.Mutex
	condition condition
	random    *rand.Rand
	values    [registers]int
	movedAt   time.Time

	read, polls int // registers, and requests that held the first of them
	first, last time.Time
}

func newDevice(seed uint64) *device {
	d := &device{random: rand.New(rand.NewPCG(seed, 0)), movedAt: time.Now()} //nolint:gosec // A run must be repeatable.
	for i := range d.values {
		d.values[i] = lowest + d.random.IntN(highest-lowest)
	}
	return d
}

// answer appends register values to a reply, unless the device's condition prevents a reply. It returns that
// condition.
func (d *device) answer(reply []byte, first, count int) ([]byte, condition) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.condition == silent || d.condition == hangsUp {
		return nil, d.condition
	}
	now := time.Now()
	d.catchUp(now)
	values := d.values
	switch d.condition {
	case hot:
		values[registers-1] = alarmLimit + 1
	case stamped:
		values[0] = stampOf(now)
	}
	for _, value := range values[first : first+count] {
		reply = binary.BigEndian.AppendUint16(reply, uint16(value))
	}
	if d.read += count; first == 0 {
		if d.polls++; d.polls == 1 {
			d.first = now
		}
		d.last = now
	}
	return reply, d.condition
}

// stampOf encodes a time as a register's value. It is negative, so that it cannot raise an alarm or be taken
// for an ordinary value.
func stampOf(t time.Time) int { return -1 - int(t.UnixMilli()%stampPeriod) }

// sinceStamp returns how long ago a stamp was made, to the millisecond.
func sinceStamp(stamp int, now time.Time) time.Duration {
	return time.Duration((stamp-stampOf(now)+stampPeriod)%stampPeriod) * time.Millisecond
}

// catchUp moves each register by 1 to 3, with a chance of one in five, for each second that has passed.
func (d *device) catchUp(now time.Time) {
	if d.condition == hurried {
		d.movedAt = now.Add(-time.Second)
	}
	for ; now.Sub(d.movedAt) >= time.Second; d.movedAt = d.movedAt.Add(time.Second) {
		for i := range d.values {
			steps := [...]int{-3, -2, -1, 1, 2, 3}
			if draw := d.random.IntN(5 * len(steps)); draw < len(steps) {
				d.values[i] = min(max(d.values[i]+steps[draw], lowest), highest)
			}
		}
	}
}

// missed returns how many of the polls that were due each second did not come. A late poll does not count if
// the next one catches up.
func (d *device) missed(from, to time.Time) int {
	if d.polls == 0 {
		return int(to.Sub(from) / time.Second)
	}
	const grace = time.Second / 2
	before, after := (d.first.Sub(from)-grace)/time.Second, (to.Sub(d.last)-grace)/time.Second
	between := int(d.last.Sub(d.first).Round(time.Second)/time.Second) + 1 - d.polls
	return int(before+after) + max(0, between)
}
