package modbustool

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// maxFileRecords is the most that both function 20 and function 21 carry in one run.
const maxFileRecords = 122

// Read reads count values from the target on. With a profile, the address may be a point's key, or
// be left out to read all its points.
func (d Device) Read(ctx context.Context, target Target, count int) (Values, error) {
	point, isKey := d.pointByKey(target.Address)
	plain := count == 1 && target == Target{Address: target.Address}
	switch {
	case isKey && plain:
		values, err := d.readRun(ctx, 0, []*devicedefs.Point{point})
		return Values{Unit: d.Unit, Values: values}, err
	case isKey:
		return Values{}, fmt.Errorf("the profile says how to read %s: give no count or layout, or give its address, %d", point.Key, point.Address)
	case plain && target.Address == "" && len(d.Profile.Points) > 0:
		return d.readProfile(ctx)
	}

	points, err := d.series(target, count, false)
	if err != nil {
		return Values{}, err
	}
	return d.readSeries(ctx, target.File, points)
}

// readSeries reads consecutive values in as many requests as needed, without splitting a value.
func (d Device) readSeries(ctx context.Context, file uint16, points []*devicedefs.Point) (Values, error) {
	limit := cmp.Or(d.Profile.Protocol.MaxReadRegisters, modbus.MaxReadRegisters)
	if points[0].Table.HoldsBits() {
		limit = cmp.Or(d.Profile.Protocol.MaxReadBits, modbus.MaxReadBits)
	} else if file != 0 {
		limit = maxFileRecords
	}

	report := Values{Unit: d.Unit}
	for run := range slices.Chunk(points, max(1, limit/points[0].Width())) {
		values, err := d.readRun(ctx, file, run)
		if err != nil {
			return Values{}, err
		}
		report.Values = append(report.Values, values...)
	}
	return report, nil
}

// readProfile asks for each point alone, so that it shows exactly which the device refuses.
func (d Device) readProfile(ctx context.Context) (Values, error) {
	report := Values{Unit: d.Unit}
	for _, point := range d.Profile.Points {
		values, err := d.readRun(ctx, 0, []*devicedefs.Point{point})
		if _, refused := refusal(err); refused {
			values = []Value{newValue(point, 0, point.Value(devicedefs.Reading{Quality: devicedefs.Refused}, ""), nil)}
		} else if err != nil {
			return Values{}, err
		}
		report.Values = append(report.Values, values...)
	}
	return report, nil
}

// readRun reads points that follow each other, in one request.
func (d Device) readRun(ctx context.Context, file uint16, points []*devicedefs.Point) ([]Value, error) {
	if point := points[0]; point.InServerID {
		data, err := d.Client.ReportServerID(ctx, d.Unit, d.options(points)...)
		return []Value{newValue(point, 0, point.Value(point.Decode(data)), nil)}, err
	}

	cells, err := d.readCells(ctx, file, points)
	if err != nil {
		return nil, err
	}

	values := make([]Value, len(points))
	for i, point := range points {
		own := cells[i*point.Width():][:point.Width()]
		values[i] = newValue(point, file, decode(point, own), own)
	}
	return values, nil
}

func decode(point *devicedefs.Point, cells []uint16) devicedefs.Value {
	if point.Table.HoldsBits() {
		return point.Value(point.DecodeBit(cells[0] == 1), "")
	}
	var data []byte
	for _, cell := range cells {
		data = binary.BigEndian.AppendUint16(data, cell)
	}
	return point.Value(point.Decode(data))
}

// readCells returns what each address under the points holds: a register, or 0 or 1.
func (d Device) readCells(ctx context.Context, file uint16, points []*devicedefs.Point) ([]uint16, error) {
	first, count := points[0], len(points)*points[0].Width()
	if file != 0 {
		runs, err := d.Client.ReadFileRecords(ctx, d.Unit, []modbus.FileRange{{File: file, Record: first.Address, Count: count}}, d.gap())
		return slices.Concat(runs...), err
	}

	data, err := d.Client.AppendRead(ctx, nil, d.Unit, first.Table, first.Address, count, d.options(points)...)
	if err != nil {
		return nil, err
	}

	cells := make([]uint16, count)
	for i := range cells {
		if first.Table.HoldsBits() {
			cells[i] = uint16(data[i/8] >> (i % 8) & 1)
		} else {
			cells[i] = binary.BigEndian.Uint16(data[2*i:])
		}
	}
	return cells, nil
}

// ReadFIFO reads the queue at the target (function 24). Each entry's address is its place in the queue.
func (d Device) ReadFIFO(ctx context.Context, target Target) (Values, error) {
	point, err := d.point(target, false)
	if err != nil {
		return Values{}, err
	}
	if point.Table != modbus.HoldingRegisters || point.Width() != 1 || target.File != 0 {
		return Values{}, errors.New("a FIFO queue is of 16-bit values, at a holding register")
	}

	queue, err := d.Client.ReadFIFO(ctx, d.Unit, point.Address, d.gap())
	report := Values{Unit: d.Unit, Values: []Value{}, Note: fmt.Sprintf("The queue holds %d.", len(queue))}
	for i := range queue {
		value := newValue(point, 0, decode(point, queue[i:i+1]), queue[i:i+1])
		value.Table, value.Address, value.Name = "queue", uint16(i), ""
		report.Values = append(report.Values, value)
	}
	return report, err
}
