package web

import (
	"net/http"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

const guardedHall = `buses:
  - {id: row, mode: rtu, address: "GATEWAY", timeout: 3s}
devices:
  - id: crac-1 # by the door
    location: Hall A
    interval: 1m
    summary: [temp]
    points:
      - {key: power, table: holding, address: 0, writable: true}
      - {key: temp, table: holding, address: 1} # return air
      - {key: rise, expr: temp - crac-10.temp}
  - id: crac-10
    unit: 10
    location: Hall A
    interval: 1m
    points:
      - {key: power, table: holding, address: 0, writable: true}
      - {key: temp, table: holding, address: 1}
      - {key: fall, expr: 0-crac-1.temp + temp}
alarms:
  - {id: warm, point: crac-1.temp, above: 30, suppresses: [crac-1~offline]}
maintenance:
  - {id: filters, devices: [crac-1], every: Sat 02:00-04:00}
`

const lastUnitInterlock = `writes:
  interlocks:
    - {id: last-unit, point: crac-*.power, value: 0, require: 'count("Hall A/*.power", # == 1) >= 1'}
`

func TestRenamingInAFormUpdatesExactReferencesAndKeepsComments(t *testing.T) {
	t.Parallel()
	r := newRig(t, guardedHall)
	engineer, before := r.as(auth.Engineer), r.siteFile()

	engineer.configure("/devices/edit/crac-1", "id", "crac-10").is(http.StatusUnprocessableEntity)
	engineer.configure("/devices/edit/crac-1", "id", "no good").is(http.StatusUnprocessableEntity, `aria-invalid`)
	engineer.configure("/devices/edit/crac-1", "id", "north").is(http.StatusSeeOther)
	engineer.configure("/devices/north/points/edit/temp", "key", "air").is(http.StatusSeeOther)

	want := strings.NewReplacer(
		"id: crac-1 #", "id: north #", "[temp]", "[air]", "crac-1.temp", "north.air", "crac-1~", "north~", "[crac-1]", "[north]",
		"{key: temp, table: holding, address: 1} #", "{key: air, table: holding, address: 1, was: [temp]} #",
		"temp - crac-10.temp}\n", "air - crac-10.temp}\n    was: [crac-1]\n",
	).Replace(before)
	if got := strings.ReplaceAll(r.siteFile(), `"`, ""); got != strings.ReplaceAll(want, `"`, "") {
		t.Fatalf("the file is\n%s\nwant\n%s", got, want)
	}

	engineer.configure("/devices/edit/north", "id", "crac-1").is(http.StatusSeeOther)
	r.siteFileHas("id: crac-1 # by the door", "was: [north]", "point: crac-1.air")
}

func TestAnEditThatChangesMatchesIsSavedOnlyOnceItHasBeenSeen(t *testing.T) {
	t.Parallel()
	r := newRig(t, guardedHall+lastUnitInterlock)
	engineer, before := r.as(auth.Engineer), r.siteFile()
	const path = "/devices/edit/crac-1"

	engineer.read(configPath + "/devices/remove/crac-10").is(http.StatusOK)
	engineer.configure(path, "location", "Hall B").is(http.StatusOK, "Interlock last-unit", "require: Hall A/*.power", "No longer matches crac-1.power")
	page := engineer.configure(path, "id", "north").is(http.StatusOK, "point: crac-*.power", "No longer matches north.power", "Save anyway")

	// Confirming one preview must not confirm a later, different change.
	engineer.form(configPath+path, filledIn(page, "location", "Hall B")).is(http.StatusOK, "require: Hall A/*.power")
	if r.siteFile() != before {
		t.Fatalf("a preview has saved\n%s", r.siteFile())
	}

	engineer.form(configPath+path, filledIn(page)).is(http.StatusSeeOther)
	r.siteFileHas("id: north", "was: [crac-1]", "point: crac-*.power")
}
