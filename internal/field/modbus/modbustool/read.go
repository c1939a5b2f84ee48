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

// maxFileRecords is the most records that fit in one request of both function 20 and function 21.
const maxFileRecords = 122

// Read reads count values from the target on. With a profile, the address may be a point's key, or
// be left out to read all its points.
func (d Device) Read(ctx context.Context, target Target, count int) (Values, error) {
	point, isKey := d.pointByKey(target.Address)
	plain := count == 1 && target == Target{Address: target.Address}
	switch {
	case isKey && point.Command:
		return Values{}, fmt.Errorf("%s is a command, and has no value to read", point.Key)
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

	if d.Profile.Protocol.WholeRanges {
		limit = 1 // each value is read with its own range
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
		if point.Command {
			continue
		}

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
		return []Value{newValue(point, 0, point.Value(point.DecodeFrom(data, 0)), nil)}, err
	}

	data, first, err := d.readData(ctx, file, points)
	if err != nil {
		return nil, err
	}

	values := make([]Value, len(points))
	for i, point := range points {
		values[i] = newValue(point, file, point.Value(point.DecodeFrom(data, first)), registersOf(point, data, first))
	}
	return values, nil
}

// readData reads the points with one request. It returns the data as on the wire, and its first address.
func (d Device) readData(ctx context.Context, file uint16, points []*devicedefs.Point) (data []byte, first int, err error) {
	if file == 0 {
		request := d.requestFor(points)
		data, err = d.Client.AppendRead(ctx, nil, d.Unit, request.Table, request.First, request.Count(), d.options(points)...)
		return data, int(request.First), err
	}

	records := modbus.FileRange{File: file, Record: points[0].Address, Count: len(points) * points[0].Width()}
	runs, err := d.Client.ReadFileRecords(ctx, d.Unit, []modbus.FileRange{records}, d.gap())
	for _, record := range slices.Concat(runs...) {
		data = binary.BigEndian.AppendUint16(data, record)
	}
	return data, int(records.Record), err
}

// registersOf returns a point's own registers among data that starts at the address first.
func registersOf(point *devicedefs.Point, data []byte, first int) []uint16 {
	if point.Table.HoldsBits() {
		return nil
	}

	at := (int(point.Address) - first) * point.Width() / point.Addresses().Count()
	registers := make([]uint16, point.Width())
	for i := range registers {
		registers[i] = binary.BigEndian.Uint16(data[2*(at+i):])
	}
	return registers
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
		value := newValue(point, 0, point.Value(point.Decode(binary.BigEndian.AppendUint16(nil, queue[i]))), queue[i:i+1])
		value.Table, value.Address, value.Name = "queue", uint16(i), ""
		report.Values = append(report.Values, value)
	}
	return report, err
}
