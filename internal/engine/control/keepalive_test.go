package control_test

import (
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

const watchdog = `
  keepalive:
    - {id: dog, point: crac-1.setpoint, value: 30, every: 2s}`

func (h *hall) keepaliveAlarmIsActive() bool {
	for _, a := range h.host.Current().Alarms.List() {
		if strings.Contains(a.ID, "keepalive_dog") && a.Active {
			return true
		}
	}
	return false
}

// expectWrites lets time pass, and checks how many writes reach the units meanwhile.
func (h *hall) expectWrites(want int, during time.Duration) {
	h.t.Helper()
	before := h.writesReceived()
	time.Sleep(during)
	if got := h.writesReceived() - before; got != want {
		h.t.Errorf("%d writes came in %v, want %d", got, during, want)
	}
}

func TestAKeepaliveIsAuditedOnlyWhenItsStateChanges(t *testing.T) {
	inHall(t, hallYAML(2, watchdog), func(h *hall) {
		h.expectWrites(30, time.Minute)
		h.expect(h.write("crac-1.setpoint", "20"), control.NotSent, "would undo")

		h.with(1, func(u *unit) { u.fails = true })
		time.Sleep(10 * time.Second)
		if !h.keepaliveAlarmIsActive() {
			h.t.Error("a refused keepalive has no alarm")
		}

		h.with(1, func(u *unit) { u.fails = false })
		time.Sleep(3 * time.Second)
		if h.keepaliveAlarmIsActive() {
			h.t.Error("the alarm outlasts the failure")
		}

		h.restart()
		time.Sleep(time.Second)
		const point = "crac-1.setpoint "
		h.expectLog(audit.Keepalive, point+"started", point+"failed", point+"resumed", point+"stopped", point+"started")
		h.expectLog(audit.WriteIntent)
	})
}

func TestADeviceMayClearItsWatchdog(t *testing.T) {
	inHall(t, hallYAML(2, watchdog), func(h *hall) {
		for range 20 {
			time.Sleep(3 * time.Second)
			h.with(1, func(u *unit) { u.SetNumber("setpoint", 0) })
		}

		h.expectLog(audit.OutsideChange)
		h.expectLog(audit.Keepalive, "crac-1.setpoint started")
	})
}

func TestAKeepaliveKeepsItsRhythmThroughReloads(t *testing.T) {
	inHall(t, hallYAML(2, watchdog), func(h *hall) {
		began, before := time.Now(), h.writesReceived()
		for range 5 {
			h.editEveryDevice()
		}
		h.expectWrites(10, 20*time.Second)
		if got, want := h.writesReceived()-before, int(time.Since(began)/(2*time.Second)); got < want || got > want+1 {
			h.t.Errorf("%d writes came, want %d", got, want)
		}

		h.setCut(true)
		time.Sleep(20 * time.Second)
		h.editEveryDevice()
		if !h.keepaliveAlarmIsActive() {
			h.t.Error("a reload has silenced the alarm")
		}

		h.reload(watchdog, " {}")
		h.setCut(false)
		h.expectWrites(0, 20*time.Second)
		if h.keepaliveAlarmIsActive() {
			h.t.Error("the alarm outlasts its keepalive")
		}
		h.expectLog(audit.Keepalive, "crac-1.setpoint started", "crac-1.setpoint failed", "crac-1.setpoint stopped")
	})
}

func TestAKeepaliveGoesOnWhileTheDiskHangs(t *testing.T) {
	inHall(t, hallYAML(2, watchdog), func(h *hall) {
		h.disk.Hang(faultydisk.All)
		stuck := h.begin("crac-1.power", "0")
		h.expectWrites(15, 30*time.Second)
		h.expect(stuck(), control.NotSent, "could not be recorded")
	})
}

func TestAKeepaliveDoesNotStartUnrecorded(t *testing.T) {
	inHall(t, hallYAML(2, watchdog), func(h *hall) {
		h.disk.Fail(faultydisk.SQL("audit"), faultydisk.ErrDamaged)
		h.restart()
		h.expectWrites(0, 20*time.Second)
		if !h.keepaliveAlarmIsActive() {
			h.t.Error("a keepalive that cannot start has no alarm")
		}

		h.disk.Heal()
		time.Sleep(5500 * time.Millisecond)
		h.expectWrites(5, 10*time.Second)
	})
}

func TestAnInterlockGuardsAKeepalive(t *testing.T) {
	const guard = `
  interlocks: [{id: guard, point: crac-1.setpoint, require: crac-2.power == 1}]`
	inHall(t, hallYAML(2, watchdog+guard), func(h *hall) {
		h.with(2, (*unit).stopAtPanel)
		h.expectWrites(0, 10*time.Second)
		if !h.keepaliveAlarmIsActive() {
			h.t.Error("a keepalive that is held back has no alarm")
		}
	})
}
