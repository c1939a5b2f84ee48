package report

import (
	"cmp"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/units"
)

// Tone says whether a verdict or a figure is shown as good, bad or doubtful.
type Tone string

// The tones. A figure that is neither good nor bad has none.
const (
	Good     Tone = "good"
	Bad      Tone = "bad"
	Doubtful Tone = "unknown"
)

// isNearlyAll reports whether so much of a period is known that a figure needs no warning, and a verdict
// may be good.
func isNearlyAll(known, period float64) bool { return known >= 0.99*period }

// Verdict is a report's conclusion, in a few sentences.
type Verdict struct {
	Tone    Tone
	Lead    string
	Details []string
	Bar     []Share // the time inside and outside; nil if the air is not judged
	Legend  []Label // of the bar, with the time unmonitored too
}

// Label is the text for one class of Share.
type Label struct{ Class, Text string }

func (w wording) verdict(r *Report) Verdict {
	v := w.airVerdict(r)
	add := func(sentences ...string) {
		joined := w.sentences(sentences...)
		if joined != "" {
			v.Details = append(v.Details, joined)
		}
	}

	if r.Air != nil {
		add(w.worstWords(r.Air.Worst), w.partsWords(r))
		add(w.unmonitoredWords(r))
	}
	if len(r.Assumed) > 0 {
		add(w.say("verdict_assumed"))
	}

	if room := r.onlyRoom(); room != nil {
		add(w.reserveWords(room, r.Seconds))
		add(w.powerWords(room, r.Seconds)...)
	} else {
		add(w.roomsWords(r)...)
	}

	add(w.findingsWords(r))
	add(w.previousWords(r)...)
	return v
}

// sentences joins those that are not empty. Chinese puts no space between them.
func (w wording) sentences(all ...string) (joined string) {
	for _, sentence := range all {
		if sentence != "" && joined != "" && !strings.HasSuffix(joined, "。") {
			joined += " "
		}
		joined += sentence
	}
	return joined
}

// onlyRoom returns the room of a report that has exactly one.
func (s Summary) onlyRoom() *RoomResult {
	if len(s.Rooms) != 1 {
		return nil
	}
	return &s.Rooms[0]
}

// place returns the name that the verdict uses for the area that it covers: the only room, or else the
// locations or the site.
func (r *Report) place() string {
	room := r.onlyRoom()
	if room != nil && (r.Air == nil || room.Air != nil && room.Air.Points == r.Air.Points) {
		return room.Name
	}
	return cmp.Or(strings.Join(r.Locations, ", "), r.Site)
}

func (w wording) airVerdict(r *Report) Verdict {
	air := r.Air
	if air == nil {
		return w.unjudgedVerdict(r)
	}

	v := Verdict{Tone: Doubtful, Bar: []Share{{"good", air.AllInside / r.Seconds}, {"bad", air.AnyOutside / r.Seconds}}}
	for _, part := range []struct {
		class   string
		seconds float64
	}{{"good", air.AllInside}, {"bad", air.AnyOutside}, {"unknown", air.Unmonitored}} {
		text := w.say("bar_"+part.class, "length", w.length(part.seconds).Text, "share", percent(part.seconds, r.Seconds))
		v.Legend = append(v.Legend, Label{part.class, text})
	}

	isWellMonitored := isNearlyAll(r.Seconds-air.Unmonitored, r.Seconds)
	id := "verdict_partly_monitored"
	switch {
	case air.AnyOutside > 0 && isWellMonitored:
		v.Tone, id = Bad, "verdict_outside"
	case air.AnyOutside > 0:
		v.Tone, id = Bad, "verdict_outside_at_least"
	case air.AllInside == 0:
		id = "verdict_never_monitored"
	case air.Unmonitored == 0:
		v.Tone, id = Good, "verdict_always_inside"
	case isWellMonitored:
		v.Tone, id = Good, "verdict_inside"
	}

	v.Lead = w.say(id, "place", r.place(), "outside", w.length(air.AnyOutside).Text, "inside", w.length(air.AllInside).Text,
		"share", percent(air.AllInside, r.Seconds), "unmonitored", percent(air.Unmonitored, r.Seconds))
	return v
}

