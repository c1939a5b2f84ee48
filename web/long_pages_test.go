package web

import (
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

func TestLongPagesShowAPartAndLeadToTheRest(t *testing.T) {
	t.Parallel()
	var site strings.Builder
	site.WriteString("alarms: [{id: high, point: m-0.power, above: 20000}]\nbuses:\n  - {id: row, mode: rtu, address: GATEWAY}\ndevices:\n")
	site.WriteString("  - &meter {id: m-0, location: Hall 0, bus: row, unit: 1, interval: 1h, writable: true, points: [" +
		"{key: power, address: 0, type: uint16, unit: W}, {key: limit, address: 1, type: uint16, writable: true}]}\n")
	for n := 1; n < 220; n++ {
		fmt.Fprintf(&site, "  - {<<: *meter, id: m-%d, unit: %d, location: Hall %d} # %s\n", n, n+1, n/100, strings.Repeat("-", 40))
	}
	r := newRig(t, site.String())
	engineer := r.as(auth.Engineer)

	// A bus's devices.
	engineer.read("/buses/row").is(http.StatusOK, "/devices/m-49", "1–50 of 220").lacks("m-50")
	engineer.read("/buses/row?page=5").is(http.StatusOK, "/devices/m-219", `data-live="bus-state:row/5"`).lacks("m-199")

	// The devices to write to.
	const many = "/devices/m-219/write/limit/many"
	engineer.read(many).is(http.StatusOK, "Showing 200 of 220", `value="m-219" checked`, `value="m-200"`).lacks(`value="m-199"`)
	engineer.read(many+"?q=m-199").is(http.StatusOK, `value="m-199"`).lacks(`value="m-219"`, " checked")
	engineer.form(many, url.Values{"q": {"m-199"}, "value": {"1"}}).is(http.StatusUnprocessableEntity, `value="m-199"`).lacks(`value="m-198"`)

	// A long change in the audit log.
	engineer.read("/settings/audit").is(http.StatusOK, "id: m-1,", "Lines not shown").lacks("id: m-219,")
	engineer.read("/api/v1/audit?format=csv").is(http.StatusOK, "id: m-219,")

	// The picker.
	const pick = "/settings/config/pick?target=point&pattern=true&"
	engineer.read(pick+"q=m-21*.pow").is(http.StatusOK, "m-219.power").lacks("m-219.limit", "m-20.power")
	engineer.read(pick+"q=*imit").is(http.StatusOK, "m-0.limit").lacks("m-0.power")
	engineer.read(pick+"value=m-1*.power,m-2.*").is(http.StatusOK, "110 more")

	// A limit reads in the unit of its size.
	engineer.read("/devices/m-0").is(http.StatusOK, "≤ 20 kW").lacks("≤ 20000 W")
	engineer.read("/alarms/m-0.power.high/detail").is(http.StatusOK, "above 20 kW")
}
