package report

import (
	"context"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
)

// coldestInlet is the bottom of ASHRAE's recommended range, in °C.
const coldestInlet = 18

// assumedLimits returns limits for the inlet probes of the rooms that have no temperature in the site
// file's envelope. Probes with the same unit and the same limit share an entry.
func (j *job) assumedLimits() []Limits {
	judged := map[*devicedefs.Device]bool{}
	named := map[expression.Point]bool{}
	for _, limits := range j.Envelope {
		for _, point := range limits.Points {
			judged[point.Device] = judged[point.Device] || limits.Measure == "temperature"
			named[point] = true
		}
	}

	type group struct {
		unit  string
		limit float64
	}
	var assumed []Limits
	indexes := map[group]int{}

	for _, room := range j.Rooms {
		if slices.ContainsFunc(room.Devices, func(device *devicedefs.Device) bool { return judged[device] }) {
			continue
		}

		for _, point := range room.Inlets() {
			if named[point] {
				continue
			}
			named[point] = true

			key := group{point.Definition().Unit, room.InletLimit}
			if _, exists := indexes[key]; !exists {
				indexes[key] = len(assumed)
				assumed = append(assumed, inletLimits(key.limit, key.unit))
			}
			assumed[indexes[key]].Points = append(assumed[indexes[key]].Points, point)
		}
	}
	return assumed
}

// inletLimits returns the range up to a room's limit, which is in °C, in another unit.
func inletLimits(limit float64, unit string) Limits {
	convert := func(celsius float64) *devicedefs.Decimal {
		number, _ := meaning.Convert(celsius, "°C", unit) // the unit of a point with this meaning always converts
		decimal, _ := devicedefs.ParseDecimal(strconv.FormatFloat(rounded(number), 'f', -1, 64))
		return &decimal
	}

	limits := Limits{Measure: "temperature", Max: convert(limit)}
	if limit > coldestInlet {
		limits.Min = convert(coldestInlet)
	}
	return limits
}

// roomResults adds each room's figures to the report. It must run after the envelope has been computed.
func (j *job) roomResults(ctx context.Context, r *Report) error {
	r.Rooms = []RoomResult{}
	for _, room := range j.rooms {
		result := RoomResult{
			Subject: Subject{ID: room.ID, Name: room.Name.In(j.Language), Location: room.Location},
			Air:     room.air.result(j.length()), hasUnits: len(room.Units) > 0,
		}

		for _, add := range []func(context.Context, *rooms.Room, *RoomResult) error{j.airRange, j.reserve, j.power} {
			if err := add(ctx, room.Room, &result); err != nil {
				return err
			}
		}
		r.Rooms = append(r.Rooms, result)
	}
	return nil
}

// airRange adds a room's lowest and highest temperature to its result, if none of its points is checked
// against limits.
func (j *job) airRange(ctx context.Context, room *rooms.Room, result *RoomResult) error {
	if result.Air != nil {
		return nil
	}

	var seen Spread
	for _, point := range room.Air {
		for b, err := range j.query.Buckets(ctx, point.ID(), j.From, j.To, timespec.Every(timespec.Day, j.Zone)) {
			if err != nil {
				return err
			}

			lowest, highest, isGood := extremes(b)
			lowest, _ = meaning.Convert(lowest, b.Unit, "°C")
			highest, converts := meaning.Convert(highest, b.Unit, "°C")
			if isGood && converts {
				seen.include(lowest, highest)
			}
		}
	}

	if seen.Known {
		view := units.Of(ctx, &devicedefs.Point{Type: devicedefs.Int16, Unit: "°C"})
		result.Unjudged = &AirRange{Lowest: view.Number(seen.Lowest), Highest: view.Number(seen.Highest), Unit: view.Unit()}
	}
	return nil
}

// reserve adds the reserve of a room that records it. The recorded state is used, and not the units' own
// readings, because it knows of maintenance and of what the room needed at the time.
func (j *job) reserve(ctx context.Context, room *rooms.Room, result *RoomResult) error {
	if !room.Listed() {
		return nil
	}
	index, exists := room.Figures.PointIndex(rooms.KeyReserve)
	if !exists {
		return nil
	}

	// Use the state code for "no spare" as both limits. The codes are ordered, so time below the limits is
	// "redundant" and time above them is "short".
	noSpare := new(float64(rooms.CodeNoSpare))
	checked, err := j.check(ctx, expression.Point{Device: room.Figures, Index: index}, &EnvelopeResult{Min: noSpare, Max: noSpare}, 1)
	if err != nil {
		return err
	}

	// A purged quarter hour in which the state changed counts as the worst that it had.
	for worst, length := range checked.mixed {
		checked.time[worst] += length
	}

	times := checked.summary(Subject{}).Compliance
	result.Reserve = &Reserve{Redundant: times.Below, NoSpare: times.Inside, Short: times.Above, NoData: times.NoData}
	return nil
}
