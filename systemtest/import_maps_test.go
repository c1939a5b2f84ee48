//go:build system

package systemtest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
)

type importedPoint struct {
	Name, Table, Type, Order, Unit string
	Address                        int
	Scale                          json.Number
}

func (p importedPoint) String() string {
	return strings.Join(strings.Fields(fmt.Sprintln(p.Name+":", p.Table, p.Address, p.Type, p.Order, p.Scale, p.Unit)), " ")
}

func TestRealMapsImport(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		file, asks, flags string
		count             int
		points            []string
	}{
		{"victron-gx.xlsx", "--base --table", "--base 0 --table holding", 950, []string{
			"Battery Voltage (System): holding 840 uint16 0.1 V DC", "Input power 1: holding 12 int16 10 W",
			"Total Energy from net: holding 2634 uint32 ABCD 0.01 kWh",
		}},
		{"thessla-airpack.csv", "", "", 334, []string{
			"bypass: coil 9 bool 1", "outside_temperature: input 16 int16 0.1 °C", "dac_supply: holding 1280 uint16 0.00244 V",
			"S13: holding 8205 uint16 1", "airingSwitchCoef: holding 4238 uint16 1 %",
		}},
		{"eastron-sdm630.tsv", "", "", 85, []string{
			"L1-N_Spannung: input 0 float32 ABCD 1 V", "Gesamt_Leistung: input 52 float32 ABCD 1 W", "Frequenz: input 70 float32 ABCD 1 Hz",
		}},
		{"meltem-ventilation.tsv", "--base --table", "--base 0 --table holding", 19, []string{
			"Extract air temperature: holding 41000 float32 CDAB 1 °C", "Supply air temperature: holding 41009 float32 CDAB 1 °C",
			"Time until air filter change: holding 41027 uint16 1 Days",
		}},
		{"srne-v3.9.csv", "--table", "--table holding", 70, []string{
			"Battery voltage: holding 257 uint16 0.1 V", "Charging current to battery: holding 258 uint16 0.01 A",
			"Total charging amp hrs of the battery: holding 280 uint32 ABCD 1 AH",
		}},
		{"ems-pcs-bms-zh.xlsx", "--type", "--type 0x41=int32 --coil-bits add", 18, []string{
			"直流母线电压: holding 0 int32 ABCD 0.1", "PCS启动: coil 512 bool 1", "有功功率设定: holding 768 int32 ABCD 0.1",
		}},
	} {
		t.Run(c.file, func(t *testing.T) {
			command := []string{"import", sharedFile(t, "maps/"+c.file)}
			bare := runCoilwatch(t, "", command...)
			if (bare.code != 0) != (c.asks != "") || strings.Count(bare.stderr, "Give --") != len(strings.Fields(c.asks)) {
				t.Errorf("with no flags: exit %d: %s", bare.code, bare.stderr)
			}
			for flag := range strings.FieldsSeq(c.asks) {
				if !strings.Contains(bare.stderr, "Give "+flag) || bare.stdout != "" {
					t.Errorf("%s is not asked for: %s", flag, bare.stderr)
				}
			}
			command = append(command, strings.Fields(c.flags)...)
			var got struct{ Points []importedPoint }
			check(t, json.Unmarshal([]byte(mustCoilwatch(t, "", append(command, "--json")...)), &got))
			if len(got.Points) != c.count {
				t.Errorf("%d points, want %d", len(got.Points), c.count)
			}
			for _, want := range c.points {
				if !slices.ContainsFunc(got.Points, func(p importedPoint) bool { return p.String() == want }) {
					t.Errorf("no point %s", want)
				}
			}
			checkProfileIsUsable(t, mustCoilwatch(t, "", append(command, "--id", "mine")...), command)
		})
	}
}

