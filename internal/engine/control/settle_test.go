package control_test

import (
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/engine/control"
)

func TestAWriteWaitsForItsDeviceToShowIt(t *testing.T) {
	for _, test := range []struct {
		name, point, settle string
		behavior            behavior
		outcome             control.Outcome
		within              time.Duration
		logged              []string
	}{
		{name: "at once", point: "setpoint", outcome: control.Confirmed, within: 100 * time.Millisecond, logged: []string{"confirmed"}},
		{
			name: "late", point: "setpoint", behavior: behavior{lag: 1500 * time.Millisecond},
			outcome: control.Confirmed, within: 2 * time.Second, logged: []string{"confirmed"},
		},
		{
			name: "late and unacknowledged", point: "setpoint", behavior: behavior{lag: 4 * time.Second, mute: true},
			outcome: control.Confirmed, within: 5 * time.Second, logged: []string{"confirmed"},
		},
		{
			name: "a secret, late", point: "password", behavior: behavior{lag: 2 * time.Second},
			outcome: control.Confirmed, within: 3 * time.Second, logged: []string{"confirmed"},
		},
		{
			name: "within a long settle", point: "setpoint", settle: "40s", behavior: behavior{lag: 35 * time.Second},
			outcome: control.Confirmed, within: 36 * time.Second, logged: []string{"confirmed"},
		},
		{
			name: "later than its settle", point: "setpoint", behavior: behavior{lag: 12 * time.Second},
			outcome: control.Different, within: 6 * time.Second, logged: []string{"different", "confirmed"},
		},
		{
			name: "no settle", point: "setpoint", settle: "0s", behavior: behavior{lag: time.Second},
			outcome: control.Different, within: time.Second, logged: []string{"different", "confirmed"},
		},
		{
			name: "after reporting a failure", point: "setpoint", behavior: behavior{lag: 12 * time.Second, fails: true},
			outcome: control.Refused, within: 6 * time.Second, logged: []string{"refused", "confirmed"},
		},
		{
			name: "never", point: "setpoint", behavior: behavior{forgets: true},
			outcome: control.Different, within: 6 * time.Second, logged: []string{"different"},
		},
	} {
		siteFile := hallYAML(1, " {}")
		if test.settle != "" {
			siteFile = strings.Replace(siteFile, "default: 24", "default: 24, settle: "+test.settle, 1)
		}

		t.Run(test.name, func(t *testing.T) {
			inHall(t, siteFile, func(h *hall) {
				h.behave(test.behavior)
				began := time.Now()
				h.expect(h.write("crac-1."+test.point, "22"), test.outcome, "")
				if took := time.Since(began); took > test.within {
					h.t.Errorf("it took %v, want at most %v", took, test.within)
				}

				time.Sleep(time.Minute)
				var want []string
				for _, outcome := range test.logged {
					want = append(want, "crac-1."+test.point+" "+outcome)
				}
				h.expectLog(audit.Write, want...)
				h.expectLog(audit.OutsideChange)
				if h.writesReceived() != 1 || h.doubt("crac-1.setpoint") != "" {
					h.t.Errorf("%d writes were sent, and the doubt is %q", h.writesReceived(), h.doubt("crac-1.setpoint"))
				}
			})
		})
	}
}

func TestTheBusIsFreeWhileAWriteSettles(t *testing.T) {
	inHall(t, strings.ReplaceAll(hallYAML(2, " {}"), "10s", "500ms"), func(h *hall) {
		h.with(1, func(u *unit) { u.lag = 4 * time.Second })
		slow := h.begin("crac-1.setpoint", "22")
		time.Sleep(2 * time.Second)

		snapshot, _ := h.host.Current().Live.Device("crac-2")
		if age := time.Since(snapshot.Time); age > 600*time.Millisecond {
			t.Errorf("the neighbor's last poll is %v old", age)
		}
		h.expect(h.write("crac-2.setpoint", "23"), control.Confirmed, "")
		if why := h.doubt("crac-1.setpoint"); !strings.Contains(why, "not shown the new value yet") {
			t.Errorf("the doubt is %q", why)
		}
		h.expect(slow(), control.Confirmed, "")
	})
}

