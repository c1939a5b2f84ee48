package modbustool

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// WriteOptions are the options of Write.
type WriteOptions struct {
	Multiple   bool // use function 15 or 16 even for one address
	NoReadBack bool
}

// Write writes values from the target on, in one request, and reads them back.
func (d Device) Write(ctx context.Context, target Target, texts []string, options WriteOptions) (Values, error) {
	if point, isKey := d.pointByKey(target.Address); isKey {
		return Values{}, fmt.Errorf("%s is a point of the profile, and only the server makes its checks and audits it: write it there, or give its address, %d", point.Key, point.Address)
	}

	points, err := d.series(target, len(texts), true)
	if err != nil {
		return Values{}, err
	}

	wanted, cells, err := d.encode(ctx, target.File, points, texts)
	if err != nil {
		return Values{}, err
	}
	if err := d.writeCells(ctx, target.File, points, cells, options.Multiple); modbus.OutcomeUnknown(err) {
		return Values{}, fmt.Errorf("the write may or may not have been made: %w", err)
	} else if err != nil {
		return Values{}, err
	}

	switch {
	case d.Broadcast:
		return Values{Unit: d.Unit, Values: wanted, Note: "Broadcast. No device confirms that."}, nil
	case options.NoReadBack:
		return Values{Unit: d.Unit, Values: wanted, Note: "Written, and not read back."}, nil
	default:
		return d.readBack(ctx, target.File, points, wanted)
	}
}

func (d Device) encode(ctx context.Context, file uint16, points []*devicedefs.Point, texts []string) (wanted []Value, cells []uint16, err error) {
	values := make([]devicedefs.Value, len(points))
	for i, point := range points {
		text := texts[i]
		if point.Encoding().Kind == devicedefs.KindBool {
			text = cmp.Or(map[string]string{"on": "true", "off": "false"}[strings.ToLower(text)], text)
		} else if number, _, isWhole := yamlfile.ParseWhole(text); isWhole && strings.HasPrefix(text, "0x") && point.Type != devicedefs.String {
			text = strconv.FormatUint(number, 10)
		}
		if values[i], err = point.Parse(text); err != nil {
			return nil, nil, fmt.Errorf("nothing was written: %w", err)
		}
	}

	var current []Value
	if points[0].Bits.Count > 0 {
		if current, err = d.readRun(ctx, file, points); err != nil {
			return nil, nil, fmt.Errorf("nothing was written, since the register's other bits cannot be read: %w", err)
		}
	}

	for i, point := range points {
		var registers []uint16
		if current != nil {
			registers = current[i].raw
		}
		own := point.Encode(values[i], registers)
		wanted, cells = append(wanted, newValue(point, file, values[i], own)), append(cells, own...)
	}
	return wanted, cells, nil
}

func (d Device) writeCells(ctx context.Context, file uint16, points []*devicedefs.Point, cells []uint16, multiple bool) error {
	first, options, protocol := points[0], d.options(points), d.Profile.Protocol
	single, limit := modbus.FuncWriteRegister, cmp.Or(protocol.MaxWriteRegisters, modbus.MaxWriteRegisters)
	if first.Table.HoldsBits() {
		single, limit = modbus.FuncWriteCoil, cmp.Or(protocol.MaxWriteBits, modbus.MaxWriteBits)
	}

	multiple = multiple || len(cells) > 1 || len(protocol.Functions) > 0 && !slices.Contains(protocol.Functions, uint8(single))
	switch {
	case file != 0:
		return d.Client.WriteFileRecords(ctx, d.Unit, []modbus.FileRecords{{File: file, Record: first.Address, Values: cells}}, options...)
	case len(cells) > limit:
		return fmt.Errorf("nothing was written: the values take %d addresses, and one write carries %d", len(cells), limit)
	case first.Table.HoldsBits() && multiple:
		bits := make([]bool, len(cells))
		for i, cell := range cells {
			bits[i] = cell == 1
		}
		return d.Client.WriteCoils(ctx, d.Unit, first.Address, bits, options...)
	case multiple:
		return d.Client.WriteRegisters(ctx, d.Unit, first.Address, cells, options...)
	case first.Table.HoldsBits():
		return suggestMultiple(d.Client.WriteCoil(ctx, d.Unit, first.Address, cells[0] == 1, options...))
	default:
		return suggestMultiple(d.Client.WriteRegister(ctx, d.Unit, first.Address, cells[0], options...))
	}
}

func suggestMultiple(err error) error {
	if errors.Is(err, modbus.IllegalFunction) {
		return fmt.Errorf("%w; some devices take only functions 15 and 16: try --multiple", err)
	}
	return err
}

func (d Device) readBack(ctx context.Context, file uint16, points []*devicedefs.Point, wanted []Value) (Values, error) {
	report, err := d.readSeries(ctx, file, points)
	if err != nil {
		return Values{}, fmt.Errorf("the device confirmed the write, but it cannot be read back (--no-read-back skips that): %w", err)
	}

	for i, got := range report.Values {
		switch want := wanted[i].Value; {
		case got.Value.Raw == want.Raw && got.Value.Text == want.Text && got.Value.Quality.HasValue():
		case want.Hidden:
			return Values{}, fmt.Errorf("the device confirmed the write, but address %d reads back differently", got.Address)
		default:
			return Values{}, fmt.Errorf("the device confirmed the write, but address %d reads back as %s, not %s",
				got.Address, printable(cmp.Or(got.Value.String(), got.Quality)), printable(want.String()))
		}
	}
	report.Note = "Written and read back."
	return report, nil
}
