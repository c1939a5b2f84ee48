package wire_test

import (
	"errors"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
)

func TestLinkThatIsAbsentAtStartOrVanishes(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.line.Unplug()
		for range 600 {
			err := r.write(0, 1)
			r.want(err, modbus.ErrLinkDown)
			r.check(!modbus.OutcomeUnknown(err), "a write that was certainly not sent")
			time.Sleep(100 * time.Millisecond)
		}
		r.line.Plug()
		time.Sleep(5 * time.Second)
		r.must(r.read(0, 1))

		r.faults("unplug:count=1,delay=3s")
		r.want(r.read(0, 1), modbus.ErrLinkDown)
		r.check(!r.client.Stats().Connected, "a link that shows as down")
		time.Sleep(3 * time.Second)
		r.must(r.read(0, 1))
	})
}

func TestGoroutinesShareOneConnection(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.faults("single-connection", "slow")
		var readers sync.WaitGroup
		for address := range uint16(20) {
			readers.Go(func() {
				if err := r.read(address, 2); err != nil {
					r.Error(err)
				}
			})
		}
		readers.Wait()
		_, err := r.line.Dial(r.Context())
		r.check(err != nil && r.line.Injected()[wire.SingleConnection] == 1, "only a second client refused")
	})
}

func TestDeviceThatIsDeafAfterAConnect(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.faults("deaf-after-connect:delay=900ms")
		r.want(r.read(0, 1), modbus.ErrTimeout)
		r.must(r.read(0, 1))
		r.check(r.client.Stats().Redials == 0, "no redial on the first timeout")

		r.faults("deaf-after-connect:delay=8s")
		r.connect(modbus.Config{ConnectPause: 8 * time.Second})
		r.must(r.read(0, 1))

		r.connect(modbus.Config{})
		for r.read(0, 1) != nil {
			r.check(r.client.Stats().Requests < 30, "the device reached in the end, even without the setting")
		}
	})
}

func TestTransactionIDThatIsNotCopied(t *testing.T) {
	for fault, habit := range map[string]string{"zero-id": "always answers with id 0", "swapped-id": "swaps the bytes"} {
		onFakeTime(t, tcpMode, func(r *rig) {
			r.faults(fault)
			err := r.read(0, 1)
			r.want(err, modbus.ErrMismatch)
			r.check(strings.Contains(err.Error(), habit) && strings.Contains(err.Error(), "ignore_transaction_id"), "the habit and the setting in "+err.Error())

			r.connect(modbus.Config{IgnoreTransactionID: true})
			r.must(r.read(0, 1))
			r.faults(fault, "late:count=1")
			r.want(r.read(1, 1), modbus.ErrTimeout)
			r.must(r.read(2, 1))
		})
	}
}

func TestIdleConnectionIsReplacedWithoutAnError(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.faults("idle-close:delay=5s")
		r.must(r.read(0, 1))
		time.Sleep(6 * time.Second)
		r.must(r.read(0, 1))
		time.Sleep(6 * time.Second)
		r.must(r.write(0, 1))
		r.check(r.client.Stats().Redials == 2 && len(r.memory.writes) == 1, "two redials and one write")
	})
}

func TestHangUpRepeatsAReadButNeverAWrite(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.must(r.read(0, 1))
		r.faults("hang-up:count=1")
		r.must(r.read(1, 1))

		r.faults("hang-up:count=1")
		err := r.write(0, 1)
		r.want(err, modbus.ErrLinkDown)
		r.must(r.read(0, 1))
		r.check(modbus.OutcomeUnknown(err) && len(r.memory.writes) == 1, "one write, of unknown outcome")

		r.faults("hang-up")
		before := r.client.Stats().Requests
		r.want(r.read(0, 1), modbus.ErrLinkDown)
		r.check(r.client.Stats().Requests == before+2, "a read repeated only once")
	})
}

func TestHalfOpenLinkIsReopened(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		r.faults("stall:count=1,delay=1h")
		for range 3 {
			r.want(r.read(0, 1), modbus.ErrTimeout)
		}
		r.must(r.read(0, 1))
		r.check(r.client.Stats().Redials == 1, "one redial")
	})
}

func TestDeadUnitDoesNotCostTheLink(t *testing.T) {
	onFakeTime(t, allModes, func(r *rig) {
		for range 10 {
			_, err := r.client.ReadCoils(r.Context(), 9, 0, 1)
			r.want(err, modbus.ErrTimeout)
			r.must(r.read(0, 1))
		}
		r.check(r.client.Stats().Redials == 0, "no redial")
	})
}

func TestAbsurdLengthCostsTheConnection(t *testing.T) {
	onFakeTime(t, tcpMode, func(r *rig) {
		r.faults("absurd-length:every=2")
		for range 10 {
			r.must(r.read(0, 5))
			r.check(elapsed(func() { r.want(r.read(0, 5), modbus.ErrMismatch) }) == 0, "no wait")
		}
		r.check(r.client.Stats().Redials == 9, "a redial after each")
	})
}

func TestFaultsKeepTheirSchedule(t *testing.T) {
	onFakeTime(t, tcpMode, func(r *rig) {
		r.faults("exception:after=10s,for=5s,unit=1", "drop:unit=2")
		var failed []int
		for second := range 20 {
			if r.read(0, 1) != nil {
				failed = append(failed, second)
			}
			time.Sleep(time.Second)
		}
		r.check(len(failed) == 5 && failed[0] == 10, "failures from second 10 to 14")
	})
}

func TestBadFaultsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"ecco":            "late, answer-both",
		"late:delay=soon": "such as 250ms",
		"late:chance=NaN": "up to 1",
		"late:every=0":    "from 1",
		"late:unit=256":   "0 to 255",
		"late:often":      "the settings are",
		"echo:every=2":    "property of the link",
		"drop:delay=1s":   "takes no delay",
	} {
		_, err := wire.ParseFault(text)
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, wire.ErrUnknownKind) != (text == "ecco") {
			t.Errorf("%s: got %v, want an error with %q", text, err, want)
		}
	}
	if _, err := wire.NewLine(wire.Config{Mode: modbus.RTU, Faults: []wire.Fault{{Kind: wire.ZeroID}}}); err == nil {
		t.Error("an RTU line took a fault of transaction ids")
	}
}

func TestOverTCP(t *testing.T) {
	for _, mode := range allModes {
		r := newRig(t, mode, 0)
		address, err := r.line.Listen("127.0.0.1:0")
		r.must(err)
		r.connect(modbus.Config{Address: address.String(), Timeout: time.Minute})
		r.faults("fragments:delay=3ms")
		r.must(r.read(0, 125))
		r.faults("hang-up:count=1")
		r.must(r.read(1, 2))
	}
}
