package control_test

import (
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/engine/control"
)

func TestAWriteInDoubtFollowsItsDeviceToANewID(t *testing.T) {
	for name, afterwards := range map[string]func(*hall){"reload": func(*hall) {}, "restart": (*hall).restart} {
		t.Run(name, func(t *testing.T) {
			inHall(t, hallYAML(2, lastUnit), func(h *hall) {
				h.with(1, func(u *unit) { u.lag = 20 * time.Second })
				h.write("crac-1.power", "0")
				h.reload("id: crac-1", "id: crac-north\n    was: crac-1")
				afterwards(h)

				time.Sleep(time.Second)
				h.expect(h.write("crac-2.power", "0"), control.NotSent, "crac-north.power may still take effect")
			})
		})
	}
}
