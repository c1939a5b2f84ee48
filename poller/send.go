package poller

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/modbus"
)

var errPartlyWritten = i18n.NewCause("cause.only_some_registers_value")

// send writes the value with the first function that the device supports. It returns NotSent or Refused if
// the device certainly has not changed. Otherwise it returns Unknown, with an error unless the device
// acknowledged the write.
func (c *pendingWrite) send(ctx context.Context) (Outcome, error) {
	d := c.device
	functions := c.functions()
	if len(functions) == 0 {
		return NotSent, i18n.NewCause("cause.functions_and_limits_device", "device", d.ID, "point", c.point.Key)
	}

	var outcome Outcome
	var err error
	for _, function := range functions {
		outcome, err = c.sendWith(ctx, function)
		// Another function is tried only after exception 01, which guarantees that the device did nothing.
		if outcome != Refused || exceptionOf(err) != modbus.IllegalFunction {
			return outcome, err
		}
		if !slices.Contains(d.rejected, function) {
			d.rejected = append(d.rejected, function)
		}
	}

	if c.point.Width() > 1 && functions[0] == modbus.FuncWriteRegisters {
		err = fmt.Errorf("%w; %w", err, i18n.NewCause("cause.to_write_value_register"))
	}
	return outcome, err
}

// functions returns the Modbus functions that can write the point, in order of preference.
func (c *pendingWrite) functions() []modbus.Function {
	protocol, width := c.device.Protocol, c.point.Width()
	listed := func(function modbus.Function) bool { return slices.Contains(protocol.Functions, uint8(function)) }
	var functions []modbus.Function
	switch {
	case c.point.Table.HoldsBits():
		functions = []modbus.Function{modbus.FuncWriteCoil, modbus.FuncWriteCoils}
	case c.point.Wide:
		functions = []modbus.Function{modbus.FuncWriteRegisters}
	case width == 1:
		functions = []modbus.Function{modbus.FuncWriteRegister, modbus.FuncWriteRegisters}
	case len(protocol.Functions) > 0 && !listed(modbus.FuncWriteRegisters):
		// Write one register at a time only if the profile's list of functions lacks function 16, never as a
		// fallback: between the writes, the device holds a value that nobody asked for.
		functions = []modbus.Function{modbus.FuncWriteRegister}
	case protocol.MaxWriteRegisters == 0 || width <= protocol.MaxWriteRegisters:
		functions = []modbus.Function{modbus.FuncWriteRegisters}
	}

	if len(protocol.Functions) > 0 {
		// Do not use a mask write for a point with a separate write address. It would keep the other bits of
		// that address, which may differ from those at the read address.
		if c.sharesRegisters() && width == 1 && c.point.WriteAddress == nil {
			functions = slices.Insert(functions, 0, modbus.FuncMaskWriteRegister)
		}
		functions = slices.DeleteFunc(functions, func(function modbus.Function) bool { return !listed(function) })
	}

	// A function that the device has rejected is tried last, not dropped: some devices reject it only for
	// certain addresses.
	var usual, lacking []modbus.Function
	for _, function := range functions {
		if slices.Contains(c.device.rejected, function) {
			lacking = append(lacking, function)
		} else {
			usual = append(usual, function)
		}
	}
	return append(usual, lacking...)
}

func (c *pendingWrite) sharesRegisters() bool {
	return c.point.Bits.Count > 0 && !c.point.Table.HoldsBits()
}

// sendWith writes with one function. It repeats the write only after exception 06 (busy), which means that
// the device did nothing, and never repeats a command.
func (c *pendingWrite) sendWith(ctx context.Context, function modbus.Function) (Outcome, error) {
	for busy := 0; ; busy++ {
		layout, value, err := c.prepare(ctx, function)
		if err != nil {
			return NotSent, err
		}

		err = c.transmit(ctx, function, layout, value)
		code := exceptionOf(err)
		switch {
		case err == nil || modbus.OutcomeUnknown(err) || errors.Is(err, errPartlyWritten):
			return Unknown, err
		case code == 0 || code == modbus.GatewayPathUnavailable:
			return NotSent, err
		case code != modbus.DeviceBusy || busy == busyRetries || c.point.Command:
			return Refused, c.device.explain(err)
		}
		c.device.bus.pause(ctx, time.Duration(busy+1)*busyPause)
	}
}

// prepare reads what the registers to be written depend on: their other bits, and the exponent. It
// returns the point and the value to encode.
func (c *pendingWrite) prepare(ctx context.Context, function modbus.Function) (*devicedefs.Point, devicedefs.Value, error) {
	if c.point.ScaleFrom != nil {
		if err := c.read(ctx); err != nil {
			return nil, devicedefs.Value{}, err
		}

		fixed, usable := c.point.AtExponent(c.exponent)
		if !usable {
			return nil, devicedefs.Value{}, i18n.NewCause("cause.exponent_is_bad", "exponent", c.point.ScaleFrom.Key)
		}
		visible := c.wanted
		visible.Hidden = false
		value, err := fixed.Parse(visible.String())
		return fixed, value, err
	}

	if c.sharesRegisters() && function != modbus.FuncMaskWriteRegister {
		if err := c.read(ctx); err != nil {
			return nil, devicedefs.Value{}, fmt.Errorf("%w: %w", i18n.NewCause("cause.other_bits_register_cannot"), err)
		}
	}
	return c.point, c.wanted, nil
}

func (c *pendingWrite) transmit(ctx context.Context, function modbus.Function, layout *devicedefs.Point, value devicedefs.Value) (err error) {
	d := c.device
	client, options := d.bus.client, d.options(c.block, d.AddressOffset)
	address := uint16(int(c.point.WriteAddresses().First) + d.AddressOffset)
	values := layout.Encode(value, c.registers)

	switch function {
	case modbus.FuncWriteCoil:
		err = client.WriteCoil(ctx, d.Unit, address, values[0] == 1, options[:]...)
	case modbus.FuncWriteCoils:
		err = client.WriteCoils(ctx, d.Unit, address, []bool{values[0] == 1}, options[:]...)
	case modbus.FuncWriteRegisters:
		err = client.WriteRegisters(ctx, d.Unit, address, values, options[:]...)
	case modbus.FuncMaskWriteRegister:
		overZeros, overOnes := layout.Encode(value, []uint16{0})[0], layout.Encode(value, []uint16{0xFFFF})[0]
		err = client.MaskWriteRegister(ctx, d.Unit, address, overZeros^overOnes, overZeros, options[:]...)
	default:
		return c.transmitEach(ctx, address, values, options[:])
	}
	d.count(ctx, err)
	return err
}

// transmitEach writes one register at a time with function 06. After the first, it ignores cancellation,
// which would leave half of a value written.
func (c *pendingWrite) transmitEach(ctx context.Context, address uint16, values []uint16, options []modbus.Option) error {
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
		return fmt.Errorf("%w: %w", err, i18n.Local(name).Err())
	}
	return err
}
