package wire_test

import (
	"context"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
)

func TestPaceMatchesThePlannersFigure(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.must(r.read(0, 1))
		took := elapsed(func() { r.must(r.read(0, 125)) })
		want := modbus.Config{Mode: r.mode, Baud: 9600}.ReadTime(modbus.HoldingRegisters, 125)
		if (took - want).Abs() > time.Microsecond {
			r.Fatalf("a read took %s, want %s", took, want)
		}
	})
}

func TestHarmlessFaultsCostNoRequest(t *testing.T) {
	for _, description := range wire.Kinds() {
		if !harmless[description.Kind] {
			continue
		}
		t.Run(string(description.Kind), func(t *testing.T) {
			modes := description.Modes
			if modes == nil {
				modes = allModes
			}
			onFakeTime(t, modes, func(r *rig) {
				r.faults(string(description.Kind))
				for i := range uint16(100) {
					r.must(r.read(i, 1+int(i)))
					r.must(r.write(i, i*0x0101))
				}
				stats := r.client.Stats()
				r.check(stats.Requests == 200 && stats.Redials == 0, "each request sent once, on one connection")
				r.check(r.line.Injected()[description.Kind] == 200, "the fault in each exchange")
			})
		})
	}
}

// harmless lists the faults that a client must tolerate without an error.
var harmless = map[wire.Kind]bool{
	wire.Slow: true, wire.StrayBytes: true, wire.Fragments: true, wire.Heartbeat: true, wire.AngleStart: true,
	wire.LowerCase: true, wire.NoLineEnd: true, wire.StaleID: true, wire.SpareByte: true, wire.Echo: true,
}

func TestLateReplyIsNotTakenForTheNext(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.faults("late:count=1")
		r.want(r.read(10, 2), modbus.ErrTimeout)
		r.must(r.read(20, 2))
		r.check(r.client.Stats().LateFrames == 1, "one late frame")
		r.check(elapsed(func() { r.must(r.read(30, 2)) }) < 100*time.Millisecond, "no more waiting once it has come")
	})
}

func TestReplyAfterTheGuardIsNotTakenForAnotherRequests(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.faults("late:count=1,delay=1900ms")
		r.want(r.read(10, 2), modbus.ErrTimeout)
		_ = r.read(20, 2) // over TCP it times out behind the first; only a wrong value would be a failure
		r.must(r.read(30, 2))
		r.check(r.client.Stats().LateFrames > 0, "a late frame")
	})
}

func TestReplyToAnAbandonedRequestIsNotTakenForTheNext(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.faults("late:count=1,delay=900ms")
		ctx, cancel := context.WithTimeout(r.Context(), 50*time.Millisecond)
		defer cancel()
		_, err := r.client.ReadHoldingRegisters(ctx, 1, 10, 2)
		r.want(err, context.DeadlineExceeded)
		r.must(r.read(20, 2))
	})
}

func TestAnswersToARequestAndItsRetry(t *testing.T) {
	for _, delay := range []string{"1ms", "200ms", "900ms"} {
		onFakeTime(t, allModes, func(r *rig) {
			r.faults("answer-both:count=1,delay=" + delay)
			r.want(r.read(10, 2), modbus.ErrTimeout)
			r.must(r.read(10, 2))
			r.must(r.read(20, 2))
			r.check(r.client.Stats().LateFrames == 1, "one late frame")
		})
	}
}

func TestSecondAnswerThatIsAnExceptionIsNotTakenForAnotherRequests(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.faults("answer-both:count=1", "exception:every=2,count=1")
		r.want(r.read(10, 2), modbus.ErrTimeout)
		r.must(r.read(10, 2))
		r.must(r.read(20, 1))
		r.must(r.read(30, 1))
	})
}

func TestDeviceSlowerThanTimeoutAndGuardGivesNoWrongValueOnRetry(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.faults("late:delay=1800ms")
		for address := range uint16(20) {
			if r.read(address, 2) != nil {
				_ = r.read(address, 2) // only a wrong value would be a failure
			}
		}
		r.check(r.client.Stats().LateFrames > 0, "late frames, which advise a longer timeout")
	})
}

