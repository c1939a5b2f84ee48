package poller

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

var errPartlyWritten = errors.New("only some registers of the value were written")

// send puts the value on the wire with the first function that the device takes. It returns
// NotSent or Refused if nothing has changed for certain, and otherwise Unknown, with the error if
// the device did not accept it.
func (c *change) send(ctx context.Context) (Outcome, error) {
	d := c.device
	functions := c.functions()
	if len(functions) == 0 {
		return NotSent, fmt.Errorf("the functions and limits of device %s allow no write of %s", d.ID, c.point.Key)
	}
	var outcome Outcome
	var err error
	for _, function := range functions {
		outcome, err = c.sendWith(ctx, function)
		// Only exception 01 says for certain that the device has done nothing and another function may do.
		if outcome != Refused || exceptionOf(err) != modbus.IllegalFunction {
			return outcome, err
		}
		if !slices.Contains(d.lacks, function) {
			d.lacks = append(d.lacks, function)
		}
	}
	if c.point.Width() > 1 && functions[0] == modbus.FuncWriteRegisters {
		err = fmt.Errorf("%w; to write the value a register at a time, set the device's protocol.write_with to single", err)
	}
	return outcome, err
}

// functions returns those that can write the point, the best first.
func (c *change) functions() []modbus.Function {
	protocol, width := c.device.Protocol, c.point.Width()
	listed := func(function modbus.Function) bool { return slices.Contains(protocol.Functions, uint8(function)) }
	var functions []modbus.Function
	switch {
	case c.point.Table.HoldsBits():
		functions = []modbus.Function{modbus.FuncWriteCoil, modbus.FuncWriteCoils}
	case width == 1:
		functions = []modbus.Function{modbus.FuncWriteRegister, modbus.FuncWriteRegisters}
	case len(protocol.Functions) > 0 && !listed(modbus.FuncWriteRegisters):
		// In pieces the device holds a value that nobody asked for in between, so it is never a fallback.
		functions = []modbus.Function{modbus.FuncWriteRegister}
	case protocol.MaxWriteRegisters == 0 || width <= protocol.MaxWriteRegisters:
		functions = []modbus.Function{modbus.FuncWriteRegisters}
	}
	if len(protocol.Functions) > 0 {
		if c.sharesRegisters() && width == 1 {
			functions = slices.Insert(functions, 0, modbus.FuncMaskWriteRegister)
		}
		functions = slices.DeleteFunc(functions, func(function modbus.Function) bool { return !listed(function) })
	}
	// What the device has lacked goes last, not away: some say so only of certain addresses.
	var usual, lacking []modbus.Function
	for _, function := range functions {
		if slices.Contains(c.device.lacks, function) {
			lacking = append(lacking, function)
		} else {
			usual = append(usual, function)
		}
	}
	return append(usual, lacking...)
}

func (c *change) sharesRegisters() bool { return c.point.Bits.Count > 0 && !c.point.Table.HoldsBits() }

// sendWith sends again only after "busy", by which a device says that it has done nothing.
func (c *change) sendWith(ctx context.Context, function modbus.Function) (Outcome, error) {
	for busy := 0; ; busy++ {
		if c.sharesRegisters() && function != modbus.FuncMaskWriteRegister {
			if err := c.read(ctx); err != nil {
				return NotSent, fmt.Errorf("the other bits of the register cannot be read: %w", err)
			}
		}
		err := c.transmit(ctx, function)
		code := exceptionOf(err)
		switch {
		case err == nil || modbus.OutcomeUnknown(err) || errors.Is(err, errPartlyWritten):
			return Unknown, err
		case code == 0 || code == modbus.GatewayPathUnavailable:
			return NotSent, err
		case code != modbus.DeviceBusy || busy == busyRetries:
			return Refused, c.device.explain(err)
		}
		c.device.bus.pause(ctx, time.Duration(busy+1)*busyPause)
	}
}

func (c *change) transmit(ctx context.Context, function modbus.Function) (err error) {
	d := c.device
	client, options := d.bus.client, d.options(c.block, d.AddressOffset)
	address, values := uint16(c.block.First+d.AddressOffset), c.point.Encode(c.wanted, c.registers)
	switch function {
	case modbus.FuncWriteCoil:
		err = client.WriteCoil(ctx, d.Unit, address, values[0] == 1, options[:]...)
	case modbus.FuncWriteCoils:
		err = client.WriteCoils(ctx, d.Unit, address, []bool{values[0] == 1}, options[:]...)
	case modbus.FuncWriteRegisters:
		err = client.WriteRegisters(ctx, d.Unit, address, values, options[:]...)
	case modbus.FuncMaskWriteRegister:
		overZeros, overOnes := c.point.Encode(c.wanted, []uint16{0})[0], c.point.Encode(c.wanted, []uint16{0xFFFF})[0]
		err = client.MaskWriteRegister(ctx, d.Unit, address, overZeros^overOnes, overZeros, options[:]...)
	default:
		return c.transmitEach(ctx, address, values, options[:])
	}
	d.count(ctx, err)
	return err
}

// transmitEach writes by function 06. Once it has begun, the end of ctx does not leave half a value.
func (c *change) transmitEach(ctx context.Context, address uint16, values []uint16, options []modbus.Option) error {
	d := c.device
	for i, value := range values {
		if i == 1 {
			ctx = context.WithoutCancel(ctx) //nolint:fatcontext // Only once.
		}
		err := d.bus.client.WriteRegister(ctx, d.Unit, address+uint16(i), value, options...)
		d.count(ctx, err)
		switch {
		case err != nil && i > 0:
			return fmt.Errorf("%w: %w", errPartlyWritten, err)
		case err != nil:
			return err
		}
	}
	return nil
}

// explain adds the profile's name for an exception of the maker's own.
func (d *device) explain(err error) error {
	if name, ok := d.Protocol.Exceptions[uint8(exceptionOf(err))]; ok {
		return fmt.Errorf("%w: %s", err, name)
	}
	return err
}
