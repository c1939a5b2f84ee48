package web

import (
	"encoding/xml"
	"html"
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

const likeUnits = `
site: {timezone: Asia/Shanghai}
buses: [{id: row, mode: rtu, address: GATEWAY, timeout: 3s}]
devices:
  - id: a
    kind: cooling
    location: Hall A
    unit: 1
    interval: 50ms
    writable: true
    points:
      - {key: air, name: "Air <b>", ref: 40001, scale: 0.1, unit: °C, means: return_air_temperature, default: 24}
      - {key: target, name: Target, ref: 40002, scale: 0.1, unit: °C, means: return_air_temperature_setpoint, default: 24, min: 10, max: 40, writable: true}
      - {key: power, name: Power, ref: 40003, unit: W, means: active_power, default: 100, min: 0, max: 30000, writable: true}
      - {key: mode, name: Mode, ref: 40004, labels: {0: Idle, 1: Cooling, 2: Heating}}
  - id: b
    was: old-b
    kind: cooling
    location: Hall B
    unit: 2
    points:
      - {key: ret, name: Return, ref: 40001, unit: °F, means: return_air_temperature}
      - {key: kw, name: Power, ref: 40002, scale: 0.1, unit: kW, means: active_power}
      - {key: mode, name: Mode, ref: 40003, labels: {0: Idle, 1: Cooling, 2: Heating}}
  - {id: m, kind: meter, location: Hall A, unit: 3, points: [{key: power, ref: 40001, unit: W, means: active_power}]}
alarms:
  - {id: hot, point: a.air, above: 31, priority: critical}
  - {id: hungry, point: a.power, above: 20000, priority: low}
  - {id: both, when: a.air > 31 and a.power > 20000, message: Hot and hungry}
`

// rigWithLikeUnits has 100 s of history from 08:00 on thatDay, and the same a day earlier but 1 K colder. The air
// of unit a is at 20 °C for 30 s, at 30 °C for 10 s, then faulty, then not read, and at last at 22 °C for 9 s.
func rigWithLikeUnits(t *testing.T) *rig {
	t.Helper()
	r := newRig(t, likeUnits)
	a := historytest.Device("a", time.Second, r.Site.Devices[0].Points...)
	b := historytest.Device("b", time.Second, r.Site.Devices[1].Points...)

	for _, daysAgo := range []uint64{1, 0} {
		for second := range 100 {
			at := time.Date(2020, 12, 1-int(daysAgo), 0, 0, second, 0, time.UTC)
			r.History.Record(historytest.Scan(b, at, 77, 25, 0))

			air := map[int]uint64{0: 200, 1: 200, 2: 200, 3: 300, 9: 220}[second/10] - 10*daysAgo
			scan := historytest.Scan(a, at, air, 240, 18603, uint64(1+second/30%2))
			if second/10 == 4 {
				scan.Readings[0] = devicedefs.Reading{Raw: 9999, Quality: devicedefs.SensorFault}
			}
			if second < 50 || second >= 90 {
				r.History.Record(scan)
			}
		}
	}
	return r
}

var (
	trendRow = regexp.MustCompile(`(?s)<tr data-series.*?<td class="row-actions">`)
	htmlTag  = regexp.MustCompile(`<[^>]*>`)
)

// trendTable returns the words of each row of a trend's table.
func trendTable(page reply) string {
	var rows []string
	for _, row := range trendRow.FindAllString(page.body, -1) {
		rows = append(rows, html.UnescapeString(strings.Join(strings.Fields(htmlTag.ReplaceAllString(row, " ")), " ")))
	}
	return strings.Join(rows, "; ")
}

func TestTrends(t *testing.T) {
	t.Parallel()
	r := rigWithLikeUnits(t)
	viewer := r.as(auth.Viewer)
	const recorded = "&from=2020-12-01T08:00&to=2020-12-01T08:02"
	step := func(name string, check func()) {
		t.Run(name, func(t *testing.T) {
			r.t = t
			check()
		})
	}

	for _, test := range []struct {
		name, query string
		reader      *caller
		want        string
	}{
		{"the mean is weighted by time and leaves out faults and gaps", "point=a.air" + recorded, viewer, "a Air <b> 22.0 °C 20.0 °C 22.41 °C 30.0 °C"},
		{"the figures keep to the range's very ends", "point=a.air&from=2020-12-01T08:00:27.5&to=2020-12-01T08:00:37.5", viewer, "a Air <b> 30.0 °C 20.0 °C 27.50 °C 30.0 °C"},
		{"a last value before a fault says so", "point=a.air&from=2020-12-01T08:00:30&to=2020-12-01T08:00:45", viewer, "a Air <b> No good reading after 2020-12-01 08:00:40 30.0 °C 30.0 °C 30.00 °C 30.0 °C"},
		{"a range of faults has no figures", "point=a.air&from=2020-12-01T08:00:41&to=2020-12-01T08:00:45", viewer, "a Air <b> – – – –"},
		{"like units share a unit", "like=a.air" + recorded, viewer, "a Air <b> 22.0 °C 20.0 °C 22.41 °C 30.0 °C; b Return 25 °C 25 °C 25.0 °C 25 °C"},
		{"like units are of one kind", "like=b.kw" + recorded, viewer, "a 18.603 kW 18.603 kW 18.603 kW 18.603 kW; b 2.5 kW 2.5 kW 2.50 kW 2.5 kW"},
		{"without a meaning they have one key", "like=a.mode" + recorded, viewer, "a Heating; b Idle"},
		{"like units keep to the reader's locations", "like=a.mode" + recorded, r.as(auth.Viewer, "Hall A"), "a Mode Heating"},
		{"the day before has its own figures", "point=a.air&compare=day" + recorded, viewer, "a Air <b> 22.0 °C 20.0 °C 22.41 °C 30.0 °C; Day before 21.0 °C 19.0 °C 21.41 °C 29.0 °C"},
		{"the page opens on return air", recorded, r.as(auth.Viewer, "Hall B"), "b Return 77 °F 77 °F 77.0 °F 77 °F"},
		{"an address outlasts a rename", "point=old-b.kw,a.mode&only=old-b.kw" + recorded, viewer, "b Power 2.5 kW 2.5 kW 2.50 kW 2.5 kW; a Mode Heating"},
		{"an empty list of points stays empty", "point=" + recorded, viewer, ""},
	} {
		step(test.name, func() {
			if got := trendTable(test.reader.read("/trends?" + test.query).is(http.StatusOK)); got != test.want {
				r.t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}

	step("limits, setpoints and modes are drawn", func() {
		viewer.read("/trends?point=a.air,a.mode"+recorded).is(http.StatusOK, "Alarm above 31 °C", "Setpoint 24 °C", "guide critical", "chart-panel lane", ">Cooling</text>")
		viewer.read("/trends?point=a.mode&from=2020-12-01T07:00&to=2020-12-01T09:00").is(http.StatusOK, "state-key", "</svg> Cooling", "</svg> Heating").lacks("Idle")
		viewer.read("/trends?point=a.power"+recorded).is(http.StatusOK, "Alarm above 20 kW")
		viewer.read("/trends?point=a.air&limits=off"+recorded).is(http.StatusOK).lacks("Alarm above", "Setpoint")
		viewer.read("/trends?point=a.air,a.mode&only=a.air" + recorded).is(http.StatusOK).lacks("chart-panel lane")
	})

	step("bad addresses name the remedy", func() {
		viewer.read("/trends?point=a.air&compare=year").is(http.StatusUnprocessableEntity, "compare=day or compare=week").lacks("compare=year&amp;from")
		viewer.read("/trends?like=a.typo").is(http.StatusNotFound, "No point matches a.typo")
		r.as(auth.Viewer, "Hall A").read("/trends?point=old-b.kw").is(http.StatusNotFound, "No point matches old-b.kw")
		r.as(auth.Viewer, "Hall B").read("/trends/picture?like=a.air").is(http.StatusNotFound)
	})

	step("the search takes patterns", func() {
		viewer.read("/trends?point=&q=*.POWER,b.k?").is(http.StatusOK, "Add all 3", "point=a.power&amp;point=b.kw&amp;point=m.power").lacks("a.mode")
		viewer.read("/trends?point=&q=a.[").is(http.StatusOK, "No point matches")
	})

	step("two days in the calendar make a range", func() {
		viewer.read("/trends?point=a.air"+recorded).is(http.StatusOK, "December 2020", "day=2020-12-31&amp;from=2020-12-31&amp;point=a.air&amp;to=2021-01-01")
		viewer.read("/trends?point=a.air&day=2020-12-09&month=2020-11").is(http.StatusOK, `"/trends?from=2020-11-02&amp;point=a.air&amp;to=2020-12-10"`)
	})

	step("the picture stands alone", func() {
		picture := viewer.read("/trends/picture?like=a.air&point=a.mode"+recorded).is(http.StatusOK, "Air &lt;b&gt;", "22.41 °C", "Setpoint 24 °C")
		picture.lacks("var(", "light-dark", "href")
		must(r.t, xml.Unmarshal([]byte(picture.body), &struct{}{}))
	})

	step("a picture says when good readings ended", func() {
		viewer.read("/trends/picture?point=a.air&from=2020-12-01T08:00:30&to=2020-12-01T08:00:45").is(http.StatusOK, "No good reading after 2020-12-01 08:00:40")
	})

	step("marks are those of the shown points", func() { checkTrendMarks(r) })
	step("alarms beyond those that are read singly are counted", func() { checkCountedMarks(r, viewer) })
}

func checkTrendMarks(r *rig) {
	operator := r.as(auth.Operator)
	operator.send(http.MethodPut, "/api/v1/devices/a/points/power", `{"value": 21000}`).is(http.StatusOK)
	r.set("a", "air", "32")

	var events []records.AlarmEvent
	r.eventually("three alarms are logged", func() bool {
		events, _ = r.Store.AlarmEvents(r.t.Context(), records.AlarmEventFilter{Kind: "raised"}, 10)
		return len(events) == 3
	})

	operator.read("/trends?point=a.air").is(http.StatusOK, "event alarm critical", "Hot and hungry").lacks("event alarm low", "event write", "21000")
	operator.read("/trends?point=a.mode").is(http.StatusOK).lacks("chart-marks")
	operator.read("/trends?point=a.air,a.mode&only=a.mode").is(http.StatusOK).lacks("chart-marks")

	operator.send(http.MethodPut, "/api/v1/devices/a/points/target", `{"value": 23}`).is(http.StatusOK)
	operator.read("/trends?point=a.air").is(http.StatusOK, "Target: 24")

	page := operator.read("/trends?point=a.target").is(http.StatusOK, "event write")
	link := regexp.MustCompile(`href="(/settings/audit\?[^"]+)"`).FindStringSubmatch(page.body)
	operator.read(html.UnescapeString(link[1])).is(http.StatusOK, "a.target")
}

// checkCountedMarks logs 700 alarms on one day, seven at a time, of which the oldest is critical.
func checkCountedMarks(r *rig, viewer *caller) {
	var events records.Batch[records.AlarmEvent]
	for i := range 700 {
		events.Rows = append(events.Rows, records.AlarmEvent{
			Time: time.Date(2019, 5, 1, 0, i/7*5, 0, 0, time.UTC), Kind: "raised", Alarm: "b.ret.old", Device: "b", Point: "b.ret", Priority: devicedefs.Low,
		})
	}
	events.Rows[0].Priority = devicedefs.Critical
	must(r.t, r.Store.SaveAlarms(r.t.Context(), records.AlarmChanges{Events: &events}))

	viewer.read("/trends?point=b.ret&from=2019-04-01&to=2021-01-01").is(http.StatusOK, "event alarm critical", ">700 · ")
	viewer.read("/trends?point=b.kw&from=2019-04-01&to=2021-01-01").is(http.StatusOK).lacks("chart-marks")
}
