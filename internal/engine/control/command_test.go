package control_test

import (
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/engine/control"
)

// withPoints adds points to each unit of a hall.
func withPoints(siteFile string, points ...string) string {
	const anchor = "      - {key: setpoint"
	return strings.Replace(siteFile, anchor, "      - {"+strings.Join(points, "}\n      - {")+"}\n"+anchor, 1)
}

const stopCommand = "key: stop, table: holding, address: 9, command: true, writable: true"

func TestACommandIsAuditedAndNeverRepeated(t *testing.T) {
	inHall(t, withPoints(hallYAML(2, " {}"), stopCommand), func(h *hall) {
		h.expect(h.write("crac-1.stop", "1"), control.Accepted, "")
		h.expect(h.write("crac-1.stop", "1"), control.Accepted, "")
		h.with(1, func(u *unit) { u.mute = true })
		h.expect(h.write("crac-1.stop", "1"), control.Unknown, "not repeated")

		h.crash()
		time.Sleep(2 * time.Minute)
		h.expectLog(audit.Write, "crac-1.stop accepted", "crac-1.stop accepted", "crac-1.stop unknown")
		h.expectLog(audit.OutsideChange)
		if h.writesReceived() != 3 || h.doubt("crac-1.stop") != "" {
			h.t.Errorf("%d writes were sent, and the doubt is %q", h.writesReceived(), h.doubt("crac-1.stop"))
		}
	})
}

func TestAnInterlockWaitsForWhatACommandDoes(t *testing.T) {
	const bothOn = `
  interlocks: [{id: last-unit, point: crac-*.stop, require: 'count("crac-*.power", # == 1) == 2'}]`
	inHall(t, withPoints(hallYAML(2, bothOn), stopCommand), func(h *hall) {
		h.expect(h.write("crac-1.stop", "1"), control.Accepted, "")
		second := h.begin("crac-2.stop", "1")

		time.Sleep(3 * time.Second)
		h.with(1, (*unit).flip)
		h.expect(second(), control.NotSent, "last-unit")
	})
}

func TestAnInterlockFollowsAWriteAddress(t *testing.T) {
	const alias = "key: alias, table: input, address: 50, write_address: 0, writable: true"
	inHall(t, withPoints(hallYAML(1, lastUnit), alias), func(h *hall) {
		h.expect(h.write("crac-1.alias", "0"), control.NotSent, "last-unit")
	})
}

func TestAValueMustFitThePresentExponent(t *testing.T) {
	const limit, exponent = "key: limit, address: 20, scale_from: sf, writable: true", "key: sf, address: 21, type: int16, default: -1, writable: true"
	inHall(t, withPoints(hallYAML(1, " {}"), limit, exponent), func(h *hall) {
		h.expect(h.write("crac-1.limit", "23.4"), control.Confirmed, "")
		h.expect(h.write("crac-1.limit", "23.45"), control.NotSent, "23.4, 23.5")
		h.expect(h.write("crac-1.sf", "0"), control.Confirmed, "")
		time.Sleep(time.Minute)
		h.expectLog(audit.OutsideChange)

		h.expect(h.write("crac-1.sf", "50"), control.Confirmed, "")
		h.expect(h.write("crac-1.limit", "1"), control.NotSent, "no usable reading")
	})
}
