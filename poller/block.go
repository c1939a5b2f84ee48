package poller

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller/internal/plan"
)

// serverID stands in for a table where points lie in the answer to function 17.
const serverID modbus.Table = 0

// block is one read request. Its addresses are those of the points, before any offset.
type block struct {
	plan.Span
	table  modbus.Table
	values []plan.Span // where it may be cut
	places []int       // of its points in the list that was planned

	refusal     *refusal // set if the block is a value that is left out of the plan
	silentScans int      // in a row in which the device answered, but not to this
}

func tableOf(point *devicedefs.Point) modbus.Table {
	if point.InServerID {
		return serverID
	}
	return point.Table
}

func spanOf(point *devicedefs.Point) plan.Span {
	if point.InServerID {
		return plan.Span{}
	}
	return plan.Span{First: int(point.Address), Last: int(point.Address) + point.Width() - 1}
}

// blockOf returns the request for one point alone.
func blockOf(point *devicedefs.Point) *block {
	return &block{Span: spanOf(point), table: tableOf(point)}
}

// pointsAt picks points of a device by their indexes.
func pointsAt(device *devicedefs.Device, indexes []int) []*devicedefs.Point {
	points := make([]*devicedefs.Point, len(indexes))
	for place, index := range indexes {
		points[place] = device.Points[index]
	}
	return points
}

// newBlocks makes a block of each group of values, and gives each of the places to the first
// block that holds its point. The groups ascend.
func newBlocks(table modbus.Table, groups [][]plan.Span, points []*devicedefs.Point, places []int) []*block {
	blocks := make([]*block, len(groups))
	for i, values := range groups {
		blocks[i] = &block{Span: plan.Extent(values), table: table, values: values}
	}
	for _, place := range places {
		i, _ := slices.BinarySearchFunc(blocks, spanOf(points[place]).Last, func(b *block, last int) int {
			return cmp.Compare(b.Last, last)
		})
		blocks[i].places = append(blocks[i].places, place)
	}
	return blocks
}

// halves cuts a block of several values between two of them.
func (b *block) halves(points []*devicedefs.Point) (left, right *block) {
	middle := len(b.values) / 2
	both := newBlocks(b.table, [][]plan.Span{b.values[:middle], b.values[middle:]}, points, b.places)
	return both[0], both[1]
}

// planBlocks returns the cheapest requests for some points of a device, and a block for each
// value that is left out because the device refuses it.
func planBlocks(device *devicedefs.Device, points []*devicedefs.Point, learnt *lessons, price tariff) (blocks, parked []*block) {
	for table := serverID; table <= modbus.HoldingRegisters; table++ {
		known := &learnt.tables[table]
		var values []plan.Span
		var places []int
		parkedAt := make(map[plan.Span]*block)
		for place, point := range points {
			span := spanOf(point)
			switch {
			case tableOf(point) != table:
			case known.refusals[span] == nil:
				values, places = append(values, span), append(places, place)
			case parkedAt[span] != nil:
				parkedAt[span].places = append(parkedAt[span].places, place)
			default:
				parkedAt[span] = &block{Span: span, table: table, values: []plan.Span{span}, places: []int{place}, refusal: known.refusals[span]}
				parked = append(parked, parkedAt[span])
			}
		}
		if len(values) == 0 {
			continue
		}
		groups := plan.Cheapest(plan.Outermost(values), plan.Rules{
			MaxCount: known.maxCount(documentedMaxCount(device.Protocol, table)),
			Ranges:   documentedRanges(device.Protocol, table),
			Barriers: slices.Concat(leftOut(device, table), known.cuts, known.failureCuts, slices.Collect(maps.Keys(known.refusals))),
			Cost:     func(count int) time.Duration { return price.of(table, count) },
		})
		blocks = append(blocks, newBlocks(table, groups, points, places)...)
	}
	return blocks, parked
}

func documentedMaxCount(protocol devicedefs.Protocol, table modbus.Table) int {
	limit := protocol.MaxReadRegisters
	if table.HoldsBits() {
		limit = protocol.MaxReadBits
	}
	return min(cmp.Or(limit, table.MaxRead()), table.MaxRead())
}

// documentedRanges returns nil only if the profile documents no table at all.
func documentedRanges(protocol devicedefs.Protocol, table modbus.Table) []plan.Span {
	if len(protocol.Ranges) == 0 {
		return nil
	}
	ranges := []plan.Span{}
	for _, known := range protocol.Ranges {
		if known.Table == table {
			ranges = append(ranges, plan.Span{First: int(known.First), Last: int(known.Last)})
		}
	}
	return ranges
}

// leftOut returns each address of the profile's points that the device does without.
func leftOut(device *devicedefs.Device, table modbus.Table) []plan.Span {
	kept := make(map[string]bool, len(device.Points))
	for _, point := range device.Points {
		kept[point.Key] = true
	}
	var holes []plan.Span
	for _, point := range device.Profile.Points {
		if kept[point.Key] || tableOf(point) != table {
			continue
		}
		for span := spanOf(point); span.First <= span.Last; span.First++ {
			holes = append(holes, plan.Span{First: span.First, Last: span.First})
		}
	}
	return holes
}
