package control

import (
	"cmp"
	"context"
	"maps"
	"math/big"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
)

// readState reads from the devices the values that a write's checks need, and sets result.Old. The last poll
// is not enough, since someone may have changed a setting at the unit's panel since.
func (b *batch) readState(ctx context.Context, result *Result, assumed values) (*interlockCheck, *rejection) {
	device := result.Device
	snapshot, _ := b.config.Live.Device(device.ID)
	if snapshot.Status == live.Offline {
		return nil, unreachable(ctx, snapshot.Why())
	}

	inputs := b.ownInputs(result.Point)
	fresh, err := b.read(ctx, device, append(pointsToCheck(result.Request), inputs...))
	if err == nil && len(inputs) > 0 {
		var confirmed readings
		confirmed, err = b.confirm(ctx, device, inputs, fresh)
		maps.Copy(fresh, confirmed)
	}
	if err != nil {
		return nil, unreachable(ctx, b.causeOn(device, err))
	}
	for point, r := range fresh {
		b.observe(point, r)
	}
	if !result.Definition().Command {
		result.Old = fresh[result.Point].value
	}

	check := b.newInterlockCheck(*result, fresh, assumed)
	check.readOtherDevices(ctx)
	return check, nil
}

// pointsToCheck returns the indexes of the written device's points that the checks
// other than interlocks read.
func pointsToCheck(request Request) []int {
	wanted := append(alignmentPoints(request.Device), request.Index)
	for _, pair := range orderedPairs(request) {
		wanted = append(wanted, pair.other.Index)
	}
	if exponent, found := exponentOf(request.Point); found {
		wanted = append(wanted, exponent.Index)
	}
	return wanted
}

// ownInputs returns the indexes of the other points of a written device that its interlocks depend on.
func (w *Writer) ownInputs(written expression.Point) []int {
	var indexes []int
	for _, interlock := range w.interlocksNear(written) {
		for _, input := range slices.Concat(interlock.Require.Points(), []expression.Point{interlock.Point}) {
			if input.Device == written.Device && input != written {
				indexes = append(indexes, input.Index)
			}
		}
	}
	return indexes
}

// checkState applies the rules that depend on the devices' state. The caller holds the tracker's lock.
func (w *Writer) checkState(result Result, check *interlockCheck) *rejection {
	return cmp.Or(
		w.checkAlignment(result.Request, check.fresh),
		w.checkEarlierWrites(result.Request, check.fresh[result.Point].began),
		checkExpectation(result),
		checkScale(result, check.fresh),
		checkStep(result, w.possibleValues(result.Point, check.fresh)),
		w.checkOrder(result, check.fresh),
		check.run(),
	)
}

// checkEarlierWrites holds a write back while its device has yet to show another that it depends on.
func (w *Writer) checkEarlierWrites(request Request, readAt time.Time) *rejection {
	now := time.Now()
	pairs := orderedPairs(request)

	var blocking []*doubt
	for _, d := range w.tracker.doubts[request.Device] {
		isPaired := slices.ContainsFunc(pairs, func(pair orderedPair) bool { return pair.other == d.point })
		if !isPaired && !overlaps(d.point, request.Point) {
			continue
		}

		// Wait for an unconfirmed write to the same register: this write would read the other bits and write
		// them back, undoing it.
		wouldUndo := d.open() && !d.landed() && d.point != request.Point && !isPaired
		if wouldUndo || d.open() && d.settling(now) || d.shownAt.After(readAt) && !d.last.began.Equal(readAt) {
			blocking = append(blocking, d)
		}
	}
	if len(blocking) == 0 {
		return nil
	}

	busy := reject(Precondition, "write.earlier_in_doubt")
	busy.retryFor = retryTime(blocking, now)
	return busy
}

// possibleValues returns a point's value as read, and those that late writes may still give it.
func (w *Writer) possibleValues(point expression.Point, fresh readings) []devicedefs.Value {
	possible := []devicedefs.Value{fresh[point].value}
	for _, d := range w.tracker.doubts[point.Device] {
		if d.point == point && d.open() && !d.shown() && d.written.Known() {
			possible = append(possible, d.written)
		}
	}
	return possible
}

