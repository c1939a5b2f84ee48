package alarm

import (
	"fmt"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/storage/records"
)

func TestFigures(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		start := time.Now()
		r.scan("c", "leak=1", "power=1", "fan=1") // the fan is suppressed
		for range 9 {
			r.poll("a", 4*time.Second, "fan=1")
			r.scan("a", "fan=0")
		}
		r.acknowledge("c.leak")
		r.wait(10*time.Minute - 36*time.Second)
		for range 10 { // exactly ten is no flood
			r.poll("b", 10*time.Second, "leak=1")
			r.scan("b", "leak=0")
		}
		r.acknowledge("b.leak")
		r.crash(25*time.Hour, r.config)

		f, err := r.Figures(r.t.Context(), start, start.Add(time.Hour), nil)
		r.must(err)
		var ranks []string
		for _, tally := range append(f.Frequent, f.Chattering...) {
			ranks = append(ranks, fmt.Sprint(tally.Alarm, " ", tally.Count))
		}
		r.equal("tallies", ranks, []string{"b.leak 10", "a.fan 9", "c.leak 1", "c.power 1", "a.fan 1", "b.leak 1"})
		r.equal("figures",
			[]string{fmt.Sprint(f.Total, f.MeanRate, f.PeakRate, f.Flood, f.ByPriority, len(f.Standing)), fmt.Sprint(f.ToAcknowledge, f.ToClear)},
			[]string{"21 3.5 11 10m0s [0 0 9 1 11] 2", "{2 1m8s 1m8s 1m40s} {19 10s 7.157s 10s}"})

		f, err = r.Figures(r.t.Context(), start, start.Add(time.Hour), []string{"Hall A/Row 1"})
		if err != nil || f.Total != 9 || len(f.Standing) != 0 {
			t.Errorf("for one row: %+v, %v", f, err)
		}
	})
}

func TestLogIsFiltered(t *testing.T) {
	timeline(t, site(), func(r *rig) {
		r.scan("a", "leak=1")
		r.scan("c", "temp=fault")
		r.wait(time.Minute)
		r.lose("b", true)
		r.must(r.Comment(r.t.Context(), "a.leak", operator, "100% Wet"))
		r.acknowledge("row~link")
		for i, c := range []struct {
			filter records.AlarmEventFilter
			want   []string
		}{
			{records.AlarmEventFilter{Locations: []string{"Hall A/Row 2"}}, []string{"row~link", "row~link"}},
			{records.AlarmEventFilter{Locations: []string{"Hall", "Hall B"}}, []string{"c.temp~sensor_fault"}},
			{records.AlarmEventFilter{Search: "wet LEAK"}, []string{"a.leak"}},
			{records.AlarmEventFilter{Search: "%"}, []string{"a.leak"}},
			{records.AlarmEventFilter{Search: "温度"}, []string{"c.temp~sensor_fault"}},
			{records.AlarmEventFilter{To: time.Now()}, []string{"c.temp~sensor_fault", "a.leak"}},
			{records.AlarmEventFilter{From: time.Now(), Kind: EventRaised}, []string{"row~link"}},
			{records.AlarmEventFilter{Before: 4, Device: "a"}, []string{"a.leak"}},
		} {
			events, err := r.store.AlarmEvents(r.t.Context(), c.filter, 10)
			r.must(err)
			var got []string
			for _, event := range events {
				got = append(got, event.Alarm)
			}
			r.equal(fmt.Sprint("events of case ", i), got, c.want)
		}
	})
}