// unjudgedVerdict returns the verdict for a report that has neither limits nor inlet probes, and so can only
// describe the temperatures.
func (w wording) unjudgedVerdict(r *Report) Verdict {
	v := Verdict{Tone: Doubtful, Lead: w.say("verdict_not_judged", "place", r.place()), Details: []string{w.say("no_envelope")}}
	if room := r.onlyRoom(); room != nil && room.Unjudged != nil {
		v.Lead = w.say("verdict_range", "place", r.place(), "range", w.rangeWords(room.Unjudged))
	}
	return v
}

func (w wording) rangeWords(air *AirRange) string {
	return w.say("air_range", "lowest", decimals(air.Lowest, 1), "highest", decimals(air.Highest, 1), "unit", air.Unit)
}

func (w wording) worstWords(worst *WorstExcursion) string {
	if worst == nil {
		return ""
	}
	return w.say("verdict_worst_"+worst.Side, "point", worst.Point.Name, "peak", amount(&worst.Peak).Text, "limit", amount(&worst.Limit).Text,
		"unit", worst.Unit, "start", worst.Start.Format(minuteLayout), "length", w.length(worst.Seconds).Text)
}

// partsWords says which limits were broken, if there are several.
func (w wording) partsWords(r *Report) string {
	var broken []string
	for _, part := range r.Envelopes() {
		if part.AnyOutside > 0 {
			broken = append(broken, w.say("verdict_part", "limits", w.limits(part), "length", w.length(part.AnyOutside).Text))
		}
	}

	if len(broken) < 2 {
		return ""
	}
	return w.say("verdict_parts", "parts", w.someOf(broken))
}

// unmonitoredWords says how long the room was unmonitored, and names the point with the least data if it has
// far less than others. It returns "" for under a minute, such as the time since the newest reading.
func (w wording) unmonitoredWords(r *Report) string {
	if r.Air.Unmonitored < time.Minute.Seconds() {
		return ""
	}

	var most EnvelopePoint
	least := math.Inf(1)
	for _, part := range r.Envelopes() {
		for _, point := range part.Points {
			least = min(least, point.NoData)
			if point.NoData > most.NoData {
				most = point
			}
		}
	}

	words := w.say("verdict_unmonitored", "length", w.length(r.Air.Unmonitored).Text)
	if most.NoData > 2*least && most.NoData > quarter.Seconds() {
		return w.sentences(words, w.say("verdict_least_data", "point", most.Name, "length", w.length(most.NoData).Text))
	}
	return words
}

func (w wording) reserveWords(room *RoomResult, period float64) string {
	reserve := room.Reserve
	switch {
	case reserve == nil && room.hasUnits:
		return w.say("verdict_reserve_not_set")
	case reserve == nil:
		return ""
	case reserve.Redundant+reserve.Lost() == 0:
		return w.say("verdict_reserve_no_data")
	}

	id := "verdict_reserve_kept"
	if reserve.Short > 0 {
		id = "verdict_reserve_short"
	} else if reserve.NoSpare > 0 {
		id = "verdict_reserve_lost"
	}

	words := w.say(id, "lost", w.length(reserve.Lost()).Text, "short", w.length(reserve.Short).Text)
	if !isNearlyAll(period-reserve.NoData, period) {
		return w.sentences(words, w.say("verdict_reserve_unknown", "length", w.length(reserve.NoData).Text))
	}
	return words
}

func (w wording) powerWords(room *RoomResult, period float64) []string {
	// A figure says what it covers, unless that is nearly the whole period.
	// If all cover about the same time, that is said once.
	isShared := room.PUE != nil && isNearlyAll(room.PUESeconds, max(room.IT.Seconds, room.Facility.Seconds))
	covering := func(value string, known float64) string {
		if isShared || isNearlyAll(known, period) {
			return value
		}
		return w.say("verdict_over", "value", value, "length", w.length(known).Text)
	}

	var words []string
	if room.Facility.isKnown() {
		words = append(words, w.say("verdict_facility", "energy", covering(quantity(room.Facility.KWh, "kWh"), room.Facility.Seconds)))
	}
	if room.IT.isKnown() {
		words = append(words, w.say("verdict_it", "energy", covering(quantity(room.IT.KWh, "kWh"), room.IT.Seconds)))
	}

	switch {
	case room.PUE != nil:
		words = append(words, w.say("verdict_pue", "pue", covering(decimals(*room.PUE, 2), room.PUESeconds)))
	case room.PUESeconds > 0:
		words = append(words, w.say("verdict_pue_impossible"))
	case room.IT != nil && room.Facility != nil:
		words = append(words, w.say("verdict_pue_no_data"))
	case room.IT != nil || room.Facility != nil:
		words = append(words, w.say("verdict_pue_not_set"))
	}

	if isShared && !isNearlyAll(room.PUESeconds, period) {
		words = append(words, w.say("verdict_all_over", "length", w.length(room.PUESeconds).Text))
	}
	return words
}

