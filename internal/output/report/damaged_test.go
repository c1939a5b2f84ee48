package report_test

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
	"github.com/coilwatch/coilwatch/store"
)

func TestWithOnlyRollupsLeftDoubtfulTimeIsNotCompliant(t *testing.T) {
	r, from, to := longDay(t)
	exact := r.report(from, to)
	db := sqlitefile.Writer(filepath.Join(r.dir, store.FileName))
	_, err := db.ExecContext(t.Context(), `DELETE FROM history_chunks; DELETE FROM history_segments WHERE rolled`)
	must(t, err)
	must(t, db.Close())

	made := r.report(from, to)
	before, after := exact.Envelope[0].Points[0], made.Envelope[0].Points[0]
	if lost := before.Inside - after.Inside; lost <= 0 || lost > 10*900 || after.Above > before.Above || after.Whole() != made.Seconds {
		t.Errorf("from rollups %+v, from readings %+v", after.Compliance, before.Compliance)
	}
	if len(after.Excursions) != len(before.Excursions) {
		t.Fatalf("the excursions are %+v", after.Excursions)
	}
	for i, rough := range after.Excursions {
		if want := before.Excursions[i]; rough.Ending != "approximate" || rough.Peak != want.Peak || rough.Start.After(want.Start) || rough.End.Before(want.End) {
			t.Errorf("%+v stands for %+v", rough, want)
		}
	}
	if made.Duty[0] != exact.Duty[0] || *made.Energy[0].Used != *exact.Energy[0].Used || made.Availability[0].Online != exact.Availability[0].Online {
		t.Errorf("from rollups %+v, %v kWh, %+v", made.Duty, *made.Energy[0].Used, made.Availability)
	}
}

func TestTimeThatWasRecordedTwiceCountsOnce(t *testing.T) {
	r := newRig(t, oneUnit)
	from := time.Date(2025, time.June, 1, 0, 0, 0, 0, time.UTC)
	for i := range 181 {
		minute := i
		if i > 90 {
			minute -= 60 // the clock is set back
		}
		r.record(poll{at: from.Add(time.Duration(minute) * time.Minute), inlet: 220, energy: i, running: true})
	}
	r.settle()
	made := r.report(from, from.Add(3*time.Hour))
	if inside, online, duty := made.Envelope[0].Inside, made.Availability[0].Online, made.Duty[0]; inside != 7200 || online != 7200 || duty.Running != 7200 {
		t.Errorf("of two hours, %v s were inside, %v s online and %v s running", inside, online, duty.Running)
	}
	if used := *made.Energy[0].Used; used != 18 {
		t.Errorf("%v kWh were used", used)
	}
}

func TestNeitherACorrectedScaleNorAMeterThatStartsAtZeroIsEnergy(t *testing.T) {
	from := time.Date(2025, time.June, 1, 0, 0, 0, 0, time.UTC)
	at := func(minute int) time.Time { return from.Add(time.Duration(minute) * time.Minute) }

	restarted := newRig(t, oneUnit)
	for _, reading := range [][2]int{{-60, 9000}, {-59, 9001}, {30, 0}, {31, 9010}, {32, 9015}} {
		restarted.record(poll{at: at(reading[0]), energy: reading[1]})
	}
	restarted.settle()
	if used := *restarted.report(from, at(60)).Energy[0].Used; used != 1.4 {
		t.Errorf("across a restart of the meter, %v kWh were used", used)
	}

	rescaled := newRig(t, oneUnit)
	for minute := range 10 {
		if minute == 5 {
			rescaled.Devices = newRig(t, strings.Replace(oneUnit, "scale: 0.1, unit: kWh", "unit: kWh", 1)).Devices
		}
		rescaled.record(poll{at: at(minute), energy: 10_000 + minute})
	}
	rescaled.settle()
	if used := *rescaled.report(from, at(60)).Energy[0].Used; used != 4.4 {
		t.Errorf("across a change of scale, %v kWh were used", used)
	}
}

func TestTheChartOfAnUnbrokenRecordHasNoGapWhateverItsLength(t *testing.T) {
	r := newRig(t, oneUnit)
	from := time.Date(2025, time.June, 1, 0, 0, 0, 0, time.UTC)
	for minute := range 480 {
		r.record(poll{at: from.Add(time.Duration(minute) * time.Minute), inlet: 220})
	}
	r.settle()
	for _, minutes := range []int{7, 100, 406, 420} {
		for i, column := range r.report(from, from.Add(time.Duration(minutes)*time.Minute)).Envelope[0].Spread {
			if !column.Known {
				t.Errorf("column %d of %d minutes is empty", i, minutes)
			}
		}
	}
}
