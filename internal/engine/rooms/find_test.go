package rooms_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

func probesAt(locations ...string) string {
	text := "buses: [{id: net, address: \"127.0.0.1:1\"}]\ndevices:\n"
	for i, location := range locations {
		text += fmt.Sprintf("  - {id: probe-%d, unit: %[1]d, location: %q, points: [{key: air, address: 0, unit: °C, means: temperature}, "+
			"{key: leak, table: coil, address: 0, means: leak}]}\n", i+1, location)
	}
	return text
}

func TestRoomsFollowFromLocations(t *testing.T) {
	for name, c := range map[string]struct {
		site string
		want []string
	}{
		"the first level":      {probesAt("Hall A/Row 1", "Hall A/Row 2", "Hall AB", ""), []string{"hall-a 2", "hall-ab 1"}},
		"no locations":         {probesAt("", ""), []string{"room 2"}},
		"ids that would clash": {probesAt("Probe 1", "Hall A", "hall-a"), []string{"probe-1-2 1", "hall-a 1", "hall-a-2 1"}},
		"Chinese":              {probesAt("一号机房", "二号机房"), []string{"room-c6ff 1", "room-9fb0 1"}},
		"beside a listed room": {probesAt("East/Hall A", "East/Hall B/Row 1", "East") + "rooms: [{id: a, location: East/Hall A}]", []string{"a 1", "east-hall-b 1"}},
		"a meter is no room":   {equipment, []string{"hall-a 8"}},
	} {
		t.Run(name, func(t *testing.T) {
			var got []string
			for _, room := range load(t, c.site).Rooms {
				got = append(got, fmt.Sprint(room.ID, " ", len(room.Devices)))
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestAnUnlistedRoomShowsWhatItCanAndAddsNoPoints(t *testing.T) {
	h := newHall(t, load(t, equipment))
	h.scan("")

	status := h.status("")
	if status.Listed() || len(h.site.Devices) != 9 {
		t.Errorf("the site has %d devices", len(h.site.Devices))
	}
	// The PDU's 3 kW are not added, since the UPSs' output includes them. Facility power is never inferred
	// from a meter.
	if status.ITKW.Value != 40 || status.PUE.Exists() || status.Cooling.Available != 4 || status.Cooling.State != "" {
		t.Errorf("IT power %v, PUE %v, cooling %+v", status.ITKW, status.PUE, status.Cooling)
	}
}

func TestAPatternTakesARoomsFiguresOnlyIfItMatchesNothingElse(t *testing.T) {
	scope := expression.NewScope(load(t, hallA("needed: 2")+"\nalarms: [{id: wasteful, point: hall-a.pue, above: 2}]").Devices)
	for pattern, wantsRoom := range map[string]bool{"*.*_power": false, "*.pue": true, "hall-*.*_power": true} {
		points, err := scope.Match(pattern, nil)
		must(t, err)
		if hasRoom := slices.ContainsFunc(points, func(point expression.Point) bool { return point.Device.ID == "hall-a" }); hasRoom != wantsRoom {
			t.Errorf("%s takes the room's figures: %t", pattern, hasRoom)
		}
	}
}

func TestAMistakeInARoomNamesItsCause(t *testing.T) {
	for name, c := range map[string]struct{ room, want string }{
		"a device's id":         {"id: pdu", "a device has or had this id"},
		"a misspelt location":   {"id: a, location: Hal A", "Hall A"},
		"units and kW":          {"id: a, cooling: {needed: 2, load: it_power}", "remove either needed or load"},
		"an unknown load":       {"id: a, cooling: {load: lots}", "must be it_power"},
		"no cooling units":      {"id: a, location: Basement, cooling: {needed: 1}", "has no cooling unit"},
		"no IT power":           {"id: a, location: Hall A/Row 1, cooling: {load: it_power}", "IT power is not known"},
		"apparent power":        {"id: a, it_power: pdu.apparent", `is in "kVA"`},
		"a total with its part": {`id: a, it_power: "pdu.*_power"`, "pdu.total_power already includes pdu.outlet_power"},
		"a limit in °F":         {"id: a, inlet_limit: 80", "from 10 to 50 °C"},
		"no capacity":           {"id: a, cooling: {load: 50}", "give one to crac-4"},
	} {
		t.Run(name, func(t *testing.T) {
			text := strings.Replace(equipment, "    capacity: 20\n", "", 1) + "rooms: [{" + c.room + "}]"
			_, err := site.Parse("site.yaml", []byte(text))
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}

	warnings := load(t, equipment+`rooms: [{id: a, cooling: {needed: 4}, it_power: [ups-1.output_power, pdu.total_power]}, {id: b, location: Basement}]`).Warnings.Error()
	for _, want := range []string{"counted twice", "never has a spare", "room b has nothing to show"} {
		if !strings.Contains(warnings, want) {
			t.Errorf("no %q in %q", want, warnings)
		}
	}
}
