package report

import (
	"cmp"
	"net/url"
	"strconv"
)

// Headline is one figure of the summary.
type Headline struct {
	Name, Value, Detail string
	Before              string // the same figure in the period before, if that is known
	Tone                Tone

	rate string // of a Value that grows with time, so that periods of different lengths can be compared
}

func (w wording) headlines(r *Report) []Headline {
	all := w.summaryHeadlines(r.Summary, r.Seconds)
	alarms := w.alarmHeadline(r.Alarms)

	if before := r.Previous; before != nil {
		// The previous period has the same points and rooms, so its headlines match these by index.
		hasData := before.Alarms > 0
		earlierAlarms := Headline{Value: strconv.Itoa(before.Alarms)}
		for i, earlier := range w.summaryHeadlines(before.Summary, before.Seconds) {
			if earlier.Value != unknownValue {
				all[i].Before = w.beforeWords(earlier)
				hasData = true
			}
			if earlier.Tone == Doubtful {
				earlierAlarms.Tone = Doubtful
			}
		}
		if hasData {
			alarms.Before = w.beforeWords(earlierAlarms)
		}
	}

	all = append(all, alarms)
	if len(r.Availability) > 0 {
		all = append(all, w.outageHeadline(r))
	}
	return all
}

// beforeWords returns the text that gives a figure for the previous period, with a warning if the figure
// covers only part of that period.
func (w wording) beforeWords(earlier Headline) string {
	id := "before"
	if earlier.Tone == Doubtful {
		id = "before_partly"
	}
	return w.say(id, "value", cmp.Or(earlier.rate, earlier.Value))
}

func (w wording) summaryHeadlines(s Summary, period float64) (all []Headline) {
	if air := s.Air; air != nil {
		all = append(all, w.timeHeadline("headline_outside", air.AnyOutside, air.Unmonitored, period))
	}

	room := s.onlyRoom()
	if room == nil {
		return all
	}

	if reserve := room.Reserve; reserve != nil {
		all = append(all, w.timeHeadline("headline_reserve", reserve.Lost(), reserve.NoData, period))
	}
	if room.IT != nil && room.Facility != nil {
		pue := Headline{Name: w.say("column_pue"), Value: unknownValue, Detail: w.say("headline_pue_detail")}
		if room.PUE != nil {
			pue.Value = decimals(*room.PUE, 2)
		}
		all = append(all, w.covering(pue, period-room.PUESeconds, period))
	}

	if room.Facility != nil {
		all = append(all, w.energyHeadline("column_facility_energy", room.Facility, period))
	} else if room.IT != nil {
		all = append(all, w.energyHeadline("column_it_energy", room.IT, period))
	}
	return all
}

// covering adds a warning to a headline whose data covers less than 99% of the period.
func (w wording) covering(h Headline, noData, period float64) Headline {
	if !isNearlyAll(period-noData, period) {
		h.Tone = Doubtful
		h.Detail = w.sentences(h.Detail, w.say("headline_no_data", "share", percent(noData, period)))
	}
	return h
}

// timeHeadline returns the headline for a duration that is ideally zero, such as the time outside the limits.
func (w wording) timeHeadline(id string, bad, noData, period float64) Headline {
	h := Headline{Name: w.say(id), Value: w.length(bad).Text, Detail: w.say(id + "_detail")}

	switch {
	case bad > 0:
		h.Tone = Bad
	case noData >= period:
		h.Value = unknownValue
	case !isNearlyAll(period-noData, period):
		h.Value = w.say("none_seen")
	default:
		h.Value = w.say("never")
	}
	return w.covering(h, noData, period)
}

func (w wording) energyHeadline(id string, used *Consumption, period float64) Headline {
	h := Headline{Name: w.say(id), Value: unknownValue}
	if used.isKnown() {
		h.Value = quantity(used.KWh, "kWh")
		h.rate = w.say("headline_mean_power", "power", quantity(used.MeanKW(), "kW"))
		h.Detail = w.say("sentence", "words", h.rate)
	}
	return w.covering(h, period-used.Seconds, period)
}

func (w wording) alarmHeadline(a AlarmSummary) Headline {
	detail := w.say("by_priority",
		"critical", strconv.Itoa(a.Critical), "high", strconv.Itoa(a.High), "medium", strconv.Itoa(a.Medium), "low", strconv.Itoa(a.Low))
	return Headline{Name: w.say("alarm_total"), Value: strconv.Itoa(a.Total), Detail: detail}
}

func (w wording) outageHeadline(r *Report) Headline {
	var offline, noData float64
	outages := 0
	for _, device := range r.Availability {
		offline += device.Offline
		noData += device.NoData
		outages += device.Outages
	}

	h := Headline{Name: w.say("headline_outages"), Value: strconv.Itoa(outages)}
	whole := r.Seconds * float64(len(r.Availability))
	if offline > 0 {
		h.Detail = w.say("headline_offline", "length", w.length(offline).Text)
	} else if noData >= whole {
		h.Value = unknownValue
	}
	return w.covering(h, noData, whole)
}

// roomTable has a row for each room.
func (w wording) roomTable(r *Report) Table {
	t := w.table("rooms", "room", "all_inside_share", "outside", "unmonitored", "without_reserve", "reserve_unknown",
		"it_energy", "facility_energy", "pue", "pue_before", "pue_time")

	for i, room := range r.Rooms {
		unknownLength := Cell{Text: unknownValue, Kind: HoursCell, Number: amount(nil).Number}
		inside, outside, unmonitored := amount(nil), unknownLength, unknownLength
		if air := room.Air; air != nil {
			inside = share(air.AllInside, "bad", air.AnyOutside, r.Seconds)
			outside, unmonitored = w.length(air.AnyOutside), w.length(air.Unmonitored)
		} else if room.Unjudged != nil {
			inside.Text = w.rangeWords(room.Unjudged)
		}

		lost, reserveUnknown := unknownLength, unknownLength
		if room.Reserve != nil {
			lost, reserveUnknown = w.length(room.Reserve.Lost()), w.length(room.Reserve.NoData)
		}

		var pueBefore *float64
		if r.Previous != nil {
			pueBefore = r.Previous.Rooms[i].PUE
		}

		t.add(text(room.Name), inside, outside, unmonitored, lost, reserveUnknown,
			energyCell(room.IT), energyCell(room.Facility), pueCell(room.PUE), pueCell(pueBefore), w.length(room.PUESeconds))
	}
	return t
}

func energyCell(used *Consumption) Cell {
	if !used.isKnown() {
		return amount(nil)
	}
	return Cell{Text: quantity(used.KWh, "kWh"), Kind: NumberCell, Number: used.KWh}
}

func pueCell(pue *float64) Cell {
	cell := amount(pue)
	if pue != nil {
		cell.Text = decimals(*pue, 2)
	}
	return cell
}

func (w wording) findingTable(r *Report) Table {
	t := w.table("findings", "finding", "seen", "start", "finding_state")
	if r.FindingsFrom.After(r.From) {
		t.Note = w.sentences(w.say("findings_cut", "from", r.FindingsFrom.Format(minuteLayout)), t.Note)
	}

	for _, f := range r.Findings {
		state := w.say("finding_standing")
		if !f.Standing {
			state = w.say("finding_ended", "time", f.LastSeen.Format(minuteLayout))
		}

		title := text(f.Title)
		title.Path = "/findings/" + url.PathEscape(f.ID) + "?at=" + strconv.FormatInt(f.LastSeen.Unix(), 10)
		since := moment(f.Since)
		since.Text = f.Since.Format(minuteLayout)
		t.add(title, text(f.Message), since, text(state))
	}
	return t
}