// causeOn returns what an error of a device's bus says, without the site's secrets.
func (w *Writer) causeOn(device *devicedefs.Device, err error) i18n.Message {
	return i18n.MessageOf(err).Conceal(func(text string) string { return w.config.Conceal(device.Bus, text) })
}

func unreachable(ctx context.Context, cause i18n.Message) *rejection {
	if ctx.Err() != nil {
		return reject(Unreachable, "write.expired")
	}
	return reject(Unreachable, "write.unreachable", "cause", cause)
}

func checkExpectation(result Result) *rejection {
	if result.Expect == nil || equals(result.Old, *result.Expect) {
		return nil
	}
	return changedMeanwhile(result.Request, result.Old)
}

func changedMeanwhile(request Request, now devicedefs.Value) *rejection {
	point := request.Definition()
	return reject(Precondition, "write.changed", "now", i18n.Amount(point, recorded(now)), "expected", i18n.Amount(point, audit.Shorten(*request.Expect)))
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

// exponentOf returns the point that holds a point's power of ten (its scale_from), if it has one.
func exponentOf(point expression.Point) (expression.Point, bool) {
	exponent := point.Definition().ScaleFrom
	if exponent == nil {
		return expression.Point{}, false
	}

	index, found := point.Device.PointIndex(exponent.Key)
	return expression.Point{Device: point.Device, Index: index}, found
}

// checkScale checks that the registers can hold the value exactly at the present exponent. The driver checks
// again just before it writes, without releasing the bus in between.
func checkScale(result Result, fresh readings) *rejection {
	exponent, found := exponentOf(result.Point)
	if !found {
		return nil
	}

	fixed, usable := result.Definition().AtExponent(fresh[exponent].value.Reading)
	if !usable {
		return reject(Precondition, "write.bad_exponent", "point", exponent.ID())
	}
	if _, err := fixed.Parse(result.Value); err != nil {
		return explainValue(err, fixed)
	}
	return nil
}

func checkStep(result Result, starts []devicedefs.Value) *rejection {
	point := result.Definition()
	if point.MaxStep == nil {
		return nil
	}

	limit := i18n.Difference(point, point.MaxStep.String())
	for _, start := range starts {
		old := exactly(start.String())
		next := exactly(result.New.String())
		if old == nil || next == nil {
			return reject(Precondition, "write.step_unknown", "limit", limit)
		}

		change := new(big.Rat).Sub(next, old)
		if change.Abs(change).Cmp(point.MaxStep.Rat()) > 0 {
			return reject(BadValue, "write.step", "limit", limit, "now", i18n.Amount(point, start.String()))
		}
	}
	return nil
}

// orderedPair is another point that the written one must stay below or above.
type orderedPair struct {
	other expression.Point
	side  int // -1 to stay below it, 1 above
}

func orderedPairs(request Request) []orderedPair {
	var pairs []orderedPair
	for _, keys := range request.Device.Profile.Ascending {
		position := slices.Index(keys[:], request.Definition().Key)
		if position < 0 {
			continue
		}

		other, found := request.Device.PointIndex(keys[1-position])
		if found {
			pairs = append(pairs, orderedPair{other: expression.Point{Device: request.Device, Index: other}, side: 2*position - 1})
		}
	}
	return pairs
}

func (w *Writer) checkOrder(result Result, fresh readings) *rejection {
	next := exactly(result.New.String())
	for _, pair := range orderedPairs(result.Request) {
		for _, value := range w.possibleValues(pair.other, fresh) {
			bound := exactly(value.String())
			if next == nil || bound == nil || next.Cmp(bound) != pair.side {
				return outOfOrder(pair, value)
			}
		}
	}
	return nil
}

func outOfOrder(pair orderedPair, bound devicedefs.Value) *rejection {
	message := "write.stay_above"
	if pair.side < 0 {
		message = "write.stay_below"
	}

	other := pair.other.Definition()
	return reject(Precondition, message, "other", other.Name, "now", i18n.Amount(other, recorded(bound)))
}
