package web

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/output/report"
)

const reportedSite = `
site: {name: Plant, timezone: Europe/Berlin}
buses: [{id: line, mode: rtu, address: GATEWAY}]
devices:
  - {id: near, name: Near <unit>, location: Hall A/Row 1, profile: haiwu-crac, unit: 1, interval: 50ms}
  - {id: far, name: Far unit, location: Hall A/Row 2, profile: haiwu-crac, unit: 2, interval: 50ms}
reports:
  envelope: [{measure: temperature, points: [far.room_temp], max: 20}]
`

func TestAReportKeepsToTheViewersLocations(t *testing.T) {
	r := newRig(t, reportedSite)
	all, limited := r.as(auth.Viewer), r.as(auth.Viewer, "Hall A/Row 1")
	r.eventually("an excursion is reported", func() bool {
		return decoded[report.Report](all.read("/api/v1/reports?from=-1h")).Envelope[0].Above > 0
	})
	all.read("/reports?from=-1h").is(http.StatusOK, "Far unit", "Near &lt;unit&gt;", "Temperature at most 20 °C", "Still outside at the end")
	for _, path := range []string{"/reports?from=-1h", "/reports?from=-1h&location=Hall+A"} {
		limited.read(path).is(http.StatusOK, "Near &lt;unit&gt;", "has no limits to be judged by").lacks("Far unit", "Row 2")
		limited.read("/api/v1"+path).is(http.StatusOK, `"near.running"`).lacks("far")
	}
	limited.read("/reports?location=Hall+A/Row+2").is(http.StatusNotFound).lacks("Far unit")
	limited.read("/api/v1/reports?location=Hall+A/Row+2&format=xlsx").is(http.StatusNotFound)
	limited.with("Accept-Language", "zh-CN").read("/reports?period=month&date=2025-10-26").is(http.StatusOK, "在线率", "2025 年 10 月报表", "31 天 1 小时").lacks("report.")
}

func TestAReportsPeriodIsChecked(t *testing.T) {
	viewer := newRig(t, reportedSite).as(auth.Viewer)
	week := decoded[report.Report](viewer.read("/api/v1/reports?period=week&date=2025-03-30").is(http.StatusOK))
	if from := week.From.Format(time.RFC3339); from != "2025-03-24T00:00:00+01:00" || week.Seconds != 167*3600 {
		t.Errorf("the week starts at %s and has %v s", from, week.Seconds)
	}
	for query, want := range map[string]string{
		"date=2025-02-30":                 "is not a time",
		"date=2999-01-01":                 "has not begun",
		"from=2025-02-02&to=2025-02-01":   "must end after it starts",
		"from=0001-01-01":                 "at most 3700 days",
		"period=week&from=2025-02-01":     "Give a period",
		"to=2025-02-01":                   "Give a period",
		"date=2025-02-01&from=2025-02-01": "Give a period",
	} {
		viewer.read("/reports?"+query).is(http.StatusUnprocessableEntity, want)
		viewer.read("/api/v1/reports?"+query).is(http.StatusUnprocessableEntity, want)
	}
}

func TestAReportPagesItsListsAndShowsItsMailingsToThoseTheyConcern(t *testing.T) {
	var site strings.Builder
	site.WriteString(`
buses: [{id: line, mode: rtu, address: GATEWAY}]
notify: [{id: duty, email: {host: 127.0.0.1, port: 1, from: a@example.com, to: b@example.com}}]
reports:
  mail:
    - {id: for-owner, every: month, channel: duty, to: [owner@example.com]}
    - {id: for-tenant, every: week, channel: duty, to: [tenant@example.com], location: Hall B}
devices:
`)
	for unit := 1; unit <= 31; unit++ {
		fmt.Fprintf(&site, "  - {id: d%d, name: Probe %02d, location: Hall B, unit: %d, interval: 1h, points: [{key: t, address: 0}]}\n", unit, unit, unit)
	}
	r := newRig(t, site.String())

	const lastYear = "/reports?period=month&date=2025-01-01"
	r.as(auth.Admin).read(lastYear).is(http.StatusOK, "Monthly report, January 2025", "Probe 30", "list=availability", "owner@example.com").lacks("Probe 31")

	tenant := r.as(auth.Viewer, "Hall B")
	tenant.read(lastYear).is(http.StatusOK, "for-tenant").lacks("for-owner", "@example.com")
	tenant.read(lastYear+"&list=availability&page=2").is(http.StatusOK, "Probe 31", "Back to the whole report").lacks("Probe 30")
}
