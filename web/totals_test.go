package web

import (
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

const meteredSite = `
site: {name: Plant}
buses: [{id: line, mode: rtu, address: GATEWAY}]
devices:
  - id: near
    location: Hall A
    interval: 50ms
    points:
      - {key: energy, address: 0, type: uint32, scale: 0.1, unit: kWh, role: energy}
      - {key: life, expr: total(energy), unit: kWh}
      - {key: both, expr: 'total("*.energy")', unit: kWh}
  - id: far
    location: Hall B
    unit: 2
    interval: 50ms
    points: [{key: energy, address: 0, type: uint32, scale: 0.1, unit: kWh}]
`

func newMeteredRig(t *testing.T) *rig {
	t.Helper()
	r := newRig(t, meteredSite)
	for _, reading := range []string{"700", "700.1", "700.2"} {
		r.set("near", "energy", reading)
	}
	r.awaitTotal("700.2")
	return r
}

func (r *rig) awaitTotal(want string) {
	r.t.Helper()
	r.eventually("the total is "+want, func() bool {
		snapshot, _ := r.Live.Device("near")
		point, _ := snapshot.Key("life")
		return point.Value.String() == want
	})
}

func TestASpikeIsListedAndNotCounted(t *testing.T) {
	t.Parallel()
	r := newMeteredRig(t)
	viewer := r.as(auth.Viewer)

	r.set("near", "energy", "214742277.2")
	r.set("near", "energy", "700.3")
	r.awaitTotal("700.3")

	viewer.read("/api/v1/totals").is(http.StatusOK, `"kind":"spike","before":700.2,"reading":214742277.2,"after":700.3`)
	viewer.read("/settings/totals").is(http.StatusOK, "Read too high", "214742277.2 kWh").lacks("Correct this total")
	r.eventually("the report lists the spike", func() bool {
		return strings.Contains(viewer.read("/api/v1/reports?from=-1h").body, `"after":700.3`)
	})
	viewer.read("/reports?from=-1h").is(http.StatusOK, "Counter breaks", "Read too high", "214742277.2")
}

func TestAnEngineerCorrectsATotalOnTheRecord(t *testing.T) {
	t.Parallel()
	r := newMeteredRig(t)
	engineer := r.as(auth.Engineer, "Hall A")

	engineer.send(http.MethodPut, "/api/v1/totals/near.life", `{"value": 50, "comment": "new meter"}`).is(http.StatusOK, `"value":50,`)
	r.set("near", "energy", "700.4")
	r.awaitTotal("50.2")

	form := url.Values{"point": {"near.life"}, "counter": {"near.energy"}, "value": {"6O"}, "comment": {"from the <bill>"}}
	engineer.form("/settings/totals", form).is(http.StatusUnprocessableEntity, "cannot be a total", "from the &lt;bill&gt;")
	form.Set("value", " 60 ")
	engineer.form("/settings/totals", form).is(http.StatusSeeOther)
	r.awaitTotal("60")

	viewer := r.as(auth.Viewer, "Hall A")
	viewer.read("/api/v1/audit?action=total_correction").is(http.StatusOK, `"target":"near.life","old":"700.2","new":"50"`, "new meter")
	viewer.read("/settings/audit").is(http.StatusOK, "Total corrected", "from the &lt;bill&gt;")
}

func TestABadCorrectionIsRefused(t *testing.T) {
	t.Parallel()
	engineer := newMeteredRig(t).as(auth.Engineer, "Hall A")
	engineer.read("/api/v1/totals").is(http.StatusOK, "near.both").lacks("far.")

	for name, c := range map[string]struct {
		point, body string
		status      int
		want        string
	}{
		"no comment":         {"near.life", `{"value": 1, "comment": " "}`, 422, "Say why"},
		"not a number":       {"near.life", `{"value": "NaN", "comment": "x"}`, 422, "cannot be a total"},
		"too large":          {"near.life", `{"value": 1e300, "comment": "x"}`, 422, "cannot be a total"},
		"not a total":        {"near.energy", `{"value": 1, "comment": "x"}`, 404, "no total"},
		"a sum of several":   {"near.both", `{"value": 1, "comment": "x"}`, 422, "several counters"},
		"another's location": {"near.both", `{"value": 1, "comment": "x", "counter": "far.energy"}`, 404, "no total"},
	} {
		t.Run(name, func(*testing.T) {
			engineer.send(http.MethodPut, "/api/v1/totals/"+c.point, c.body).is(c.status, c.want)
		})
	}
	engineer.read("/api/v1/audit").is(http.StatusOK).lacks("total_correction")
}
