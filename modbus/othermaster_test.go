package modbus_test

import (
	"encoding/binary"
	"errors"
	"net"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

func rtu(content ...byte) string {
	crc := uint16(0xFFFF)
	for _, b := range content {
		crc ^= uint16(b)
		for range 8 {
			crc = crc>>1 ^ (crc&1)*0xA001
		}
	}
	return string(binary.LittleEndian.AppendUint16(content, crc))
}

// sharedLine plays unit 1, whose registers hold their own addresses and which answers in 100 ms.
// From the client's first request on, it also sends the given bytes, each at its time.
func sharedLine(traffic ...delayed) func(net.Conn) {
	return func(link net.Conn) {
		for request := make([]byte, 600); ; traffic = nil {
			if _, err := link.Read(request); err != nil {
				return
			}
			for _, next := range append(traffic, delayed{100 * time.Millisecond, rtu(1, 3, 2, request[2], request[3])}) {
				time.AfterFunc(next.by, func() { _, _ = link.Write([]byte(next.reply)) })
			}
		}
	}
}

func TestAnotherMastersReplyIsNotTakenWheneverItComes(t *testing.T) {
	const ms = time.Millisecond
	ask, answer := rtu(1, 3, 0, 99, 0, 1), rtu(1, 3, 2, 0, 99)
	cases := map[string][]delayed{
		"before our reply":          {{10 * ms, ask}, {50 * ms, answer}},
		"after our reply":           {{10 * ms, ask}, {150 * ms, answer}},
		"in one piece":              {{10 * ms, ask + answer}},
		"asked between our reads":   {{101 * ms, ask}, {150 * ms, answer}},
		"asked across our request":  {{101 * ms, ask[:3]}, {120 * ms, ask[3:]}, {150 * ms, answer}},
		"asked twice, and answered": {{101 * ms, ask}, {102 * ms, ask}, {1000 * ms, answer}, {1050 * ms, answer}},
		"as an exception":           {{10 * ms, rtu(1, 3, 0, 99, 0, 5)}, {50 * ms, rtu(1, 0x83, 2)}},
		"to the same read as ours":  {{110 * ms, rtu(1, 3, 0, 2, 0, 1)}, {250 * ms, rtu(1, 3, 2, 0, 2)}},
		"to a reply's lookalike":    {{10 * ms, rtu(1, 3, 3, 0, 0, 1)}, {50 * ms, rtu(1, 3, 2, 3, 0)}},
		"never":                     {{10 * ms, ask}},
	}
	for name, traffic := range cases {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				client := scripted(t, modbus.Config{Mode: modbus.RTU, Baud: 9600}, sharedLine(traffic...))
				for address := uint16(1); address <= 4; address++ {
					values, err := client.ReadHoldingRegisters(t.Context(), 1, address, 1)
					wantValues(t, values, err, address)
				}

				if stats := client.Stats(); stats.ForeignRequests == 0 || stats.LateFrames > 0 || stats.Echo {
					t.Errorf("the cause is not named: %+v", stats)
				}
			})
		})
	}
}

func TestFailuresBesideAnotherMasterNameIt(t *testing.T) {
	ask := rtu(1, 3, 0, 99, 0, 1)
	cases := map[string]struct {
		traffic string
		want    error
	}{
		"every reply may be its":  {ask + holds1, modbus.ErrMismatch},
		"only its frames are met": {rtu(2, 3, 0, 99, 0, 1) + rtu(2, 3, 2, 0, 99), modbus.ErrTimeout},
	}
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				client := scripted(t, modbus.Config{Mode: modbus.RTU}, answering(c.traffic))
				_, err := client.ReadHoldingRegisters(t.Context(), 1, 0, 1)
				if !errors.Is(err, c.want) || !strings.Contains(err.Error(), "another master") {
					t.Errorf("got %v", err)
				}
			})
		})
	}
}

func TestWriteBesideAnotherMastersIsInDoubtAndNotRepeated(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		theirs, confirmation := rtu(1, 16, 0, 5, 0, 1, 2, 0, 9), rtu(1, 16, 0, 5, 0, 1)
		client := scripted(t, modbus.Config{Mode: modbus.RTU}, answering(theirs+confirmation))
		err := client.WriteRegisters(t.Context(), 1, 5, []uint16{7})
		if !modbus.OutcomeUnknown(err) || client.Stats().Requests != 1 {
			t.Errorf("got %v after %d requests", err, client.Stats().Requests)
		}
	})
}
