package site

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const patternedSite = `
buses: [{id: line, address: "127.0.0.1:502"}]
devices:
  - {id: crac-1, location: Hall A, writable: true, points: [{key: power, ref: 40001, writable: true}, {key: temp, ref: 40002, unit: °C}]}
  - {id: crac-2, location: Hall A, unit: 2, writable: true, points: &points [{key: power, ref: 40001, writable: true}, {key: temp, ref: 40002, unit: °C}]}
  - {id: room, points: [{key: warmest, expr: 'max("crac-*.temp")'}]}
  # more
alarms:
  - {id: warm, point: crac-*.temp, above: 30}
  - {id: blackout, when: 'sum("Hall A/*.power") == 0', suppresses: [crac-*~offline]}
maintenance: [{id: filters, location: Hall A, every: Sat 02:00-04:00}]
writes:
  schedules: [{id: night, point: crac-*.power, value: 0, at: "22:00"}]
reports: {envelope: [{measure: temperature, max: 27, points: [crac-*.temp]}]}
`

func TestChangedMatchesNameEveryPatternThatAnEditAffects(t *testing.T) {
	for name, c := range map[string]struct {
		old, replacement string
		want             []string
	}{
		"a rename within the patterns": {"id: crac-1,", "id: crac-north, was: crac-1,", nil},
		"a pattern that is edited":     {"point: crac-*.temp", "point: crac-1.temp", nil},
		"a rename out of them": {"id: crac-1,", "id: north, was: crac-1,", []string{
			"alarms warm -[north.temp] +[]", "alarms blackout -[north~offline] +[]", "schedules night -[north.power] +[]",
			"envelope  -[north.temp] +[]", "points room.warmest -[north.temp] +[]",
		}},
		"a point's new key":  {"{key: power,", "{key: on, was: power,", []string{"alarms blackout -[crac-1.on] +[]", "schedules night -[crac-1.on] +[]"}},
		"a new location":     {"Hall A,", "Hall B,", []string{"alarms blackout -[crac-1.power] +[]", "maintenance filters -[crac-1] +[]"}},
		"a rename into them": {"id: room,", "id: crac-all, was: room,", []string{"alarms blackout -[] +[crac-all~offline]"}},
		"new equipment":      {"# more", "- {id: crac-3, unit: 3, writable: true, points: *points}", []string{"schedules night -[] +[crac-3.power]"}},
	} {
		t.Run(name, func(t *testing.T) {
			before, err := Parse("site.yaml", []byte(patternedSite))
			if err != nil {
				t.Fatal(err)
			}
			after, err := Parse("site.yaml", []byte(strings.Replace(patternedSite, c.old, c.replacement, 1)))
			if err != nil {
				t.Fatal(err)
			}

			var got []string
			for _, change := range ChangedMatches(before, after) {
				got = append(got, fmt.Sprintf("%s %s -%v +%v", change.Section, change.Item, change.Lost, change.Gained))
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("got %q\nwant %q", got, c.want)
			}
		})
	}
}

func TestTheLoaderWarnsOfPatternsThatARenameLeavesBehind(t *testing.T) {
	const north = "id: north, was: crac-1,"
	for name, c := range map[string]struct {
		edits []string // pairs of old and new text
		want  []string
	}{
		"a rename within the patterns": {[]string{"id: crac-1,", "id: crac-north, was: crac-1,"}, nil},
		"a rename into them":           {[]string{"id: room,", "id: crac-all, was: room,"}, nil},
		"a rename out of them":         {[]string{"id: crac-1,", north}, []string{"north.temp", "north.power", "north.temp"}},
		"a list that has the new id": {
			[]string{"id: crac-1,", north, "crac-*.power", "[crac-*.power, north.power]", "[crac-*.temp]", "[crac-*.temp, n*.temp]"},
			[]string{"north.temp"},
		},
		"a point's new key": {[]string{"{key: power,", "{key: on, was: power,"}, []string{"crac-1.on", "crac-1.on"}},
		"a new key at another location": {
			[]string{"{key: power,", "{key: on, was: power,", "Hall A,", "Hall B,"}, []string{"crac-1.on"},
		},
		"a window's devices": {
			[]string{"id: room,", "id: hall, was: crac-0,", "filters, location: Hall A", "filters, devices: crac-*"}, []string{"hall"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			text := patternedSite
			for edit := range slices.Chunk(c.edits, 2) {
				text = strings.Replace(text, edit[0], edit[1], 1)
			}
			loaded, err := Parse("site.yaml", []byte(text))
			if err != nil {
				t.Fatal(err)
			}

			var got []string
			for _, match := range regexp.MustCompile(`to it as (\S+)\. `).FindAllStringSubmatch(loaded.Warnings.Error(), -1) {
				got = append(got, match[1])
			}
			if !slices.Equal(got, c.want) {
				t.Errorf("got %q, want %q in %s", got, c.want, loaded.Warnings.Error())
			}
		})
	}
}
