package wire_test

import (
	"errors"
	"fmt"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// abandonRead sends a read and closes the client before the reply comes, as a killed process does.
func (r *rig) abandonRead() {
	r.Helper()
	before := r.client.Stats().Requests
	done := make(chan error)
	go func() { done <- r.read(7, 1) }()
	for r.client.Stats().Requests == before {
		time.Sleep(time.Millisecond)
	}

	time.Sleep(50 * time.Millisecond) // for the request to cross the line
	r.must(r.client.Close())
	r.want(<-done, modbus.ErrClosed)
}

func TestReplyToThePreviousClientOfAGatewayIsDropped(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.faults("pass-through", "late:delay=700ms")
		r.abandonRead()
		r.connect(modbus.Config{})
		values, err := r.client.ReadHoldingRegisters(r.Context(), 1, 20, 1)
		r.check(err == nil && values[0] == 1007, "the fault to fool a client that does not listen first")

		time.Sleep(2 * time.Second)
		r.abandonRead()
		r.connect(modbus.Config{ListenFirst: 1500 * time.Millisecond})
		r.must(r.read(20, 1))
		r.check(r.client.Stats().LateFrames == 1, "the old reply counted as late")
	})
}

func TestClientListensAgainAfterTheLinkWasOutOfItsHands(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		const listen = 3 * time.Second
		r.faults("idle-close:delay=1s")
		r.connect(modbus.Config{ListenFirst: listen})
		r.check(elapsed(func() { r.must(r.read(0, 1)) }) >= listen, "the wait to go on across idle closes")

		time.Sleep(2 * time.Second)
		r.check(elapsed(func() { r.must(r.read(0, 1)) }) < time.Second, "no wait after an idle close")

		r.line.Unplug()
		r.want(r.read(0, 1), modbus.ErrLinkDown)
		r.line.Plug()
		time.Sleep(time.Second)
		r.check(elapsed(func() { r.must(r.read(0, 1)) }) >= listen, "a wait after a failed dial")
	})
}

// readBeside reads and writes beside a second master. A wrong value fails the test.
func (r *rig) readBeside(requests int, longestPause time.Duration) (failures int) {
	r.Helper()
	for i := range requests {
		time.Sleep(time.Duration(i%7) * longestPause / 6)
		err := r.read(uint16(3*(i%50)), 1+i/10%2)
		if i%9 == 0 {
			err = errors.Join(err, r.write(299, 1299))
		}
		if err != nil {
			failures++
		}
	}
	return failures
}

func TestSecondMastersRepliesAreNeverTaken(t *testing.T) {
	for _, faults := range [][]string{
		{"second-master"},
		{"second-master:delay=80ms"},
		{"second-master", "echo"},
		{"second-master", "stray-bytes"},
		{"second-master:delay=1s", "fragments"},
		{"second-master:delay=2s", "slow:delay=400ms"},
		{"second-master", "drop:chance=0.03"},
		{"second-master", "exception:chance=0.03"},
	} {
		t.Run(fmt.Sprint(faults), func(t *testing.T) {
			onFakeTime(t, serialModes, func(r *rig) {
				const requests = 200
				r.memory.writes = make(chan uint16, requests)
				r.faults(faults...)
				failures := r.readBeside(requests, 300*time.Millisecond)

				stats := r.client.Stats()
				r.check(failures < requests/10, fmt.Sprint("few failures, not ", failures))
				r.check(stats.ForeignRequests > 10 && stats.LateFrames < 5, "the other master's frames counted as such")
			})
		})
	}
}
