package commission

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

func TestAPreviewGivesEachPointItsOwnValue(t *testing.T) {
	for _, polled := range []string{"", oneHaiwu} {
		onLine(t, rtuBus, oneHaiwu, polled, func(r *rig) {
			r.start("hole:address=8004", "drop:every=15")
			points := slices.Clone(r.sims["crac"].Definition().Polled())
			slices.Reverse(points)
			values, err := r.Preview(r.Context(), Target{Link: r.link}, 1, points, 0)
			r.must(err)
			for i, point := range points {
				want := r.sims["crac"].Get(point.Key)
				switch {
				case point.Address == 8004:
					r.check(values[i].Quality == devicedefs.Refused, "%s is %s", point.Key, values[i].Quality)
				case point.Secret:
					r.check(values[i].Hidden, "%s shows", point.Key)
				default:
					r.check(values[i] == want, "%s is %+v, want %+v", point.Key, values[i], want)
				}
			}
			_, err = r.Preview(r.Context(), Target{Link: r.link}, 9, points, 0)
			r.check(errors.As(err, new(NoAnswerError)), "an absent unit gave %v", err)
		})
	}
}

func TestTheExplorerMarksWhatIsRefused(t *testing.T) {
	onLine(t, rtuBus, oneHaiwu, oneHaiwu, func(r *rig) {
		r.start("hole:address=8003")
		cells, err := r.Explore(r.Context(), "line", 1, modbus.HoldingRegisters, 7999, 6)
		r.must(err)
		want := []Cell{
			{Address: 7999, Refused: true}, {Address: 8000, Value: 1}, {Address: 8001},
			{Address: 8002, Value: 180}, {Address: 8003, Refused: true}, {Address: 8004, Value: 240},
		}
		r.check(slices.Equal(cells, want), "got %v", cells)
		_, whole := Interpret(cells[3:], devicedefs.Uint32, devicedefs.ABCD)
		r.check(!whole, "a value was made of a refused register")
		value, _ := Interpret(cells[2:], devicedefs.Uint32, devicedefs.CDAB)
		r.check(value.String() == fmt.Sprint(180<<16), "got %s", value)

		_, err = r.Explore(r.Context(), "line", 1, modbus.HoldingRegisters, 65534, 2)
		r.check(errors.As(err, new(RefusedError)), "got %v", err)
		_, err = r.Explore(r.Context(), "line", 1, modbus.HoldingRegisters, 65535, 2)
		r.check(err != nil && strings.Contains(err.Error(), "from 1 to 1 "), "got %v", err)
	})
}

func TestNothingShowsASecret(t *testing.T) {
	const shifted = "{id: crac, unit: 1, profile: haiwu-crac, address_offset: 1}"
	onLine(t, "mode: tcp", shifted, shifted, func(r *rig) {
		device := r.sims["crac"]
		r.must(device.Set("user_password", "7777")) // 1E 61
		r.handler = device                          // at every unit id
		r.start()
		index, _ := device.Definition().PointIndex("user_password")
		address := device.Definition().Points[index].Address + 1
		traceIsClean := func() {
			r.Helper()
			frames := fmt.Sprintf("%+v", r.Frames("line", 1000, devicedefs.English))
			r.check(strings.Contains(frames, "withheld") && !strings.Contains(frames, "1E 61") && !strings.Contains(frames, " 7777"), "%s", frames)
		}
		for unit := uint8(1); unit <= 2; unit++ {
			cells, err := r.Explore(r.Context(), "line", unit, modbus.HoldingRegisters, address-1, 2)
			r.must(err)
			r.check(cells[0].Hidden == (unit == 2) && cells[1] == Cell{Address: address, Hidden: true}, "got %v", cells)
			overlapping := &devicedefs.Point{Table: modbus.HoldingRegisters, Address: address - 2, Type: devicedefs.Uint32}
			values, err := r.Preview(r.Context(), Target{Link: r.link}, unit, []*devicedefs.Point{overlapping}, 1)
			r.check(err == nil && values[0].Hidden && values[0].Raw == 0, "got %+v, %v", values, err)
			traceIsClean()
		}
		r.scanned(ScanRequest{Units: []uint8{2}, Address: address})
		traceIsClean()
	})
}

func TestAUnitOutsideTheSiteKeepsWhatAnyProfileCallsSecret(t *testing.T) {
	const other, stranger = "{id: other, unit: 1, points: [{key: k, address: 3510, default: 5}]}", "{id: crac, unit: 2, profile: haiwu-crac}"
	onLine(t, "mode: rtu", other+", "+stranger, other, func(r *rig) {
		r.must(r.sims["crac"].Set("user_password", "7777")) // 1E 61
		r.start()
		cells, err := r.Explore(r.Context(), "line", 2, modbus.HoldingRegisters, 3508, 3)
		r.must(err)
		r.check(!cells[0].Hidden && cells[2] == Cell{Address: 3510, Hidden: true}, "got %v", cells)
		frames := fmt.Sprintf("%+v", r.Frames("line", 1000, devicedefs.English))
		r.check(!strings.Contains(frames, "1E 61"), "%s", frames)

		cells, err = r.Explore(r.Context(), "line", 1, modbus.HoldingRegisters, 3510, 1)
		r.check(err == nil && cells[0].Value == 5, "the site's own unit gave %v, %v", cells, err)
	})
}

func TestFramesAreDecodedInEachFraming(t *testing.T) {
	const device = "{id: a, unit: 17, points: [{key: k, ref: 40108, default: 555}, {key: c, table: coil, address: 19, default: 1}, {key: gone, ref: 30001}]}"
	for _, mode := range []string{"rtu", "ascii", "tcp"} {
		onLine(t, "mode: "+mode, device, device, func(r *rig) {
			r.start("hole:address=0,table=input")
			time.Sleep(r.link.ReplyWindow() + time.Second)
			var got []string
			for _, frame := range r.Frames("line", 6, devicedefs.English) {
				got = append(got, fmt.Sprint(*frame.Unit, " ", frame.Meaning))
			}
			want := []string{
				"17 Read coils 19", "17 Values 10000000", "17 Read input registers 0", "17 Refused: exception 0x02 (illegal data address)",
				"17 Read holding registers 107", "17 Values 555",
			}
			r.check(slices.Equal(got, want), "%s: got %q", mode, got)
		})
	}
}

func TestTheExplorerKnowsWideAddressesAndWholeRanges(t *testing.T) {
	const meter = `{id: meter, unit: 1, protocol: {wide: [7001-7002], whole_ranges: true, ranges: {coil: [0-7]}}, points: [
  {key: before, address: 7000, default: 4}, {key: flow, address: 7001, type: float32, default: 1.5},
  {key: total, address: 7002, type: uint32}, {key: relay, table: coil, address: 3, default: 1}]}`
	onLine(t, rtuBus, meter, meter, func(r *rig) {
		r.start()
		cells, err := r.Explore(r.Context(), "line", 1, modbus.HoldingRegisters, 7000, 2)
		r.must(err)
		flow, _ := Interpret(cells[1:], devicedefs.Float32, devicedefs.ABCD)
		_, mixed := Interpret(cells, devicedefs.Uint48, devicedefs.ABCD)
		r.check(cells[0].Value == 4 && flow.String() == "1.5" && !mixed, "got %v", cells)

		cells, err = r.Explore(r.Context(), "line", 1, modbus.Coils, 2, 2)
		r.must(err)
		r.check(slices.Equal(cells, []Cell{{Address: 2}, {Address: 3, Value: 1}}), "got %v", cells)
	})
}
