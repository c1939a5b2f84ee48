package site

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

var (
	han           = regexp.MustCompile(`\p{Han}`)
	quotedEnglish = regexp.MustCompile(`“[a-z]+ `) // as i18n.Cause leaves what it does not know
)

// expectMarked checks that the problems are exactly those that "# !" comments announce, in both languages.
func expectMarked(t *testing.T, text string, problems yamlfile.Problems) {
	t.Helper()
	found := map[int]string{}
	for _, problem := range problems {
		if found[problem.Line] != "" {
			t.Errorf("a second problem on one line: %s", problem)
		}
		found[problem.Line] = problem.Message.En
		if chinese := problem.Message.Zh; !han.MatchString(chinese) || strings.Contains(chinese, "<no value>") || quotedEnglish.MatchString(chinese) {
			t.Errorf("not translated: %s", problem.In(devicedefs.Chinese))
		}
	}
	for i, line := range strings.Split(text, "\n") {
		_, want, marked := strings.Cut(line, "# ! ")
		if got := found[i+1]; marked != (got != "") || !strings.Contains(got, want) {
			t.Errorf("line %d: %s\ngot: %s", i+1, line, got)
		}
	}
}

func expectMarkedMistakes(t *testing.T, text string) {
	t.Helper()
	_, err := Parse("site.yaml", []byte(text))
	problems, _ := errors.AsType[yamlfile.Problems](err)
	expectMarked(t, text, problems)
}

func TestEveryMistakeOfAFileIsReportedAtItsLine(t *testing.T) {
	paths, _ := filepath.Glob("testdata/mistakes/*.yaml")
	if len(paths) == 0 {
		t.Fatal("no files")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			expectMarkedMistakes(t, string(text))
		})
	}
}

func TestWarnings(t *testing.T) {
	const text = `profiles: ./nowhere # ! does not exist
buses: [{id: tunnel, mode: ascii, address: "127.0.0.1:1502"}]
devices:
  - {id: crac, profile: haiwu-crac} # ! speaks only rtu
  - id: plc
    profile: liyan-ex
    unit: 2
    points:
      - {key: a, table: discrete, address: 1} # ! takes function 02
      - {key: b, address: 40108} # ! looks like a reference
      - {key: c, table: holding, address: 41000}
      - {key: d, address: D1, scale: } # ! scale has no value
  - id: old
    unit: 3
    protocol: {write_with: single}
    points: [{key: a, address: 1, type: int32, writable: true}] # ! a register at a time
alarms:
`
	expectMarked(t, text, parseGood(t, text).Warnings)
}

func TestTwoBusesOnOnePortThroughALink(t *testing.T) {
	folder := writeFiles(t, map[string]string{"ttyUSB0": ""})
	port, link := filepath.Join(folder, "ttyUSB0"), filepath.Join(folder, "by-id")
	if err := os.Symlink(port, link); err != nil {
		t.Fatal(err)
	}
	expectMarkedMistakes(t, fmt.Sprintf("buses:\n- {id: a, serial: '%s'}\n- {id: b, serial: '%s'} # ! bus a already uses", port, link))
}

func TestAMistakeInAProfileNamesThatFile(t *testing.T) {
	folder := writeFiles(t, map[string]string{
		"site.yaml":       twoBuses + "devices: [{id: a, profile: p, bus: line}]",
		"profiles/a.yaml": "id: p\npoints:\n  - {key: t, addrss: 1}",
		"profiles/b.yaml": "id: p",
	})
	_, err := Load(filepath.Join(folder, "site.yaml"))
	for _, want := range []string{`a.yaml:3: unknown key "addrss" in points: did you mean "address"?`, `b.yaml:1: `} {
		if err == nil || !strings.Contains(err.Error(), want) || strings.Count(err.Error(), "\n") != 1 {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	paths, _ := filepath.Glob("testdata/mistakes/*.yaml")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		f.Add(text)
	}
	f.Add([]byte(twoBuses + "devices: [{id: a, bus: line, points: [{key: k, address: 1, type: int32, bits: 4-7, labels: {1: a}, sentinels: {-1: no_value}}]}]"))
	path := filepath.Join(f.TempDir(), "site.yaml")
	f.Fuzz(func(t *testing.T, data []byte) {
		// Skip inputs that set the profiles folder, since a fuzzed path could point anywhere on the machine.
		if strings.Contains(string(data), "profiles") {
			return
		}
		site, err := Parse(path, data)
		if err != nil {
			return
		}
		for _, device := range site.Devices {
			if len(device.Rounds) == 0 {
				t.Errorf("%s loads, but has nothing to read", device.ID)
			}
			for _, point := range device.Points {
				_ = point.Value(point.Decode(make([]byte, 256))).String()
			}
		}
	})
}