func TestEchoIsNotTakenForAWritesReply(t *testing.T) {
	for name, learnt := range map[string]bool{"after a read": true, "as the first request": false} {
		t.Run(name, func(t *testing.T) {
			onFakeTime(t, serialModes, func(r *rig) {
				r.faults("echo")
				if learnt {
					r.must(r.read(0, 1))
				}
				err := r.client.WriteRegister(r.Context(), 9, 1, 2)
				r.want(err, modbus.ErrTimeout)
				r.check(modbus.OutcomeUnknown(err) && r.client.Stats().Echo, "an unknown outcome, and the echo learnt")

				r.faults("echo", "exception:count=1")
				r.want(r.write(1, 2), modbus.DeviceFailure)
				r.must(r.write(1, 2))
				r.check(len(r.memory.writes) == 1, "one write")
			})
		})
	}
}

func TestFirstWriteOnALinkWithoutEcho(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.check(elapsed(func() { r.must(r.write(5, 6)) }) < 100*time.Millisecond, "no wait for a second copy")
		r.check(len(r.memory.writes) == 1 && !r.client.Stats().Echo, "one write and no echo")
		r.must(r.write(5, 7))
		r.check(r.client.Stats().Requests == 3, "one read to learn that")
	})
}

func TestSilenceIsNoProofThatALinkHasNoEcho(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.faults("echo:after=500ms") // the probe meets a link that is still dead
		r.want(r.client.WriteRegister(r.Context(), 9, 5, 6), modbus.ErrTimeout)
	})
}

// This request, for 17 to 24 coils from 0x03xx, has the same length and byte count as its own reply.
func TestEchoThatLooksLikeTheReplyToARead(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.faults("echo")
		_, err := r.client.ReadCoils(r.Context(), 9, 0x03FF, 24)
		r.want(err, modbus.ErrTimeout)
		coils, err := r.client.ReadCoils(r.Context(), 1, 0x03FF, 24)
		r.must(err)
		r.check(!coils[0], "the device's coils, not the request's address")
	})
}

func TestGapIsKeptBeforeEveryRequest(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.faults("needs-gap:delay=3600us") // 3.5 characters
		r.must(r.read(0, 1))
		r.must(r.write(0, 1))

		r.faults("needs-gap:delay=20ms")
		r.must(r.read(0, 1, modbus.WithGap(20*time.Millisecond)))
		r.want(r.read(0, 1), modbus.ErrTimeout)

		r.connect(modbus.Config{Gap: 20 * time.Millisecond})
		r.must(r.read(0, 1))
		r.must(r.write(0, 2))
	})
}

func TestExceptionEndsALongReadAtOnce(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.faults("exception")
		r.check(elapsed(func() { r.want(r.read(0, 125), modbus.DeviceFailure) }) < 40*time.Millisecond, "no wait")
	})
}

func TestResponseTimeIsMeasured(t *testing.T) {
	onFakeTime(t, tcpMode, func(r *rig) {
		r.faults("late:delay=450ms")
		r.must(r.read(0, 1))
		r.check(r.client.Stats().ResponseTime == 450*time.Millisecond, "450 ms")
	})
}

func TestWireTimeIsAddedToTheTimeout(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.connect(modbus.Config{Timeout: 20 * time.Millisecond})
		r.must(r.read(0, 125))
	})
}

func TestDamagedReplyIsAChecksumError(t *testing.T) {
	onFakeTime(t, serialModes, func(r *rig) {
		r.faults("bad-checksum:every=2")
		for i := range uint16(100) {
			r.must(r.read(i, 3))
			r.want(r.read(i+1, 3), modbus.ErrChecksum)
		}
		r.check(r.client.Stats().ChecksumErrors == 100, "each counted")
	})
}

func TestLostRepliesTimeOut(t *testing.T) {
	for _, fault := range []string{"drop", "truncate"} {
		onFakeTime(t, allModes, func(r *rig) {
			r.faults(fault + ":count=1")
			r.want(r.read(0, 20), modbus.ErrTimeout)
			r.check(r.client.Stats().Requests == 1, "no retry")
			r.must(r.read(1, 20))
		})
	}
}

func TestWrongUnitIsRejected(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.faults("wrong-unit:count=1")
		r.want(r.read(0, 2), modbus.ErrMismatch)
		r.must(r.read(2, 2))
	})
}

func TestLastAddressesWork(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.must(r.client.WriteRegisters(r.Context(), 1, 65534, []uint16{7, 8}))
		r.must(r.read(65534, 2))
		r.must(r.read(65535, 1))
		r.check(r.memory.Get(modbus.HoldingRegisters, 65535) == 8, "the write at 65535")
		r.want(r.read(65535, 2), modbus.ErrInvalidRequest)
	})
}
