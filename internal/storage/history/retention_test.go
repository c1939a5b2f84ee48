package history

import (
	"fmt"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

func wideDevice(id string, interval time.Duration, count int) *devicedefs.Device {
	var points []*devicedefs.Point
	for i := range count {
		points = append(points, whole(fmt.Sprint("r", i)))
	}
	return newDevice(id, interval, points...)
}

func TestReadingsExpireBeforeRollupsAndTheirSpaceIsReused(t *testing.T) {
	r := newRig(t)
	r.SetRetention(Retention{Raw: 2 * timespec.Day, Rollups: 4 * timespec.Day})
	device := wideDevice("d", 5*time.Minute, 20)
	end := r.live(device, start, 7*timespec.Day)
	pages := r.number(`PRAGMA page_count`)
	r.restart() // the running time goes on from where it was
	end = r.live(device, end, 7*timespec.Day)

	if now := r.number(`PRAGMA page_count`); now > pages*12/10 {
		t.Errorf("the file grew from %d to %d pages", pages, now)
	}
	if kept := end.Sub(r.samples("d.r0", dawn, doomsday)[0].Time); kept < 2*timespec.Day || kept > 3*timespec.Day {
		t.Errorf("readings go back %v", kept)
	}
	if kept := end.Sub(r.buckets("d.r0", dawn, doomsday, daily)[0].Start); kept < 4*timespec.Day || kept > 7*timespec.Day {
		t.Errorf("rollups go back %v", kept)
	}
}

func TestAClockThatJumpsPurgesAndHidesNothing(t *testing.T) {
	r := newRig(t)
	r.SetRetention(Retention{Raw: 10 * timespec.Day, Rollups: 10 * timespec.Day})
	device := wideDevice("d", 10*time.Minute, 1)
	end := r.live(device, start, timespec.Day)
	r.live(device, end.AddDate(30, 0, 0), 2*timespec.Day)
	r.restart()
	r.live(device, end, 2*timespec.Day)

	days := r.buckets("d.r0", dawn, doomsday, daily)
	for _, b := range days {
		if b.Count != 144 {
			t.Errorf("%v has %d readings", b.Start, b.Count)
		}
	}
	if got := len(r.samples("d.r0", dawn, doomsday)); got != 5*144 || len(days) != 5 {
		t.Errorf("got %d readings in %d days", got, len(days))
	}
}

func TestTheCapShrinksTheFileAndSparesRollups(t *testing.T) {
	r := newRig(t)
	end := r.live(wideDevice("d", 30*time.Second, 40), start, 3*timespec.Day)
	usage, err := r.Usage(t.Context())
	r.must(err)
	if days, known := usage.DaysLeft(); !known || days == 0 || usage.Capped || !usage.Oldest.Equal(start) {
		t.Errorf("got %+v", usage)
	}

	limit := usage.FileBytes / 2
	r.SetRetention(Retention{MaxBytes: limit})
	r.settle()
	usage, err = r.Usage(t.Context())
	r.must(err)
	if usage.FileBytes > limit || usage.FileBytes < limit*9/10 || !usage.Capped || usage.RetentionFits() {
		t.Errorf("under a cap of %d: %+v", limit, usage)
	}
	samples := r.samples("d.r0", dawn, doomsday)
	if !samples[0].Time.After(start) || end.Sub(samples[len(samples)-1].Time) > time.Minute {
		t.Errorf("readings run from %v to %v", samples[0].Time, samples[len(samples)-1].Time)
	}
	if first := r.buckets("d.r0", dawn, doomsday, daily)[0]; !first.Start.Equal(start) || first.Count != 2880 {
		t.Errorf("the first day is %+v", first)
	}

	r.SetRetention(Retention{MaxBytes: 1}) // which nothing can meet
	if r.settle(); r.number(`SELECT (SELECT count(*) FROM history_chunks) + (SELECT count(*) FROM history_rollups)`) != 0 {
		t.Error("something is left")
	}
}

func TestTheJournalIsTrimmedEvenAfterADeviceIsRemoved(t *testing.T) {
	r := newRig(t)
	r.record(wideDevice("removed", time.Minute, 1), start, 7)
	device := wideDevice("d", time.Minute, 1)
	for at := start; at.Before(start.Add(3 * time.Hour)); at = at.Add(time.Minute) {
		r.record(device, at, 1)
		r.running.Add(int64(time.Minute))
		r.must(r.Flush(t.Context()))
	}
	if rows := r.number(`SELECT count(*) FROM history_journal`); rows > 62 || r.values("removed.r0") != "7" {
		t.Errorf("the journal has %d rows; the removed device has %q", rows, r.values("removed.r0"))
	}
}

func TestASmallCapAlsoBoundsTheJournal(t *testing.T) {
	r := newRig(t)
	const limit = 400_000
	r.SetRetention(Retention{MaxBytes: limit})
	device := wideDevice("d", time.Second, 100)
	for at := start; at.Before(start.Add(50 * time.Minute)); {
		at = r.live(device, at, 20*time.Second)
	}
	if file, _, err := r.size(t.Context()); err != nil || file > limit || len(r.samples("d.r0", dawn, doomsday)) < 300 {
		t.Errorf("the file has %d bytes and %d readings, %v", file, len(r.samples("d.r0", dawn, doomsday)), err)
	}
}