func (c *Consumption) isKnown() bool { return c != nil && c.Seconds > 0 }

// roomsWords sums up several rooms, whose figures are in a table.
func (w wording) roomsWords(r *Report) (words []string) {
	var outside, withoutReserve []string
	for _, room := range r.Rooms {
		if room.Air != nil && room.Air.AnyOutside > 0 {
			outside = append(outside, room.Name)
		}
		if room.Reserve != nil && room.Reserve.Lost() > 0 {
			withoutReserve = append(withoutReserve, room.Name)
		}
	}

	if len(outside) > 0 {
		words = append(words, w.say("verdict_rooms_outside", "rooms", w.someOf(outside)))
	}
	if len(withoutReserve) > 0 {
		words = append(words, w.say("verdict_rooms_reserve", "rooms", w.someOf(withoutReserve)))
	}
	return words
}

// someOf lists the first few names, and counts the rest.
func (w wording) someOf(names []string) string {
	const most = 3

	listed := strings.Join(names[:min(len(names), most)], w.say("list_separator"))
	if len(names) > most {
		return w.say("and_more", "names", listed, "count", strconv.Itoa(len(names)-most))
	}
	return listed
}

func (w wording) findingsWords(r *Report) string {
	// Give the previous period's count if it had findings. Give a count of 0 only if this period has findings
	// and the previous one was mostly monitored, since 0 means nothing without readings.
	var before string
	if p := r.Previous; p != nil && p.Findings != nil && (*p.Findings > 0 || len(r.Findings) > 0 && p.isMostlyMonitored()) {
		before = w.say("before_findings", "count", strconv.Itoa(*p.Findings))
	}

	switch {
	case len(r.Findings) == 0 && before == "":
		return ""
	case len(r.Findings) == 0:
		return w.sentences(w.say("verdict_no_findings"), before)
	case len(r.Findings) == 1:
		return w.sentences(w.say("verdict_finding", "message", r.Findings[0].Message), before)
	default:
		return w.sentences(w.say("verdict_findings", "count", strconv.Itoa(len(r.Findings)), "message", r.Findings[0].Message), before)
	}
}

func (p *Previous) isMostlyMonitored() bool { return p.Air != nil && p.Air.Unmonitored < p.Seconds/2 }

// previousWords compares only what does not grow with the length of a period, since the two may differ in
// length and in how much of them was monitored.
func (w wording) previousWords(r *Report) (words []string) {
	before := r.Previous
	if before == nil {
		return nil
	}

	if air := before.Air; air != nil && air.AllInside+air.AnyOutside > 0 {
		id := "before_inside"
		if air.AnyOutside > 0 {
			id = "before_outside"
		}
		words = append(words, w.say(id, "outside", w.length(air.AnyOutside).Text))
		if !isNearlyAll(before.Seconds-air.Unmonitored, before.Seconds) {
			words = append(words, w.say("before_unmonitored", "share", percent(air.Unmonitored, before.Seconds)))
		}
	}

	room, earlier := r.onlyRoom(), before.onlyRoom()
	if room != nil && room.PUE != nil && earlier.PUE != nil {
		was, is := decimals(*earlier.PUE, 2), decimals(*room.PUE, 2)
		id := "before_pue_fell"
		if was == is {
			id = "before_pue_same"
		} else if *room.PUE > *earlier.PUE {
			id = "before_pue_rose"
		}
		words = append(words, w.say(id, "was", was, "is", is))
	}
	return words
}

func decimals(number float64, places int) string { return strconv.FormatFloat(number, 'f', places, 64) }

// quantity rounds a sum or a mean to the digits that its readings can support.
func quantity(number float64, unit string) string {
	text, unit := units.ReadableMeasure(strconv.FormatFloat(rounded(number), 'f', -1, 64), unit)
	return text + " " + unit
}
