package identify

import (
	"fmt"
	"slices"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
)

var settings = snmp.Settings{Version: snmp.V2c, Community: "public"}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// simulate serves a profile with its sample rows, or nothing for "".
func simulate(t *testing.T, id string) (*agent.Agent, *snmp.Client) {
	t.Helper()
	simulated, err := agent.New(settings)
	must(t, err)
	if id != "" {
		definition, err := profile.Load(id)
		must(t, err)
		simulated.Add(&devicedefs.Device{ID: id, Profile: definition.Profile, Points: definition.Points})
		Introduce(simulated, definition)
	}

	client := snmp.NewClient(settings, "127.0.0.1:161")
	client.Dial = simulated.Dial
	t.Cleanup(client.Close)
	return simulated, client
}

func TestEverySimulatedProfileIsIdentifiedAndItsEntryLoads(t *testing.T) {
	library := NewLibrary("", "")
	for _, c := range library.candidates {
		_, client := simulate(t, c.id)
		found, err := library.Identify(t.Context(), client)
		must(t, err)
		if found.Profile == nil || found.Profile.ID != c.id || len(found.Devices) != 1 {
			t.Errorf("%s is taken for %+v", c.id, found)
			continue
		}

		for _, sample := range found.Devices[0].Samples {
			if sample.Value.Quality != devicedefs.Good {
				t.Errorf("%s.%s is %s", c.id, sample.Point.Key, sample.Value.Quality)
			}
		}

		file := "buses: [{id: net, driver: snmp, community: public}]\ndevices:\n" + found.Entries("a", "net", "127.0.0.1")
		loaded, err := site.Parse("site.yaml", []byte(file))
		if err != nil || len(loaded.Warnings) > 0 {
			t.Errorf("%s: %v in\n%s", c.id, err, file)
		}
	}
}

func TestRowsAndMissingPartsAreFound(t *testing.T) {
	const upsMIB = "1.3.6.1.2.1.33.1"
	simulated, client := simulate(t, "ups-mib")
	simulated.Put(
		snmp.Value{OID: upsMIB + ".3.3.1.3.2", Type: snmp.Integer, Data: "231"},
		snmp.Value{OID: upsMIB + ".3.3.1.3.3", Type: snmp.Integer, Data: "0"},
		snmp.Value{OID: upsMIB + ".3.3.1.5.1", Type: snmp.Missing},
		snmp.Value{OID: upsMIB + ".5.1.0", Type: snmp.Missing},
		snmp.Value{OID: upsMIB + ".5.3.1.2.1", Type: snmp.Missing},
	)

	found, err := NewLibrary("", "").Identify(t.Context(), client)
	must(t, err)
	want := "{map[inputs:[1-2]] [bypass input_l*_power input_l2_current input_l2_frequency]}"
	changes := found.Devices[0].Changes
	slices.Sort(changes.Without)
	if fmt.Sprint(changes) != want {
		t.Errorf("found %v", changes)
	}

	rows, err := FindRows(t.Context(), client, found.Profile.Tables[0])
	if err != nil || fmt.Sprint(rows) != "{[1 2] [1 2 3]}" {
		t.Errorf("the inputs are %v, %v", rows, err)
	}
}

func TestAnUnknownAgentFitsNoProfile(t *testing.T) {
	_, client := simulate(t, "")
	found, err := NewLibrary("", "").Identify(t.Context(), client)
	if err != nil || found.Profile != nil {
		t.Errorf("found %+v, %v", found, err)
	}
}
