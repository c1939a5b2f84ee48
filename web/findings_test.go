package web

import (
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/plant"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/testkit/historytest"
)

const threeUnits = `
buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s}
devices:
  - {id: crac-1, name: CRAC 1, location: Hall A, <<: &unit {kind: cooling, bus: row, interval: 200ms, points: [
      {key: air, means: return_air_temperature, address: 0, type: int16, unit: °C, default: 24, sentinels: {999: sensor_fault}},
      {key: wanted, means: return_air_temperature_setpoint, address: 1, type: int16, unit: °C, default: 24}]}, unit: 1}
  - {id: crac-2, name: <i>CRAC</i> 2, location: Hall A, <<: *unit, unit: 2}
  - {id: crac-3, name: CRAC 3, location: Hall A, <<: *unit, unit: 3}
  - {id: crac-4, name: CRAC 4, location: Hall B, <<: *unit, unit: 4}
findings:
  rules:
    - {id: setpoint-not-held, alarm: low}
`

// withWarmPast stores four hours in which crac-2 was 5 K above its setpoint.
func withWarmPast(t *testing.T) func(*plant.Options) {
	return func(options *plant.Options) {
		store, err := records.Open(t.Context(), options.DataDir)
		must(t, err)
		past, err := store.OpenHistory(t.Context(), history.Options{})
		must(t, err)

		slow := historytest.Device("crac-2", time.Minute, options.Site.Devices[1].Points...)
		for minutes := 240; minutes > 0; minutes-- {
			past.Record(historytest.Scan(slow, time.Now().Add(-time.Duration(minutes)*time.Minute), 29, 24))
		}
		must(t, past.Flush(t.Context()))
		must(t, store.Close())
	}
}

var unitRowPattern = regexp.MustCompile(`<tr data-device="(.*?)"`)

func TestFindingsAndUnitsSideBySide(t *testing.T) {
	t.Parallel()
	r := newRig(t, threeUnits, withWarmPast(t))
	viewer, outsider := r.as(auth.Viewer), r.as(auth.Viewer, "Hall B")
	const finding, units = "/findings/setpoint-not-held.crac-2", "/rooms/hall-a/units"

	t.Run("the API, the list and the finding's page agree", func(*testing.T) {
		viewer.read("/api/v1/findings").is(http.StatusOK, `"id":"setpoint-not-held.crac-2"`, `"devices":["crac-2"]`, `"value":5,"limit":2,"unit":"K"`)
		for _, path := range []string{"/findings", "/findings?from=-7d", finding} {
			viewer.read(path).is(http.StatusOK, "ran 5 K above its setpoint", "Check the air filter").lacks("<i>")
		}
	})

	t.Run("the alarm that the site asks for is raised", func(*testing.T) {
		viewer.read("/api/v1/alarms").is(http.StatusOK, "finding_setpoint-not-held_crac-2~system", "Setpoint not held")
	})

	t.Run("another location sees nothing of it", func(*testing.T) {
		for _, path := range []string{"/api/v1/findings", "/api/v1/findings?from=-7d", "/findings", "/api/v1/alarms"} {
			outsider.read(path).is(http.StatusOK).lacks("crac-2")
		}
		outsider.read(finding).is(http.StatusNotFound)
		outsider.read(units).is(http.StatusNotFound)
	})

	t.Run("a bad period is refused", func(*testing.T) {
		viewer.read("/api/v1/findings?from=soon").is(http.StatusUnprocessableEntity, "from")
		viewer.read(units+"?from=-9y").is(http.StatusUnprocessableEntity, "400 days")
	})

	t.Run("the worst unit is first, and an unknown figure sorts last", func(t *testing.T) {
		r.set("crac-3", "air", "25")
		r.set("crac-1", "air", "sensor_fault")

		for query, want := range map[string]string{
			"":                     "crac-2 crac-1 crac-3",
			"?sort=-from_setpoint": "crac-3 crac-2 crac-1",
			"?sort=from_setpoint":  "crac-2 crac-3 crac-1",
		} {
			var got []string
			for _, match := range unitRowPattern.FindAllStringSubmatch(viewer.read(units+query).is(http.StatusOK, "Unknown", "+1.0").lacks("<i>").body, -1) {
				got = append(got, match[1])
			}
			if query == "" {
				slices.Sort(got[1:]) // only the worst is fixed, since the sensor's alarm may not have come yet
			}
			if strings.Join(got, " ") != want {
				t.Errorf("%q gives %v", query, got)
			}
		}
	})

	t.Run("the finding leads to its rule's form, which saves", func(*testing.T) {
		const forms = "/settings/config/findings.rules/"
		engineer := r.as(auth.Engineer)
		engineer.read("/findings").is(http.StatusOK, `href="/settings/config#rules"`)
		engineer.read(finding).is(http.StatusOK, `href="`+forms+`edit/setpoint-not-held"`)
		engineer.read(forms+"edit/setpoint-not-held").is(http.StatusOK, `name="above"`)

		form := engineer.read(forms+"new?id=hunting").is(http.StatusOK, `value="hunting"`)
		revision := regexp.MustCompile(`name="revision" value="(.*?)"`).FindStringSubmatch(form.body)[1]
		engineer.form(forms+"new", url.Values{"revision": {revision}, "id": {"huntin"}, "above": {"2"}}).is(http.StatusUnprocessableEntity, "did you mean")
		engineer.form(forms+"new", url.Values{"revision": {revision}, "id": {"hunting"}, "enabled": {"false"}}).is(http.StatusSeeOther)
		engineer.read("/api/v1/config/findings").is(http.StatusOK, `"hunting"`, `"enabled":false`)
	})
}
