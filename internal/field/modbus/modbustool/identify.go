package modbustool

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/modbus/modicon"
)

// Identify asks a unit what it is, with functions 43/14 and 17. Many devices support neither, and some ignore
// unsupported functions, so Identify fails only if the unit does not answer a plain read either.
func (d Device) Identify(ctx context.Context) (Facts, error) {
	var facts Facts
	facts.number("unit", uint16(d.Unit))
	answered := false
	for _, way := range []struct {
		name string
		ask  func(context.Context, *Facts) error
	}{{"identification", d.addIdentity}, {"server id", d.addServerID}} {
		err := way.ask(ctx, &facts)
		_, refused := refusal(err)
		if err != nil && !refused && !errors.Is(err, modbus.ErrTimeout) && !errors.Is(err, modbus.ErrMismatch) {
			return nil, err
		}
		if err != nil {
			facts.unsupported(way.name, errors.Unwrap(err))
		}
		answered = answered || err == nil || refused
	}

	if answered {
		return facts, nil
	}
	_, err := d.Client.ReadHoldingRegisters(ctx, d.Unit, 0, 1, d.gap())
	if _, refused := refusal(err); err != nil && !refused {
		return nil, err
	}
	return facts, nil
}

func (d Device) addIdentity(ctx context.Context, facts *Facts) (err error) {
	var identity modbus.Identity
	// The standard says that a device answers with the detail that it has, but some refuse a request for more.
	for level := modbus.ExtendedIdentity; level >= modbus.BasicIdentity; level-- {
		identity, err = d.Client.ReadIdentity(ctx, d.Unit, level, d.gap())
		if !errors.Is(err, modbus.IllegalDataValue) && !errors.Is(err, modbus.IllegalDataAddress) {
			break
		}
	}
	for _, id := range slices.Sorted(maps.Keys(identity)) {
		facts.text(id.String(), identity[id])
	}
	return err
}

func (d Device) addServerID(ctx context.Context, facts *Facts) error {
	data, err := d.Client.ReportServerID(ctx, d.Unit, d.gap())
	if err != nil {
		return err
	}

	facts.text("server id", spacedHex(data))
	controller, ok := modicon.DecodeServerID(data)
	if !ok {
		if text := legible(data); len(text) >= 4 {
			facts.text("server id as text", text)
		}
		return nil
	}

	facts.text("Modicon type", controller.Family.String())
	facts.flag("running", controller.Running)
	facts.fields(controller.Details)
	if controller.Family == modicon.Model584 || controller.Family == modicon.Model984 {
		facts.bits("stop code", controller.StopCode, 4)
		facts.list("stop reasons", controller.StopReasons)
	}
	return nil
}

// legible returns the runs of printable ASCII.
func legible(data []byte) string {
	return strings.Join(strings.FieldsFunc(string(data), func(r rune) bool { return r <= ' ' || r > '~' }), " ")
}
