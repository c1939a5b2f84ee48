package report

import (
	"context"
	"math"
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

// power adds a room's energy and PUE to its result. Both are computed from power readings and not from energy
// counters, because PUE must cover only the time in which both IT and facility power were known.
func (j *job) power(ctx context.Context, room *rooms.Room, result *RoomResult) error {
	itKnown, err := j.allKnown(ctx, room.ITPower)
	if err != nil {
		return err
	}
	facilityKnown, err := j.allKnown(ctx, room.FacilityPower)
	if err != nil {
		return err
	}
	bothKnown := itKnown.intersection(facilityKnown)

	var it, facility float64 // kWh while both were known
	if result.IT, it, err = j.consumption(ctx, room.ITPower, itKnown, bothKnown); err != nil {
		return err
	}
	if result.Facility, facility, err = j.consumption(ctx, room.FacilityPower, facilityKnown, bothKnown); err != nil {
		return err
	}

	// Give no PUE below 1. That is impossible, and means that the facility's meters missed some load.
	result.PUESeconds = seconds(bothKnown.length())
	if it > 0 && facility >= it {
		result.PUE = new(rounded(facility / it))
	}
	return nil
}

// allKnown returns the times at which all of the given power points had a usable reading.
func (j *job) allKnown(ctx context.Context, points []expression.Point) (spans, error) {
	var known spans
	for i, point := range points {
		least, _ := meaning.Convert(-rooms.NoiseKW, "kW", point.Definition().Unit)
		checked, err := j.check(ctx, point, &EnvelopeResult{Min: &least}, 1)
		if err != nil {
			return nil, err
		}

		if i == 0 {
			known = checked.presence.inside
		} else {
			known = known.intersection(checked.presence.inside)
		}
	}
	return known, nil
}

// consumption returns the energy of some power points over the time in which all were known. It also returns
// the kWh over a given subset of that time, for the PUE.
func (j *job) consumption(ctx context.Context, points []expression.Point, known, part spans) (*Consumption, float64, error) {
	if len(points) == 0 {
		return nil, 0, nil
	}

	sum := &integrator{over: [2]spans{known, part}}
	for _, point := range points {
		sum.kilowatts, _ = meaning.Convert(1, point.Definition().Unit, "kW")
		if err := j.walk(ctx, point, j.From, j.To, sum); err != nil {
			return nil, 0, err
		}
	}
	return &Consumption{KWh: rounded(sum.kWh[0]), Seconds: seconds(known.length())}, sum.kWh[1], nil
}

// integrator is a walker that integrates power readings into kWh, separately for two sets of time spans. The
// points must have good readings throughout both sets.
type integrator struct {
	over      [2]spans
	kilowatts float64 // kW per unit of the point that is being walked
	kWh       [2]float64
}

// rollupSuffices reports whether each set of time spans covers either all of the quarter hour or none of it.
func (w *integrator) rollupSuffices(b history.Bucket) bool {
	quarter := spanOf(b.Start, b.End)
	return !slices.ContainsFunc(w.over[:], func(set spans) bool {
		covered := set.within(quarter).length()
		return covered > 0 && covered < quarter.length()
	})
}

func (w *integrator) addRollup(b history.Bucket, _ bool) { w.add(b.Mean(), spanOf(b.Start, b.End)) }

func (w *integrator) addReading(s history.Hold) {
	power, _ := s.Value.Float()
	w.add(power, spanOf(s.Start, s.End))
}

func (w *integrator) add(power float64, held span) {
	for i, set := range w.over {
		// Skip a reading that covers none of the time spans. It may be a bad one whose number is not finite.
		if covered := set.within(held).length(); covered > 0 {
			w.kWh[i] += power * w.kilowatts * covered.Hours()
		}
	}
}

// rounded removes the floating-point rounding error from a sum.
func rounded(number float64) float64 { return math.Round(number*1e6) / 1e6 }
