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

// serverID is the pseudo-table of points that are read from the answer to function 17.
const serverID modbus.Table = 0

// block is one read request. Its addresses do not include the device's address offset.
type block struct {
	plan.Span
	table   modbus.Table
	wide    bool        // each of its addresses carries four bytes
	values  []plan.Span // the values in it; a block is only ever split between two of them
	indexes []int       // of its points, in the list of points that was planned

	refusal     *refusal // set if the block is a single value that the device refuses
	silentScans int      // consecutive scans in which the device answered others, but not this block
}

func tableOf(point *devicedefs.Point) modbus.Table {
	if point.InServerID {
		return serverID
	}
	return point.Table
}

// spanOf returns the addresses that hold a point.
func spanOf(point *devicedefs.Point) plan.Span {
	if point.InServerID {
		return plan.Span{}
	}
	return toSpan(point.Addresses())
}

// requestOf returns the addresses that one request must read to give a point its value.
func requestOf(device *devicedefs.Device, point *devicedefs.Point) plan.Span {
	if point.InServerID {
		return plan.Span{}
	}
	return toSpan(device.Protocol.Request(point))
}

func toSpan(addresses devicedefs.Range) plan.Span {
	return plan.Span{First: int(addresses.First), Last: int(addresses.Last)}
}

// blockOf returns the request for one point alone.
func blockOf(device *devicedefs.Device, point *devicedefs.Point) *block {
	span := requestOf(device, point)
	return &block{Span: span, table: tableOf(point), wide: point.Wide, values: []plan.Span{span}}
}

// size returns how many bits or 16-bit registers the reply carries.
func (b *block) size() int {
	if b.wide {
		return 2 * b.Count()
	}
	return b.Count()
}

// pointsAt picks points of a device by their indexes.
func pointsAt(device *devicedefs.Device, indexes []int) []*devicedefs.Point {
	points := make([]*devicedefs.Point, len(indexes))
	for i, index := range indexes {
		points[i] = device.Points[index]
	}
	return points
}

// newBlocks makes one block for each group of values, and assigns each point index to the first block that
// contains the point. The groups are in address order.
func newBlocks(device *devicedefs.Device, table modbus.Table, groups [][]plan.Span, points []*devicedefs.Point, indexes []int) []*block {
	blocks := make([]*block, len(groups))
	for i, values := range groups {
		blocks[i] = &block{Span: plan.Extent(values), table: table, values: values}
	}
	for _, index := range indexes {
		i, _ := slices.BinarySearchFunc(blocks, requestOf(device, points[index]).Last, func(b *block, last int) int {
			return cmp.Compare(b.Last, last)
		})
		blocks[i].indexes = append(blocks[i].indexes, index)
		blocks[i].wide = points[index].Wide
	}
	return blocks
}

// halves splits a block of several values into two, between two of the values.
func (b *block) halves(device *devicedefs.Device, points []*devicedefs.Point) (left, right *block) {
	middle := len(b.values) / 2
	both := newBlocks(device, b.table, [][]plan.Span{b.values[:middle], b.values[middle:]}, points, b.indexes)
	return both[0], both[1]
}

// planBlocks returns the requests that read the points in the least bus time. Values that the device is
// known to refuse are returned separately, one to a block.
func planBlocks(device *devicedefs.Device, points []*devicedefs.Point, limits *learnedLimits, costs requestCost) (blocks, skipped []*block) {
	for table := serverID; table <= modbus.HoldingRegisters; table++ {
		known := &limits.tables[table]
		var values []plan.Span
		var indexes []int
		skippedAt := make(map[plan.Span]*block)
		for index, point := range points {
			if tableOf(point) != table || point.Command {
				continue
			}

			span := requestOf(device, point)
			switch {
			case known.refusals[span] == nil:
				values, indexes = append(values, span), append(indexes, index)
			case skippedAt[span] != nil:
				skippedAt[span].indexes = append(skippedAt[span].indexes, index)
			default:
				skippedAt[span] = blockOf(device, point)
				skippedAt[span].indexes = []int{index}
				skippedAt[span].refusal = known.refusals[span]
				skipped = append(skipped, skippedAt[span])
			}
		}
		if len(values) == 0 {
			continue
		}
		groups := plan.Cheapest(plan.Outermost(values), plan.Rules{
			MaxCount: known.maxCount(documentedMaxCount(device.Protocol, table)),
			Ranges:   documentedRanges(device.Protocol, table),
			Wide:     spansIn(device.Protocol.Wide, table),
			Barriers: slices.Concat(leftOut(device, table), known.cuts, known.failureCuts, slices.Collect(maps.Keys(known.refusals))),
			Cost:     func(count int) time.Duration { return costs.of(table, count) },
		})
		blocks = append(blocks, newBlocks(device, table, groups, points, indexes)...)
	}
	return blocks, skipped
}

func documentedMaxCount(protocol devicedefs.Protocol, table modbus.Table) int {
	limit := protocol.MaxReadRegisters
	if table.HoldsBits() {
		limit = protocol.MaxReadBits
	}
	return min(cmp.Or(limit, table.MaxRead()), table.MaxRead())
}

// documentedRanges returns the address ranges that the profile gives for a table. It returns nil, which
// allows any address, only if the profile has no ranges for any table.
func documentedRanges(protocol devicedefs.Protocol, table modbus.Table) []plan.Span {
	if len(protocol.Ranges) == 0 {
		return nil
	}
	return spansIn(protocol.Ranges, table)
}

// spansIn returns those of the ranges that are in a table. It is never nil.
func spansIn(ranges []devicedefs.Range, table modbus.Table) []plan.Span {
	spans := []plan.Span{}
	for _, known := range ranges {
		if known.Table == table {
			spans = append(spans, toSpan(known))
		}
	}
	return spans
}

// leftOut returns the addresses that a block read must not include: those of commands, and those of the
// profile's points whose group the site leaves out for this device.
func leftOut(device *devicedefs.Device, table modbus.Table) []plan.Span {
	kept := make(map[string]bool, len(device.Points))
	var unread []*devicedefs.Point
	for _, point := range device.Points {
		kept[point.Key] = true
		if point.Command {
			unread = append(unread, point)
		}
	}
	for _, point := range device.Profile.Points {
		if !kept[point.Key] {
			unread = append(unread, point)
		}
	}

	var holes []plan.Span
	for _, point := range unread {
		if tableOf(point) != table {
			continue
		}
		for span := spanOf(point); span.First <= span.Last; span.First++ {
			holes = append(holes, plan.Span{First: span.First, Last: span.First})
		}
	}
	return holes
}
