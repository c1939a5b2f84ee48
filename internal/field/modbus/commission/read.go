package commission

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// widestGap is how many unwanted addresses a request may span to save another request.
const widestGap = 8

// reader reads from one unit.
type reader struct {
	line     *line
	unit     uint8
	protocol devicedefs.Protocol
	offset   int // of the addresses in protocol
	secrets  secrets
}

func (l *line) reader(unit uint8) reader {
	r := reader{line: l, unit: unit, secrets: l.secretsOf(unit)}
	if device := l.device(unit); device != nil {
		r.protocol = device.Protocol
		r.offset = device.AddressOffset
	}
	return r
}

// Preview reads points from a unit, with offset added to their addresses. A point that the unit
// refuses has that quality, and one that is secret or lies on a secret of the site is hidden.
func (s *Service) Preview(ctx context.Context, target Target, unit uint8, points []*devicedefs.Point, offset int) ([]devicedefs.Value, error) {
	l, err := s.openTarget(ctx, target)
	if err != nil {
		return nil, err
	}
	defer l.close()
	r := l.reader(unit)
	r.secrets = append(r.secrets, secretsIn(points, offset, offset)...)
	values, err := r.values(ctx, points, offset)
	return values, l.explain(unit, err)
}

// pointRead is a point to read, with its wire addresses and the destination of its value.
type pointRead struct {
	span  // of the least request that gives its value
	point *devicedefs.Point
	value *devicedefs.Value
}

// values reads points in as few requests as the unit accepts.
func (r reader) values(ctx context.Context, points []*devicedefs.Point, offset int) ([]devicedefs.Value, error) {
	values := make([]devicedefs.Value, len(points))
	r.offset = offset
	var all []pointRead
	for i, point := range points {
		values[i] = point.Value(devicedefs.Reading{Quality: devicedefs.Refused}, "")
		if point.Command {
			values[i].Quality = devicedefs.NoValue
			continue
		}

		at := spanOf(point, offset)
		if !point.InServerID {
			at = spanAt(r.protocol.Request(point), offset)
		}
		if !point.Calculated() && at.first >= 0 && at.last <= math.MaxUint16 {
			all = append(all, pointRead{at, point, &values[i]})
		}
	}

	slices.SortStableFunc(all, func(a, b pointRead) int { return cmp.Or(cmp.Compare(a.table, b.table), cmp.Compare(a.first, b.first)) })
	for len(all) > 0 {
		n := r.blockLength(all)
		if err := r.fetch(ctx, all[:n]); err != nil {
			return nil, err
		}
		all = all[n:]
	}
	return values, nil
}

// blockLength returns how many of the first points fit one request.
func (r reader) blockLength(all []pointRead) int {
	block := all[0].span
	most := r.mostInOneRead(block.table)
	if all[0].point.Wide {
		most /= 2
	}

	for n, next := range all[1:] {
		isNear := next.table == block.table && next.first <= block.last+1+widestGap && next.last-block.first < most
		canJoin := isNear && !r.protocol.WholeRanges && next.point.Wide == all[0].point.Wide
		if !canJoin && next.span != block {
			return n + 1
		}
		block.last = max(block.last, next.last)
	}
	return len(all)
}

func (r reader) mostInOneRead(table modbus.Table) int {
	if table.HoldsBits() {
		return cmp.Or(r.protocol.MaxReadBits, modbus.MaxReadBits)
	}
	return cmp.Or(r.protocol.MaxReadRegisters, modbus.MaxReadRegisters)
}

// fetch reads a block, halving it for as long as the unit refuses it.
func (r reader) fetch(ctx context.Context, block []pointRead) error {
	whole := block[0].span
	for _, w := range block {
		whole.last = max(whole.last, w.last)
	}

	data, err := r.readCells(ctx, whole, block[0].point.Wide)
	switch {
	case err == nil:
		for _, w := range block {
			*w.value = r.decode(w.point, whole, data)
		}
		return nil
	case !refused(err):
		return err
	case !blamesAddresses(err) || !slices.ContainsFunc(block, func(w pointRead) bool { return w.span != whole }):
		return nil
	}

	if err := r.fetch(ctx, block[:len(block)/2]); err != nil {
		return err
	}
	return r.fetch(ctx, block[len(block)/2:])
}

func (r reader) decode(point *devicedefs.Point, read span, data []byte) devicedefs.Value {
	value := point.Value(point.DecodeFrom(data, read.first-r.offset))
	if value.Hidden || r.secrets.cover(spanOf(point, r.offset)) {
		value.Hidden, value.Raw, value.Text = true, 0, ""
	}
	return value
}

// readCells makes one read request, with the link's own retries and timeout.
func (r reader) readCells(ctx context.Context, at span, wide bool) ([]byte, error) {
	if wide {
		return r.read(ctx, at, r.line.Retries, 0, modbus.Wide())
	}
	return r.read(ctx, at, r.line.Retries, 0)
}

// read makes one request. A timeout of 0 is the link's own.
func (r reader) read(ctx context.Context, at span, retries int, timeout time.Duration, options ...modbus.Option) (data []byte, err error) {
	options = append(options, modbus.WithGap(r.protocol.Gap), modbus.WithTimeout(timeout))
	if r.secrets.cover(at) {
		options = append(options, modbus.Secret())
	}

	err = r.line.ask(ctx, retries, func(client *modbus.Client) (err error) {
		if at.table == serverID {
			data, err = client.ReportServerID(ctx, r.unit, options...)
		} else {
			data, err = client.AppendRead(ctx, nil, r.unit, at.table, uint16(at.first), at.count(), options...)
		}
		return err
	})
	return data, err
}
