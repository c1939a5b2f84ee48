package control

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// freshValues are points of one device as just read, by their index.
type freshValues map[int]devicedefs.Value

// checkState applies the rules that depend on the device's state, and fills in Old. It reads the
// device anew, because the last poll may be older than a change at the unit's panel.
func (w *Writer) checkState(ctx context.Context, result *Result, assumed assumptions) *objection {
	device := result.Device
	if snapshot, _ := w.config.Live.Device(device.ID); snapshot.Status == live.Offline {
		return unreachable(ctx, snapshot.Problem)
	}
	wanted := append(alignmentPoints(device), result.Index)
	for _, pair := range orderedPairs(result.Request) {
		wanted = append(wanted, pair.other)
	}
	for _, interlock := range w.interlocksOn(result.Point, result.New) {
		for _, input := range interlock.Require.Points() {
			if input.Device == device {
				wanted = append(wanted, input.Index)
			}
		}
	}
	fresh, err := w.read(ctx, device, wanted, device.AddressOffset)
	if err != nil {
		return unreachable(ctx, w.config.Conceal(device.Bus, err.Error()))
	}
	result.Old = fresh[result.Index]
	for _, objection := range []*objection{
		w.checkAlignment(result.Request, fresh),
		checkExpectation(*result),
		checkStep(*result),
		checkOrder(*result, fresh),
		w.checkInterlocks(*result, fresh, assumed),
	} {
		if objection != nil {
			return objection
		}
	}
	return nil
}

func (w *Writer) read(ctx context.Context, device *devicedefs.Device, points []int, addressOffset int) (freshValues, error) {
	points = slices.Compact(slices.Sorted(slices.Values(points)))
	values, err := w.config.Poller.Read(ctx, device, points, addressOffset)
	if err != nil {
		return nil, err
	}
	fresh := make(freshValues, len(points))
	for i, index := range points {
		fresh[index] = values[i]
	}
	return fresh, nil
}

func checkExpectation(result Result) *objection {
	if result.Expect == nil || equals(result.Old, *result.Expect) {
		return nil
	}
	return changedMeanwhile(result.Request, result.Old)
}

func changedMeanwhile(request Request, now devicedefs.Value) *objection {
	point := request.Definition()
	return object(Precondition, "write.changed", "now", withUnit(recorded(now), point), "expected", withUnit(audit.Shorten(*request.Expect), point))
}

// equals reports whether text, however it is spelt, names the value.
func equals(value devicedefs.Value, text string) bool {
	if !value.Known() || value.Encoding.Kind == devicedefs.KindText {
		return value.Known() && value.Text == text
	}
	have, want := exactly(value.String()), exactly(text)
	return want != nil && have.Cmp(want) == 0
}

// exactly returns a number or a bit for exact arithmetic, or nil if text is neither.
func exactly(text string) *big.Rat {
	const longest = 400 // enough for any float, and it bounds the work
	switch text = strings.TrimSpace(text); {
	case text == "true":
		return big.NewRat(1, 1)
	case text == "false":
		return new(big.Rat)
	case len(text) > longest:
		return nil
	}
	number, _ := new(big.Rat).SetString(text)
	return number
}

func checkStep(result Result) *objection {
	point := result.Definition()
	if point.MaxStep == nil {
		return nil
	}
	limit := withUnit(point.MaxStep.String(), point)
	old, next := exactly(result.Old.String()), exactly(result.New.String())
	if old == nil || next == nil {
		return object(Precondition, "write.step_unknown", "limit", limit)
	}
	if change := new(big.Rat).Sub(next, old); change.Abs(change).Cmp(point.MaxStep.Rat()) > 0 {
		return object(BadValue, "write.step", "limit", limit, "now", withUnit(result.Old.String(), point))
	}
	return nil
}

// orderedPair is another point that the written one must stay below or above.
type orderedPair struct {
	other int
	side  int // -1 to stay below it, 1 above
}

func orderedPairs(request Request) []orderedPair {
	var pairs []orderedPair
	for _, keys := range request.Device.Profile.Ascending {
		place := slices.Index(keys[:], request.Definition().Key)
		if place < 0 {
			continue
		}
		if other, fitted := request.Device.PointIndex(keys[1-place]); fitted {
			pairs = append(pairs, orderedPair{other: other, side: 2*place - 1})
		}
	}
	return pairs
}

func checkOrder(result Result, fresh freshValues) *objection {
	for _, pair := range orderedPairs(result.Request) {
		other, otherValue := result.Device.Points[pair.other], fresh[pair.other]
		next, bound := exactly(result.New.String()), exactly(otherValue.String())
		if next != nil && bound != nil && next.Cmp(bound) == pair.side {
			continue
		}
		message := "write.stay_above"
		if pair.side < 0 {
			message = "write.stay_below"
		}
		return objectIn(Precondition, message, func(language devicedefs.Language) []string {
			return []string{"other", other.Name.In(language), "now", withUnit(recorded(otherValue), other)}
		})
	}
	return nil
}
