package control_test

import (
	"context"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/testkit/faultydisk"
)

func TestWritesThatCannotBeRecordedAreRefusedInTimeAndNeverSent(t *testing.T) {
	for name, breakDisk := range map[string]func(*faultydisk.Disk){
		"frozen":        func(d *faultydisk.Disk) { d.Hang(faultydisk.All) },
		"hanging fsync": func(d *faultydisk.Disk) { d.Hang(faultydisk.Commits) },
		"locked":        func(d *faultydisk.Disk) { d.Fail(faultydisk.Writes, faultydisk.ErrLocked) },
		"full":          func(d *faultydisk.Disk) { d.Fail(faultydisk.Commits, faultydisk.ErrFull) },
		"damaged":       func(d *faultydisk.Disk) { d.Fail(faultydisk.SQL("audit"), faultydisk.ErrDamaged) },
	} {
		t.Run(name, func(t *testing.T) {
			inHall(t, hallYAML(3, lastUnit), func(h *hall) {
				breakDisk(h.disk)
				began := time.Now()
				for _, result := range h.prepare("crac-*.power", "0")() {
					h.expect(result, control.NotSent, "could not be recorded")
				}
				if took := time.Since(began); took >= 10*time.Second {
					h.t.Errorf("the refusal took %v", took)
				}

				time.Sleep(20 * time.Second)
				h.disk.Heal()
				time.Sleep(20 * time.Second)
				h.restart()

				h.expectLog(audit.Write, "crac-1.power not_sent", "crac-2.power not_sent", "crac-3.power not_sent")
				if h.writesReceived() != 0 || h.doubt("crac-1.power") != "" {
					h.t.Errorf("%d writes were sent, and the doubt is %q", h.writesReceived(), h.doubt("crac-1.power"))
				}
			})
		})
	}
}

func TestAnOutcomeWhoseCommitHangsIsStoredOnce(t *testing.T) {
	inHall(t, hallYAML(1, " {}"), func(h *hall) {
		h.behave(behavior{lag: 2 * time.Second})
		result := h.begin("crac-1.setpoint", "22")
		time.Sleep(time.Second)
		h.disk.Hang(faultydisk.Commits)
		h.expect(result(), control.Confirmed, "")

		time.Sleep(30 * time.Second)
		h.disk.Heal()
		time.Sleep(5 * time.Second)
		h.expectLog(audit.Write, "crac-1.setpoint confirmed")
	})
}

func TestInterlocksWaitIfAStartCannotReadWhatWasInDoubt(t *testing.T) {
	inHall(t, hallYAML(2, lastUnit), func(h *hall) {
		h.with(1, func(u *unit) { u.lag = 25 * time.Second })
		h.write("crac-1.power", "0")
		h.disk.Fail(faultydisk.And(faultydisk.Reads, faultydisk.SQL("unsettled_writes")), faultydisk.ErrDamaged)
		h.restart()
		h.expect(h.write("crac-2.power", "0"), control.NotSent, "before the last restart")
	})
}

// stuckDriver never returns from a write until it is released, whatever its context says.
type stuckDriver struct {
	driver.Driver
	released chan struct{}
}

func (d stuckDriver) Write(ctx context.Context, write driver.Write) driver.WriteResult {
	<-d.released
	return d.Driver.Write(ctx, write)
}

func TestADriverThatHangsInAWriteBlocksNeitherAReloadNorAStop(t *testing.T) {
	for name, interrupt := range map[string]func(*hall){
		"reload": func(h *hall) { h.reload("10s", "11s") },
		"stop":   (*hall).restart,
	} {
		t.Run(name, func(t *testing.T) {
			inHall(t, hallYAML(2, lastUnit), func(h *hall) {
				released := make(chan struct{})
				newDriver := h.kind.New
				h.kind.New = func(publish driver.Publish) driver.Driver { return stuckDriver{newDriver(publish), released} }
				h.restart()

				result := h.begin("crac-1.power", "0")
				time.Sleep(time.Second)
				began := time.Now()
				interrupt(h)
				if took := time.Since(began); took > 5*time.Second {
					h.t.Errorf("it took %v", took)
				}
				h.expect(result(), control.Unknown, "reloaded or the server stopped")
				h.expect(h.write("crac-2.power", "0"), control.NotSent, "crac-1.power may still take effect")

				close(released)
				time.Sleep(time.Minute)
				if sent := h.writesReceived(); sent != 0 {
					h.t.Errorf("the driver woke up and sent %d writes", sent)
				}
			})
		})
	}
}