func TestTheWritesOfABatchSettleSideBySide(t *testing.T) {
	inHall(t, hallYAML(20, " {}"), func(h *hall) {
		h.behave(behavior{lag: 1500 * time.Millisecond})
		began := time.Now()
		for _, result := range h.prepare("crac-*.setpoint", "22")() {
			h.expect(result, control.Confirmed, "")
		}
		if took := time.Since(began); took > 4*time.Second {
			t.Errorf("it took %v", took)
		}
	})
}

func TestAnAnswerFromBeforeTheSettleTimeIsNoProofOfAnotherValue(t *testing.T) {
	inHall(t, strings.Replace(hallYAML(2, " {}"), "mode: tcp", "mode: tcp, timeout: 4500ms", 1), func(h *hall) {
		h.with(1, func(u *unit) { u.lag = 4800 * time.Millisecond })
		h.with(2, func(u *unit) { u.downUntil = time.Now().Add(time.Minute) })
		result := h.begin("crac-1.setpoint", "22")

		// A request to the silent neighbor takes the bus just before the write shows.
		// It comes between two reads of the point, so that their deadlines do not tie.
		time.Sleep(4700 * time.Millisecond)
		h.write("crac-2.setpoint", "22")
		h.expect(result(), control.Confirmed, "")
	})
}

func TestAChangeAtThePanelAfterALateWriteIsStillLogged(t *testing.T) {
	inHall(t, hallYAML(1, " {}"), func(h *hall) {
		h.behave(behavior{lag: time.Second})
		h.write("crac-1.setpoint", "22")
		for _, value := range []float64{24, 22} {
			h.with(1, func(u *unit) { u.SetNumber("setpoint", value) })
			time.Sleep(11 * time.Second)
		}
		h.expectLog(audit.OutsideChange, "crac-1.setpoint", "crac-1.setpoint")
	})
}

func TestOnlyAReadingEndsADoubt(t *testing.T) {
	inHall(t, hallYAML(2, lastUnit), func(h *hall) {
		h.with(1, func(u *unit) { u.forgets = true })
		first := h.begin("crac-1.power", "0")
		time.Sleep(time.Second)
		h.with(1, func(u *unit) { u.downUntil = time.Now().Add(10 * time.Minute) })
		h.expect(first(), control.Unknown, "not confirmed")

		time.Sleep(9 * time.Minute)
		h.expect(h.write("crac-2.power", "0"), control.NotSent, "a write to crac-1.power may still take effect")
		if why := h.doubt("crac-1.power"); !strings.Contains(why, "stopped answering") {
			t.Errorf("the doubt is %q", why)
		}

		time.Sleep(3 * time.Minute)
		h.expect(h.write("crac-2.power", "0"), control.Confirmed, "")
	})
}

func TestTwoBitsOfOneLateRegisterAreBothWritten(t *testing.T) {
	bits := `      - {key: bit_a, table: holding, address: 4, type: bool, bit: 0, writable: true}
      - {key: bit_b, table: holding, address: 4, type: bool, bit: 1, writable: true}
`
	inHall(t, hallYAML(1, " {}")+bits, func(h *hall) {
		h.behave(behavior{lag: 2 * time.Second})
		for _, result := range h.prepare("crac-1.bit_*", "true")() {
			h.expect(result, control.Confirmed, "")
		}

		time.Sleep(20 * time.Second)
		h.with(1, func(u *unit) {
			if u.Get("bit_a").Raw != 1 || u.Get("bit_b").Raw != 1 {
				t.Errorf("the bits are %s and %s", u.Get("bit_a"), u.Get("bit_b"))
			}
		})
		h.expectLog(audit.OutsideChange)
	})
}
