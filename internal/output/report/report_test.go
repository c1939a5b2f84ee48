package report_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/output/report"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// longDay records a poll a minute around 26 October 2025, which had 25 hours in Berlin: at minute 180
// of the day, 03:00 became 02:00. The energy counter gains 0.1 kWh a minute, whatever else happens.
func longDay(t *testing.T) (r *rig, from, to time.Time) {
	t.Helper()
	r = newRig(t, oneUnit)
	from, to = report.Day.Around(time.Date(2025, time.October, 26, 12, 0, 0, 0, time.UTC), r.Zone)
	for minute := -1500; minute < 3000; minute++ {
		during := func(first, end int) bool { return minute >= first && minute < end }
		p := poll{
			at: from.Add(time.Duration(minute) * time.Minute), inlet: 220, energy: (65_000 + minute) % 65_536, // it wraps at minute 536
			running: during(-60, 100) || during(200, 650) || during(850, 1000) || during(1100, 1101),
			faulty:  during(400, 437), offline: during(800, 860),
		}
		if minute >= 1200 {
			p.energy = minute - 1200 // it is reset, which loses one minute
		}
		switch {
		case during(600, 700): // the server is stopped
			continue
		case during(-10, 5), during(170, 190), during(390, 420), during(590, 720), during(1490, 1520):
			p.inlet = 280
		case minute == 190:
			p.inlet = 315
		case during(300, 330):
			p.inlet = 270 // on the limit
		case minute == 1007:
			p.inlet = 179
		}
		r.record(p)
	}
	r.settle()
	return r, from, to
}

func TestFiguresOfADayWithGapsFaultsAndAClockChange(t *testing.T) {
	r, from, to := longDay(t)
	made := r.report(from, to)
	expect := func(what string, got, want float64) {
		t.Helper()
		if got != want {
			t.Errorf("%s is %v, want %v", what, got, want)
		}
	}
	const minute = 60
	const stop = 101 // the poll of minute 599 holds for no time
	expect("the length", made.Seconds, 25*60*minute)

	inlet := made.Envelope[0].Points[0]
	expect("the time above", inlet.Above, (5+21+10+9+20+10)*minute)
	expect("the time below", inlet.Below, 1*minute)
	expect("the time without data", inlet.NoData, (37+stop+60)*minute)
	expect("the time inside", inlet.Inside, (1500-75-1-198)*minute)
	expect("the lowest", *inlet.Lowest, 17.9)
	expect("the highest", *inlet.Highest, 31.5)
	var excursions []string
	for _, e := range inlet.Excursions {
		excursions = append(excursions, fmt.Sprint(e.Start.Format("15:04-07 "), e.End.Format("15:04-07 "), e.Seconds/minute, " ", e.Side, " ", e.Peak, " ", e.Ending))
	}
	if want := []string{
		"00:00+02 00:05+02 5 above 28 returned",
		"02:50+02 02:11+01 21 above 31.5 returned",
		"05:30+01 05:40+01 10 above 28 no_data",
		"08:50+01 08:59+01 9 above 28 no_data",
		"10:40+01 11:00+01 20 above 28 returned",
		"15:47+01 15:48+01 1 below 17.9 returned",
		"23:50+01 00:00+01 10 above 28 period_end",
	}; !slices.Equal(excursions, want) {
		t.Errorf("the excursions are\n%s", strings.Join(excursions, "\n"))
	}

	unit := made.Availability[0]
	expect("the time online", unit.Online, (1500-60-stop)*minute)
	expect("the time offline", unit.Offline, 60*minute)
	expect("the time not recorded", unit.NoData, stop*minute)
	expect("the outages", float64(unit.Outages), 1)

	duty := made.Duty[0]
	expect("the time running", duty.Running, (100+399+140+1)*minute)
	expect("the time of unknown duty", duty.NoData, (stop+60)*minute)
	expect("the starts that were seen", float64(duty.Starts), 2)

	meter := made.Energy[0]
	expect("the energy", *meter.Used, 149.9)
	expect("the resets", float64(meter.Resets), 1)
	expect("the time without a meter reading", meter.NoData, (stop+60)*minute)
	expect("the hours", float64(len(meter.Parts)), 25)
	expect("the energy of the repeated hour", *meter.Parts[3].Used, 6)
	expect("the energy of the hour with the wrap", *meter.Parts[8].Used, 6)
	if meter.Parts[10].Used != nil {
		t.Errorf("an hour without a reading used %v", *meter.Parts[10].Used)
	}
}