func TestSmallMapsImportOrAsk(t *testing.T) {
	t.Parallel()
	data, err := os.ReadFile(sharedFile(t, "maps/small/answers.json"))
	check(t, err)
	var answers map[string]struct {
		Flags, Names []string
		Rows         [][]json.RawMessage
	}
	check(t, json.Unmarshal(data, &answers))

	// These files contradict themselves. Each must ask about one column, and give its rows once that is answered.
	asked := map[string]string{"05-display-decimals.csv": "decimals=ignore", "13-type-is-not-wire-type.csv": "寄存器数量=length"}
	for file, want := range answers {
		command := append([]string{"import", sharedFile(t, "maps/small/"+file), "--json"}, want.Flags...)
		if answer := asked[file]; answer != "" {
			column, _, _ := strings.Cut(answer, "=")
			if bare := runCoilwatch(t, "", command...); bare.code != 1 || !strings.Contains(bare.stderr, "Give --column "+column+"=") {
				t.Errorf("%s: exit %d: %s", file, bare.code, bare.stderr)
			}
			saved := filepath.Join(t.TempDir(), "answers.json")
			mustCoilwatch(t, "", append(command, "--column", answer, "--save-answers", saved)...)
			command = append(command, "--answers", saved)
		}

		var got struct{ Points []importedPoint }
		check(t, json.Unmarshal([]byte(mustCoilwatch(t, "", command...)), &got))
		if len(got.Points) != len(want.Rows) {
			t.Fatalf("%s: got %v", file, got.Points)
		}
		for i, p := range got.Points {
			row := strings.ReplaceAll(fmt.Sprintf("%s", want.Rows[i]), "℃", "°C")
			if row != fmt.Sprintf("[%q %d %q %s %q]", p.Table, p.Address, p.Type, p.Scale, p.Unit) || (want.Names != nil && p.Name != want.Names[i]) {
				t.Errorf("%s: got %s, want %s", file, p, row)
			}
		}
	}
}

// checkProfileIsUsable checks that an imported profile is valid in a site, and can be exported and merged.
func checkProfileIsUsable(t *testing.T, yaml string, command []string) {
	t.Helper()
	dir := t.TempDir()
	site, file := filepath.Join(dir, "site.yaml"), filepath.Join(dir, "profiles", "mine.yaml")
	check(t, os.Mkdir(filepath.Dir(file), 0o700))
	check(t, os.WriteFile(file, []byte(yaml), 0o600))
	check(t, os.WriteFile(site, []byte("profiles: ./profiles\nbuses: [{id: b, address: '127.0.0.1:502'}]\ndevices: [{id: d, profile: mine, bus: b, unit: 1}]\n"), 0o600))
	mustCoilwatch(t, "", "check", "--config", site)
	want := mustCoilwatch(t, "", append(command, "--json")...)
	if back := mustCoilwatch(t, mustCoilwatch(t, "", "export", file), "import", "-", "--json"); back != want {
		t.Error("the exported profile came back different")
	}
	if again := mustCoilwatch(t, "", append(command, "--merge", file)...); again != yaml {
		t.Error("importing the same map again changed the profile")
	}
}

func haiwuAppendix(t *testing.T) string {
	t.Helper()
	manual, err := os.ReadFile(sharedFile(t, "manuals/haiwu-precision-ac.zh.txt"))
	check(t, err)
	_, appendix, found := strings.Cut(string(manual), "\n附录 B")
	if !found {
		t.Fatal("the manual has no appendix B")
	}
	return "附录 B" + appendix
}

// The built-in profile is an independent reference: it was written from the same manual pages, without the
// importer.
func TestHaiwuAppendixImportsAsTheBuiltinProfile(t *testing.T) {
	t.Parallel()
	imported, err := profile.Parse("imported", []byte(mustCoilwatch(t, haiwuAppendix(t), "import", "-")))
	check(t, err)
	builtin, err := profile.Load("haiwu-crac")
	check(t, err)
	facts := func(points []*devicedefs.Point) (all []string) {
		for _, p := range points {
			all = append(all, fmt.Sprintln(p.Table, p.Address, p.Scale, p.Writable, p.Secret, p.Sentinels))
			if p.Scale != (devicedefs.Decimal{}) {
				all = append(all, fmt.Sprintln(p.Table, p.Address, p.Min, p.Max))
			}
		}
		slices.Sort(all)
		return all
	}
	if got, want := facts(imported.Points), facts(builtin.Points); !slices.Equal(got, want) {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}
