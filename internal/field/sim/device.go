// Package sim serves any profile as a Modbus device, with the faults that real ones have.
package sim

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// keptWrites bounds the log of a simulator that runs for months.
const keptWrites = 10_000

// Device is a modbus.Handler that holds a register image of the points of a device. Its methods
// may be called from any goroutine.
type Device struct {
	// OnWrite, unless nil, is told of each write received. Set it before serving; it may not call the Device.
	OnWrite func(Write)

	def      *devicedefs.Device
	points   map[string]*devicedefs.Point
	protocol *modbus.Device

	mu       sync.Mutex
	image    image
	faults   Faults
	timed    []timedFault
	requests int
	writes   []Write
	late     []modbus.Request // writes that are yet to be carried out
}

// Write is a write request that a Device received, whether or not it carried it out.
type Write struct {
	Time     time.Time
	Function modbus.Function
	Table    modbus.Table
	Address  uint16   // on the wire
	Values   []uint16 // 0 or 1 for a coil; the AND and OR masks for function 22
	Secret   bool     // it touches a secret point
}

// String describes the write, without the values of a secret one.
func (w Write) String() string {
	values := fmt.Sprint(w.Values)
	if w.Secret {
		values = "secret"
	}
	return fmt.Sprintf("%s at %s %d: %s", w.Function, w.Table, w.Address, values)
}

// New returns a device whose points have their defaults, or else the value nearest to 0 that their
// limits allow. They lie at their addresses plus the definition's AddressOffset. It refuses
// addresses outside the documented ranges and those of groups left out, writes to points that are
// not writable, and values outside a point's limits.
func New(def *devicedefs.Device) *Device {
	d := &Device{def: def, points: make(map[string]*devicedefs.Point, len(def.Polled()))}
	d.image.layOut(def)
	d.protocol = &modbus.Device{
		Tables: &d.image, Files: &d.image.memory, ExceptionStatus: func() uint8 { return 0 },
		Identity: modbus.Identity{modbus.VendorName: "Coilwatch simulator", modbus.ProductCode: cmp.Or(def.Profile.ID, def.ID), modbus.Revision: "1"},
	}

	for _, code := range def.Protocol.Functions {
		d.protocol.Functions = append(d.protocol.Functions, modbus.Function(code))
	}
	for _, point := range exponentsFirst(def.Polled()) {
		d.points[point.Key] = point
		if !point.Command {
			fixed := d.image.atPresentScale(point)
			d.image.store(fixed, initialValue(fixed))
		}
	}

	if d.image.serverID == nil {
		d.image.serverID = append([]byte{def.Unit, 0xFF}, def.Profile.ID...) // an id, "running", and a name
	}
	d.protocol.ServerID = func() []byte { return d.image.serverID }
	return d
}

// Definition returns what the device was made from.
func (d *Device) Definition() *devicedefs.Device { return d.def }

// Handle implements modbus.Handler.
func (d *Device) Handle(ctx context.Context, request modbus.Request) ([]byte, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.requests++
	write, isWrite := writeIn(request)
	if isWrite {
		d.record(write)
	}

	faults := d.faultsInForce()
	if err := d.misbehave(&faults, request); err != nil {
		return nil, err
	}
	d.image.frozen = faults.ForgetWrites || faults.WriteLag > 0
	reply, err := d.serve(ctx, request)
	if isWrite && err == nil && faults.WriteLag > 0 && !faults.ForgetWrites {
		d.carryOutLater(ctx, request, faults.WriteLag)
	}
	if isWrite && faults.MuteWrites {
		return nil, modbus.ErrNoReply
	}
	return reply, err
}

func (d *Device) record(write Write) {
	written := spanAt(write.Table, write.Address, len(write.Values))
	write.Secret = slices.ContainsFunc(d.def.Polled(), func(point *devicedefs.Point) bool {
		return point.Secret && (written.overlaps(d.image.spanOf(point)) || written.overlaps(d.image.spanAt(point.WriteAddresses())))
	})
	d.writes = append(d.writes[max(0, len(d.writes)-keptWrites+1):], write)
	if d.OnWrite != nil {
		d.OnWrite(write)
	}
}

// Requests returns how many requests the device has received.
func (d *Device) Requests() int {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.requests
}

// Writes returns the writes received, the oldest first.
func (d *Device) Writes() []Write {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Clone(d.writes)
}

// writeIn decodes a write for the log, as far as its data goes.
func writeIn(request modbus.Request) (Write, bool) {
	table, address, count, ok := request.Span()
	if !ok || request.Function == table.ReadFunction() {
		return Write{}, false
	}

	write := Write{Time: time.Now(), Function: request.Function, Table: table, Address: address}
	data := request.Data
	after := func(header int) []byte { return data[min(header, len(data)):] }
	switch request.Function {
	case modbus.FuncWriteCoil:
		write.Values = []uint16{uint16(min(data[2], 1))}
	case modbus.FuncWriteCoils:
		for i := range min(count, 8*len(after(5))) {
			write.Values = append(write.Values, uint16(after(5)[i/8]>>(i%8)&1))
		}
	case modbus.FuncWriteRegisters:
		write.Values = registersOf(after(5))
	case modbus.FuncReadWriteRegisters:
		if target := registersOf(after(4)); len(target) > 0 {
			write.Address, write.Values = target[0], registersOf(after(9))
		}
	default:
		write.Values = registersOf(after(2))
	}
	return write, true
}