func TestWithoutDataNothingIsCompliantAndWithoutPointsNothingIsJudged(t *testing.T) {
	r := newRig(t, oneUnit)
	from, to := report.Month.Around(time.Date(2025, time.March, 9, 0, 0, 0, 0, time.UTC), r.Zone)
	made := r.report(from, to)
	if e := made.Envelope[0]; e.Inside != 0 || e.NoData != (31*24-1)*3600 || made.Availability[0].Online != 0 || made.Energy[0].Used != nil {
		t.Errorf("an empty month gives %+v", made)
	}
	elsewhere := r.report(from, to, "Hall A/Row")
	if words := elsewhere.Document(devicedefs.English, 9); words.Verdict.Tone != report.Doubtful || len(elsewhere.Availability)+len(elsewhere.Duty) > 0 {
		t.Errorf("a place without devices gives %+v", words)
	}
}

func TestTheWorkbookHasNumbersLocalTimesAndUsersTextAsText(t *testing.T) {
	r, from, to := longDay(t)
	for _, entry := range []records.AuditEntry{
		{Action: audit.Write, Outcome: "confirmed", Time: from.Add(time.Hour), Old: "22", New: "23.5", Actor: "operator", Reason: "=1+1"},
		{Action: audit.Write, Outcome: "refused", Time: from.Add(time.Hour)},
		{Action: audit.WriteIntent, Time: from.Add(time.Hour)},
		{Action: audit.OutsideChange, Time: to.Add(-time.Second), Old: "23.5", New: "21"},
		{Action: audit.Write, Outcome: "confirmed", Time: to},
	} {
		entry.Device, entry.Target = "unit", "unit.inlet"
		_, err := r.Store.AppendAudit(t.Context(), entry)
		must(t, err)
	}
	if others := r.report(from, to, "Hall B").Changes; len(others) > 0 {
		t.Errorf("another hall has the changes %+v", others)
	}
	made := r.report(from, to, "Hall A")
	_, err := made.Workbook(devicedefs.Chinese)
	must(t, err)
	content, err := made.Workbook(devicedefs.English)
	must(t, err)
	book, err := excelize.OpenReader(bytes.NewReader(content))
	must(t, err)
	for sheet, want := range map[string]string{
		"Envelope 1":           "unit · inlet|Hall A/Row 1|81.733%|20.433|1.250|0.017|3.300|17.9|31.5|7",
		"Run hours and starts": "unit · running|Hall A/Row 1|42.667%|10.667|11.650|2.683|2",
		"Setpoint changes": "2025-10-26 01:00:00|unit · inlet|22|23.5|°C|operator|Confirmed|=1+1\n" +
			"2025-10-26 23:59:59|unit · inlet|23.5|21|°C||Changed outside Coilwatch",
	} {
		rows, err := book.GetRows(sheet)
		must(t, err)
		var lines []string
		for _, row := range rows[3:] {
			lines = append(lines, strings.Join(row, "|"))
		}
		if got := strings.Join(lines, "\n"); got != want {
			t.Errorf("%s has\n%s\nwant\n%s", sheet, got, want)
		}
	}
	if formula, _ := book.GetCellFormula("Setpoint changes", "H4"); formula != "" {
		t.Errorf("a reason became the formula %q", formula)
	}
}
