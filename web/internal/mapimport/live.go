package mapimport

import (
	"context"
	"encoding/binary"
	"math"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/web/internal/mapimport/infer"
)

// neighbourPatience is the time limit for reading the addresses one above and one below each point. A device
// may refuse those reads one by one, or not answer them.
const neighbourPatience = 5 * time.Second

// livePoint is a point with what the device has answered for it.
type livePoint struct {
	*mapPoint
	value    devicedefs.Value
	expected infer.Range
	verdict  infer.Verdict
	// registers holds the point's raw bytes, keyed by the offset from its address at which they were read: -1,
	// 0 or 1. It never holds a secret point's bytes.
	registers map[int][]byte
	hints     []hint
}

// reading is the result of reading one page of points from the device.
type reading struct {
	points []*livePoint
	fixes  []hint // those that change the whole map
}

func (r *reading) countImplausible() (count int) {
	for _, point := range r.points {
		if point.verdict == infer.Implausible {
			count++
		}
	}
	return count
}

// unitReader reads from the unit that a map describes.
type unitReader struct {
	service *commission.Service
	line    commission.Target
	unit    uint8
	offset  int // the address offset of the site's device, if it has this profile already
	secrets []*devicedefs.Point
}

// readLive reads some of the map's points and judges their values. It only ever sends reads.
func (s *server) readLive(ctx context.Context, d draft, work *mapImport, target importTarget, points []*mapPoint) (*reading, error) {
	line, err := s.line(target)
	if err != nil {
		return nil, err
	}

	reader := unitReader{service: s.Commission, line: line, unit: target.Unit}
	if device := s.DeviceAt(line.Bus, target.Unit); device != nil && device.Profile.ID == work.profileID {
		reader.offset = device.AddressOffset
	}
	for _, point := range work.points {
		if point.Secret {
			reader.secrets = append(reader.secrets, point.Point)
		}
	}

	result := &reading{}
	for _, point := range points {
		result.points = append(result.points, &livePoint{mapPoint: point, expected: infer.RangeOf(point.Point), registers: map[int][]byte{}})
	}
	if err := reader.readValues(ctx, result.points); err != nil {
		return nil, err
	}

	if result.countImplausible() > 0 {
		reader.readNeighbours(ctx, result.points)
		s.findFixes(d, work, result)
	}
	return result, nil
}

// readValues reads each point together with its bare registers, so that both come from the same request.
func (r unitReader) readValues(ctx context.Context, points []*livePoint) error {
	var wanted []*devicedefs.Point
	for _, point := range points {
		wanted = append(wanted, point.Point, point.bare())
	}

	values, err := r.service.Preview(ctx, r.line, r.unit, append(wanted, r.guards(0)...), r.offset)
	if err != nil {
		return err
	}
	for i, point := range points {
		point.value = values[2*i]
		point.verdict = point.expected.Judge(point.Point, point.value)
		point.keep(0, values[2*i+1])
	}
	return nil
}

// readNeighbours reads the points again, one address lower and one higher. A failure only costs a hint.
func (r unitReader) readNeighbours(ctx context.Context, points []*livePoint) {
	ctx, cancel := context.WithTimeout(ctx, neighbourPatience)
	defer cancel()

	judged := slices.DeleteFunc(slices.Clone(points), func(point *livePoint) bool { return point.verdict == infer.Unknown })
	var wanted []*devicedefs.Point
	for _, point := range judged {
		wanted = append(wanted, point.bare())
	}

	for _, shift := range []int{-1, 1} {
		// Hide the addresses on both sides of each secret point too, since the map's addresses may be off by
		// one in either direction.
		guards := slices.Concat(r.guards(-shift-1), r.guards(-shift), r.guards(-shift+1))
		values, err := r.service.Preview(ctx, r.line, r.unit, slices.Concat(wanted, guards), r.offset+shift)
		if err != nil {
			continue
		}
		for i, point := range judged {
			point.keep(shift, values[i])
		}
	}
}

// guards returns copies of the map's secret points, with shifted addresses and marked as commands. Passed to
// Preview, they are not read themselves, but hide the value of any point that overlaps them.
func (r unitReader) guards(shift int) []*devicedefs.Point {
	var guards []*devicedefs.Point
	for _, secret := range r.secrets {
		guard := *secret
		guard.Command, guard.Address = true, uint16(min(max(int(secret.Address)+shift, 0), math.MaxUint16))
		guards = append(guards, &guard)
	}
	return guards
}

var unsignedTypes = map[int]devicedefs.Type{1: devicedefs.Uint16, 2: devicedefs.Uint32, 3: devicedefs.Uint48, 4: devicedefs.Uint64}

// bare returns a point that reads this point's registers as a raw unsigned integer. If they hold no plain
// number, the result is marked as a command, so that it is not read.
func (p *livePoint) bare() *devicedefs.Point {
	isNumber := p.isInTable() && !p.Table.HoldsBits() && p.Type != devicedefs.String && p.ScaleFrom == nil
	return &devicedefs.Point{Table: p.Table, Address: p.Address, Wide: p.Wide, Type: unsignedTypes[p.Width()], Command: p.Command || !isNumber}
}

func (p *livePoint) keep(shift int, bare devicedefs.Value) {
	switch {
	case bare.Hidden:
		p.registers[shift] = nil // unlike a missing entry, this is no evidence against the shift
	case bare.Known():
		p.registers[shift] = binary.BigEndian.AppendUint64(nil, bare.Raw)[8-2*p.Width():]
	}
}

// isMarker reports whether the registers hold one of the extreme numbers by which devices say "no reading".
func (p *livePoint) isMarker() bool {
	top := uint64(1) << (16*p.Width() - 1)
	size := p.value.Raw & (2*top - 1)
	return !p.value.Known() || (p.Type.IsInteger() && (size == top || size == top-1 || size == 2*top-1))
}
