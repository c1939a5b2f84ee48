package commission

import (
	"context"
	"encoding/binary"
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
	// Second is the second register of a Wide address, which carries four bytes.
	Second  uint16
	Wide    bool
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
	whole := span{table, int(first), int(first) + count - 1}
	e := exploration{reader: l.waryReader(unit), wanted: whole}
	for next := whole.first; next <= whole.last; {
		part := e.requestFrom(table, next, whole.last)
		next = part.last + 1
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
	wanted  span // the addresses that have no cell yet
	cells   []Cell
	refusal error // the last one
}

// requestFrom returns the longest request that starts at first and does not cross the edge of a wide range or
// of a range that must be read whole. If first is inside a range that must be read whole, it returns that
// range.
func (e *exploration) requestFrom(table modbus.Table, first, last int) span {
	if whole, found := e.rangeAt(e.wholeRanges(), table, first); found {
		return whole
	}

	most := e.mostInOneRead(table)
	if wide, found := e.rangeAt(e.protocol.Wide, table, first); found {
		most = max(most/2, 1)
		last = min(last, wide.last)
	}
	for _, known := range slices.Concat(e.protocol.Wide, e.wholeRanges()) {
		if ahead := spanAt(known, e.offset); ahead.table == table && ahead.first > first {
			last = min(last, ahead.first-1)
		}
	}
	return span{table, first, min(last, first+most-1)}
}

func (e *exploration) wholeRanges() []devicedefs.Range {
	if e.protocol.WholeRanges {
		return e.protocol.Ranges
	}
	return nil
}

// rangeAt returns the wire addresses of the first of some ranges that holds an address.
func (e *exploration) rangeAt(ranges []devicedefs.Range, table modbus.Table, address int) (span, bool) {
	for _, known := range ranges {
		if at := spanAt(known, e.offset); at.table == table && at.contains(address) {
			return at, true
		}
	}
	return span{}, false
}

// add appends a cell to the result, unless it is outside the addresses that were asked for.
func (e *exploration) add(cell Cell) {
	if e.wanted.contains(int(cell.Address)) {
		e.cells = append(e.cells, cell)
		e.wanted.first = int(cell.Address) + 1
	}
}

func (e *exploration) explore(ctx context.Context, at span) error {
	_, wide := e.rangeAt(e.protocol.Wide, at.table, at.first)
	data, err := e.readCells(ctx, at, wide)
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
		e.add(Cell{Address: uint16(at.first), Refused: true})
		e.refusal = err
		return nil //nolint:nilerr // The refusal is this address's result.
	}

	for i := range at.count() {
		cell := Cell{Address: uint16(at.first + i), Wide: wide, Hidden: e.secrets.cover(span{at.table, at.first + i, at.first + i})}
		switch {
		case cell.Hidden:
		case at.table.HoldsBits():
			cell.Value = uint16(data[i/8] >> (i % 8) & 1)
		case wide:
			cell.Value = binary.BigEndian.Uint16(data[4*i:])
			cell.Second = binary.BigEndian.Uint16(data[4*i+2:])
		default:
			cell.Value = binary.BigEndian.Uint16(data[2*i:])
		}
		e.add(cell)
	}
	return nil
}

// Interpret decodes a value of the given type from the start of some consecutive cells. It returns false if
// there are too few cells, if one is refused or hidden, or if the value ends halfway through a wide cell.
func Interpret(cells []Cell, kind devicedefs.Type, order devicedefs.Order) (devicedefs.Value, bool) {
	point := devicedefs.Point{Table: modbus.HoldingRegisters, Type: kind, Order: order, Length: 1}
	size := 2 * point.Width()

	var data []byte
	for _, cell := range cells {
		if len(data) >= size || cell.Refused || cell.Hidden || cell.Wide != cells[0].Wide {
			break
		}
		data = binary.BigEndian.AppendUint16(data, cell.Value)
		if cell.Wide {
			data = binary.BigEndian.AppendUint16(data, cell.Second)
		}
	}

	if len(data) != size {
		return devicedefs.Value{}, false
	}
	return point.Value(point.Decode(data)), true
}
