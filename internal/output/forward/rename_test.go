package forward

import (
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/rename"
)

func TestARenameEndsTheOldSeriesAndSendsEachReadingOnce(t *testing.T) {
	old, renamed := newDevice("rack", "in", "code"), newDevice("north", "inlet", "pin")
	renamed.Was = []string{"rack"}
	renamed.Points[0].Was = []string{"in"}
	renamed.Points[1].Was = []string{"code"}
	renamed.Points[1].Secret = true

	r := newRig(t, old)
	r.record(old, 1, 10, 1)
	r.drain()
	r.record(old, 2, 20, 1234) // not sent before the rename

	r.History.Rename(rename.Of([]*devicedefs.Device{renamed}))
	r.reload(renamed)
	r.record(renamed, 3, 30, 0)
	r.drain()
	r.crash()
	r.drain()
	r.expect("north.inlet: 3=3", "rack.code: 1=0.1 2.001=stale", "rack.in: 1=1 2=2 2.001=stale")
}
