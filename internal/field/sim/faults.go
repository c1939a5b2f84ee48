package sim

import (
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// Faults are the ways in which a Device misbehaves. The zero Faults is a sound device.
// Package wire has the faults of links.
type Faults struct {
	// Dead is a device that answers nothing.
	Dead bool
	// Exception answers every request, such as the 0x0B of a gateway whose unit is dead.
	Exception modbus.Exception
	// ExceptionEvery limits Exception to every nth request, as for a device that is busy at times.
	ExceptionEvery int

	// Holes are wire addresses that a request may not touch.
	Holes []devicedefs.Range
	// Sparse treats every address that belongs to no point as a hole, which requests may not touch.
	Sparse bool
	// SilentHoles ignores a request that touches a hole, in place of exception 02.
	SilentHoles bool
	// MaxCount answers a read of more addresses with exception 03.
	MaxCount int
	// WholeValues answers a request for only part of a value with exception 02.
	WholeValues bool
	// Lacks are functions that are answered with exception 01.
	Lacks []modbus.Function

	// ForgetWrites confirms a write and changes nothing.
	ForgetWrites bool
	// MuteWrites carries a write out and does not answer it.
	MuteWrites bool
	// WriteLag confirms a write at once, and carries it out this much later.
	WriteLag time.Duration
}

// SetFaults replaces the device's faults. Those from AddFault stay.
func (d *Device) SetFaults(faults Faults) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.faults = faults
}

// misbehave returns the error that the device's faults give for a request, or nil.
func (d *Device) misbehave(faults *Faults, request modbus.Request) error {
	switch {
	case faults.Dead:
		return modbus.ErrNoReply
	case faults.Exception != 0 && d.requests%max(1, faults.ExceptionEvery) == 0:
		return faults.Exception
	case slices.Contains(faults.Lacks, request.Function):
		return modbus.IllegalFunction
	}

	table, address, count, ok := request.Span()
	if !ok {
		return nil
	}

	asked := spanAt(table, address, count)
	switch {
	case faults.MaxCount > 0 && count > faults.MaxCount && request.Function == table.ReadFunction():
		return modbus.IllegalDataValue
	case d.touchesHole(faults, asked) && faults.SilentHoles:
		return modbus.ErrNoReply
	case d.touchesHole(faults, asked), faults.WholeValues && d.cutsValue(asked):
		return modbus.IllegalDataAddress
	}
	return nil
}

func (d *Device) touchesHole(faults *Faults, asked span) bool {
	return faults.Sparse && !d.image.mapped.contains(asked) || slices.ContainsFunc(faults.Holes, func(hole devicedefs.Range) bool {
		return asked.overlaps(span{hole.Table, int(hole.First), int(hole.Last)})
	})
}

func (d *Device) cutsValue(asked span) bool {
	return slices.ContainsFunc(d.def.Polled(), func(point *devicedefs.Point) bool {
		value := d.image.spanOf(point)
		return asked.overlaps(value) && !asked.contains(value)
	})
}
