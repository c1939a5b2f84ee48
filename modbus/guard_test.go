package modbus_test

import (
	"net"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// Replies of unit 1 to a read of one holding register.
const (
	holds1       = "\x01\x03\x02\x00\x01\x79\x84"
	holds1Broken = "\x01\x03\x02\x00\x01\x79\x00"
	holds2       = "\x01\x03\x02\x00\x02\x39\x85"
)

type delayed struct {
	by    time.Duration
	reply string
}

// answeringAfter answers the requests in turn, each after its own delay.
func answeringAfter(replies ...delayed) func(net.Conn) {
	return func(link net.Conn) {
		for _, next := range replies {
			if _, err := link.Read(make([]byte, 600)); err != nil {
				return
			}
			time.AfterFunc(next.by, func() { _, _ = link.Write([]byte(next.reply)) })
		}
		answering("")(link)
	}
}

func TestLateReplyIsStillExpectedAfterAnotherFunctionHasFailed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const late = 1800 * time.Millisecond
		client := scripted(t, modbus.Config{Mode: modbus.RTU, Baud: 115200, Guard: time.Second / 2}, answeringAfter(
			delayed{1600 * time.Millisecond, holds1}, delayed{late, holds1}, delayed{}, delayed{900 * time.Millisecond, holds2}))
		wantError(t, second(client.ReadHoldingRegisters(t.Context(), 1, 1, 1)), modbus.ErrTimeout)
		values, err := client.ReadHoldingRegisters(t.Context(), 1, 1, 1)
		wantValues(t, values, err, 1)
		wantError(t, second(client.ReadCoils(t.Context(), 1, 0, 1)), modbus.ErrTimeout)
		values, err = client.ReadHoldingRegisters(t.Context(), 1, 2, 1)
		wantValues(t, values, err, 2)
	})
}

func TestRetryIsStillOwedItsReplyAfterADamagedOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := scripted(t, modbus.Config{Mode: modbus.RTU, Baud: 115200}, answeringAfter(
			delayed{1600 * time.Millisecond, holds1Broken}, delayed{1200 * time.Millisecond, holds1}, delayed{900 * time.Millisecond, holds2}))
		wantError(t, second(client.ReadHoldingRegisters(t.Context(), 1, 1, 1)), modbus.ErrTimeout)
		wantError(t, second(client.ReadHoldingRegisters(t.Context(), 1, 1, 1)), modbus.ErrChecksum)
		values, err := client.ReadHoldingRegisters(t.Context(), 1, 2, 1)
		wantValues(t, values, err, 2)
	})
}

func TestOneLateReplyDoesNotPayForTwo(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		// With a long guard, the retry has timed out too before the first reply comes.
		client := scripted(t, modbus.Config{Mode: modbus.RTU, Baud: 115200, Guard: 2 * time.Second}, answeringAfter(
			delayed{4500 * time.Millisecond, holds1}, delayed{3500 * time.Millisecond, holds1}, delayed{900 * time.Millisecond, holds2}))
		for range 2 {
			wantError(t, second(client.ReadHoldingRegisters(t.Context(), 1, 1, 1)), modbus.ErrTimeout)
		}
		values, err := client.ReadHoldingRegisters(t.Context(), 1, 2, 1)
		wantValues(t, values, err, 2)
	})
}
