package rowwatch

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	simulated "github.com/coilwatch/coilwatch/internal/field/snmp/agent"
)

const (
	cardProfile = `
id: card
driver: snmp
tables:
  - key: units
    device_per_row: true
    find: {oid: 1.3.6.1.4.1.32473.1.<index>}
    points: [{key: running, oid: 1.3.6.1.4.1.32473.1.<index>}]
  - key: phases
    find: {oid: 1.3.6.1.4.1.32473.2.<index>, is_not: 0}
    points: [{key: volts_<row>, oid: 1.3.6.1.4.1.32473.2.<index>}]
`
	twoUnits = `
buses: [{id: net, driver: snmp, community: public}]
devices:
  - {id: a, address: 127.0.0.1, profile: card, rows: {units: 1, phases: [1-2, 9]}, without: [volts_9]}
  - {id: b, address: 127.0.0.1, profile: card, rows: {units: 2}}
`
)

func TestRowsThatAppearOrVanishAreReportedOnce(t *testing.T) {
	folder := t.TempDir()
	err := errors.Join(
		os.Mkdir(filepath.Join(folder, "profiles"), 0o700),
		os.WriteFile(filepath.Join(folder, "profiles", "card.yaml"), []byte(cardProfile), 0o600),
		os.WriteFile(filepath.Join(folder, "site.yaml"), []byte(twoUnits), 0o600),
	)
	loaded, loadErr := site.Load(filepath.Join(folder, "site.yaml"))
	if err := errors.Join(err, loadErr); err != nil {
		t.Fatal(err)
	}

	synctest.Test(t, func(t *testing.T) {
		card, err := simulated.New(snmp.Settings{Community: "public"})
		if err != nil {
			t.Fatal(err)
		}
		put := func(as snmp.Type, data string, ends ...string) {
			for _, end := range ends {
				card.Put(snmp.Value{OID: "1.3.6.1.4.1.32473." + end, Type: as, Data: data})
			}
		}

		var mu sync.Mutex
		var reports []string
		config := Config{
			Site: loaded, Dial: card.Dial, IsOnline: func(string) bool { return true },
			Report: func(_ context.Context, device string, d Difference) {
				mu.Lock()
				defer mu.Unlock()
				reports = append(reports, device+" "+d.Table+" +"+d.Appeared+" -"+d.Vanished)
			},
		}
		expect := func(when string, want ...string) {
			t.Helper()
			time.Sleep(2 * checkEvery)
			mu.Lock()
			defer mu.Unlock()
			if !slices.Equal(reports, want) {
				t.Errorf("%s: got %q, want %q", when, reports, want)
			}
			reports = nil
		}

		put(snmp.Integer, "230", "1.1", "1.2", "2.1", "2.2")
		ctx, stop := context.WithCancel(t.Context())
		watcher := New(config)
		go watcher.Run(ctx)
		expect("as in the site file")

		put(snmp.Integer, "0", "2.2", "2.3")
		expect("with phases at 0 V")

		put(snmp.Integer, "230", "1.3", "1.4")
		put(snmp.Missing, "", "1.2", "2.1")
		expect("after a change", "a units +3-4 -", "a phases + -1", "b units + -2")

		stop()
		config.Previous = watcher
		watcher = New(config)
		go watcher.Run(t.Context())
		expect("after a reload")
		if got := watcher.Differences("b"); !slices.Equal(got, []Difference{{Table: "units", Vanished: "2"}}) {
			t.Errorf("b differs by %v", got)
		}

		put(snmp.Integer, "230", "1.2")
		expect("with the unit back")
		if got := watcher.Differences("b"); len(got) > 0 {
			t.Errorf("b still differs by %v", got)
		}
	})
}
