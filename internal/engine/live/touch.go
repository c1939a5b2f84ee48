package live

import "github.com/coilwatch/coilwatch/devicedefs"

// Touch makes the pages of a device redraw, after a change to something that they show beside its readings.
func (t *Table) Touch(device *devicedefs.Device) { t.change(device, func(*Snapshot) {}) }
