package commission

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/modbus"
)

// Cell is what one address holds.
type Cell struct {
	Address uint16
	Value   uint16 // a register, or 0 or 1; 0 if it is refused or hidden
	Refused bool
	Hidden  bool
}

// MaxCells is the most addresses that Explore reads at a time.
const MaxCells = 250

// Explore reads a run of addresses from a unit on a bus of the site. It fails if all are refused.
func (s *Service) Explore(ctx context.Context, bus string, unit uint8, table modbus.Table, first uint16, count int) ([]Cell, error) {
	if most := min(MaxCells, math.MaxUint16+1-int(first)); count < 1 || count > most {
		return nil, i18n.NewError("explorer.bad_count", "most", strconv.Itoa(most))
	}

	l, err := s.openTarget(ctx, Target{Bus: bus})
	if err != nil {
		return nil, err
	}
	defer l.close()
	e := exploration{reader: l.waryReader(unit)}
	whole := span{table, int(first), int(first) + count - 1}
	for part := whole; part.first <= whole.last; part.first = part.last + 1 {
		part.last = min(whole.last, part.first+e.mostInOneRead(table)-1)
		if err := e.explore(ctx, part); err != nil {
			return nil, l.explain(unit, err)
		}
	}

	if !slices.ContainsFunc(e.cells, func(cell Cell) bool { return !cell.Refused }) {
		return nil, l.explain(unit, e.refusal)
	}
	return e.cells, nil
}

type exploration struct {
	reader
	cells   []Cell
	refusal error // the last one
}

func (e *exploration) explore(ctx context.Context, at span) error {
	data, err := e.read(ctx, at, e.line.Retries, 0)
	switch {
	case err != nil && !blamesAddresses(err):
		return err
	case err != nil && at.count() > 1:
		// Some devices refuse half of a 32-bit value, so pairs are kept together for as long as possible.
		middle := at.first + max(1, (at.count()+1)/4*2)
		if err := e.explore(ctx, span{at.table, at.first, middle - 1}); err != nil {
			return err
		}
		return e.explore(ctx, span{at.table, middle, at.last})
	case err != nil:
		e.cells, e.refusal = append(e.cells, Cell{Address: uint16(at.first), Refused: true}), err
		return nil //nolint:nilerr // The refusal is this address's result.
	}

	for i := range at.count() {
		cell := Cell{Address: uint16(at.first + i), Hidden: e.secrets.cover(span{at.table, at.first + i, at.first + i})}
		switch {
		case cell.Hidden:
		case at.table.HoldsBits():
			cell.Value = uint16(data[i/8] >> (i % 8) & 1)
		default:
			cell.Value = uint16(data[2*i])<<8 | uint16(data[2*i+1])
		}
		e.cells = append(e.cells, cell)
	}
	return nil
}

// Interpret returns the value of a type that starts at the first of some neighbouring cells. It
// reports false if they are too few, or if one of them is refused or hidden.
func Interpret(cells []Cell, kind devicedefs.Type, order devicedefs.Order) (devicedefs.Value, bool) {
	point := devicedefs.Point{Table: modbus.HoldingRegisters, Type: kind, Order: order, Length: 1}
	if len(cells) < point.Width() {
		return devicedefs.Value{}, false
	}
	var data []byte
	for _, cell := range cells[:point.Width()] {
		if cell.Refused || cell.Hidden {
			return devicedefs.Value{}, false
		}
		data = append(data, byte(cell.Value>>8), byte(cell.Value))
	}
	return point.Value(point.Decode(data)), true
}
