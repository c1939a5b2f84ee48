package faultrun

import (
	"context"
	"encoding/binary"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// device is a set of holding registers that remembers every value that it has served.
type device struct {
	// onWrite is told of a write as it arrives, and onChange once it has taken effect.
	onWrite  func(address int, value uint16)
	onChange func()

	mu        sync.Mutex
	registers map[int]uint16
	lies      map[int]uint16 // served once in place of the truth
	served    map[int][]servedValue
	lag       time.Duration // before a write takes effect
	applyAt   time.Time     // of the latest write, which no later one overtakes
	muteWrite bool          // the next write is carried out and not answered
	silentTo  time.Time
	restarts  int
}

type servedValue struct {
	at    time.Time
	value uint16
}

func newDevice() *device {
	return &device{registers: map[int]uint16{}, lies: map[int]uint16{}, served: map[int][]servedValue{}}
}

func (d *device) change(change func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	change()
}

func (d *device) set(address int, value uint16) { d.change(func() { d.registers[address] = value }) }

func (d *device) get(address int) (value uint16) {
	d.change(func() { value = d.registers[address] })
	return value
}

func words(address int, value uint32) map[int]uint16 {
	return map[int]uint16{address: uint16(value >> 16), address + 1: uint16(value)}
}

func (d *device) set32(address int, value uint32) {
	d.change(func() { maps.Copy(d.registers, words(address, value)) })
}

// restart makes the device silent for a time, and forget the writes that it has not carried out.
func (d *device) restart(silence time.Duration) {
	d.change(func() {
		d.silentTo = time.Now().Add(silence)
		d.restarts++
	})
}

func (d *device) Handle(_ context.Context, request modbus.Request) ([]byte, error) {
	var silent bool
	d.change(func() { silent = time.Now().Before(d.silentTo) })
	_, address, count, _ := request.Span()

	switch {
	case silent:
		return nil, modbus.ErrNoReply
	case request.Function == modbus.FuncReadHoldingRegisters:
		return d.read(int(address), count), nil
	case request.Function == modbus.FuncWriteRegister && d.onWrite != nil:
		return request.Data, d.write(int(address), binary.BigEndian.Uint16(request.Data[2:]))
	}
	return nil, modbus.IllegalFunction
}

func (d *device) read(first, count int) []byte {
	d.mu.Lock()
	defer d.mu.Unlock()

	reply := []byte{byte(2 * count)}
	for address := first; address < first+count; address++ {
		value, lying := d.lies[address]
		if !lying {
			value = d.registers[address]
		}
		delete(d.lies, address)

		d.served[address] = append(d.served[address], servedValue{time.Now(), value})
		reply = binary.BigEndian.AppendUint16(reply, value)
	}
	return reply
}

func (d *device) write(address int, value uint16) error {
	d.onWrite(address, value)

	d.mu.Lock()
	defer d.mu.Unlock()

	wait := max(d.lag, time.Until(d.applyAt)+time.Millisecond)
	d.applyAt = time.Now().Add(wait)
	restarts := d.restarts
	time.AfterFunc(wait, func() {
		d.change(func() {
			if d.restarts == restarts {
				d.registers[address] = value
			}
		})
		d.onChange()
	})

	if d.muteWrite {
		d.muteWrite = false
		return modbus.ErrNoReply
	}
	return nil
}

// hasServed reports whether a register was read as value in a round that began at the given time.
func (d *device) hasServed(address int, value uint16, at time.Time) bool {
	// On a disturbed line, retries and writes come between the requests of one round.
	const longestRound = 20 * time.Second

	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.ContainsFunc(d.served[address], func(s servedValue) bool {
		return s.value == value && s.at.After(at.Add(-time.Second)) && s.at.Before(at.Add(longestRound))
	})
}
