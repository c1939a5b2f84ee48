package schema

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// validator returns a function that checks YAML text.
func validator(t *testing.T, published []byte) func(text string) error {
	t.Helper()
	document, err := jsonschema.UnmarshalJSON(bytes.NewReader(published))
	must(t, err)
	compiler := jsonschema.NewCompiler()
	must(t, compiler.AddResource("schema.json", document))
	schema, err := compiler.Compile("schema.json")
	must(t, err)
	return func(text string) error {
		file, err := yamledit.Parse("example.yaml", []byte(text))
		must(t, err)
		asJSON, err := json.Marshal(file.Get(nil))
		must(t, err)
		value, err := jsonschema.UnmarshalJSON(bytes.NewReader(asJSON))
		must(t, err)
		return schema.Validate(value)
	}
}

func TestTheBuiltInProfilesAndTheExamplesInTheDocsAreValid(t *testing.T) {
	checkSite, checkProfile := validator(t, Site()), validator(t, Profile())
	for _, id := range profile.BuiltinIDs() {
		text, err := fs.ReadFile(devicedefs.BuiltinProfiles(), id+".yaml")
		must(t, err)
		if err := checkProfile(string(text)); err != nil {
			t.Errorf("%s: %v", id, err)
		}
	}
	pages, _ := filepath.Glob("../../../docs/*/*.md")
	readme, _ := filepath.Glob("../../../README.md")
	examples := 0
	for _, page := range append(pages, readme...) {
		text, err := os.ReadFile(page)
		must(t, err)
		for _, match := range regexp.MustCompile("(?ms)^```yaml\n(.*?)^```").FindAllStringSubmatch(string(text), -1) {
			check := checkSite
			if examples++; strings.Contains("\n"+match[1], "\nid:") {
				check = checkProfile
			}
			if err := check(match[1]); err != nil {
				t.Errorf("%s: %v", page, err)
			}
		}
	}
	if examples < 6 {
		t.Errorf("found only %d examples", examples)
	}
}

func TestMistakesOfShapeAreFound(t *testing.T) {
	check := validator(t, Site())
	for _, text := range []string{
		"busses: []", "buses: [{serial: COM3}]", "buses: [{id: a, mode: udp}]", "buses: [{id: a, baud: fast}]", "buses: [{id: a b}]",
		"devices: [{id: a, unit: 256}]", "devices: [{id: a, interval: soon}]", "devices: [{id: a, points: [{key: t, sentinels: {1: broken}}]}]",
	} {
		if check(text) == nil {
			t.Errorf("%s passes", text)
		}
	}
	must(t, check(`buses: [{id: a, baud: "${BAUD}", mode: "${MODE}"}]`))
}

// stranger is a word that resembles no key or choice, so the loader's error lists all valid ones instead of
// suggesting one.
const stranger = "qqqqqqqq"

var listed = regexp.MustCompile(`"` + stranger + `"[^:]*: use one of (.*)`)

// forEachDriver returns a file as it is, and as it would be for each driver but the default.
func forEachDriver(text string) []string {
	texts := []string{text}
	for _, d := range profile.Standard.Drivers[1:] {
		key := "driver: " + d.Name
		switch {
		case strings.HasPrefix(text, "{buses: [{"):
			texts = append(texts, strings.Replace(text, "[{", "[{"+key+", ", 1))
		case strings.HasPrefix(text, "{devices:"):
			texts = append(texts, "{buses: [{id: b, "+key+"}], "+text[1:])
		case strings.HasPrefix(text, "{id:") || strings.HasPrefix(text, "{"+stranger):
			texts = append(texts, "{"+key+", "+text[1:])
		}
	}
	return texts
}

// compare checks the schema's keys and choices against those that the loader accepts, at every level. Wrap
// builds a file with a value at the current position. It returns how many positions it compared.
func compare(t *testing.T, s node, wrap func(string) string, load func(string) error) (places int) {
	t.Helper()
	ask := func(value string, described []string) {
		places++
		var taken []string
		for _, text := range forEachDriver(wrap(value)) {
			if match := listed.FindStringSubmatch(fmt.Sprint(load(text))); match != nil {
				taken = append(taken, strings.Split(match[1], ", ")...)
			}
		}
		if slices.Sort(taken); !slices.Equal(slices.Compact(taken), slices.Sorted(slices.Values(described))) {
			t.Errorf("in %s\nthe loader takes %v\nthe schema has   %v", wrap(value), taken, slices.Sorted(slices.Values(described)))
		}
	}
	if s.Enum != nil {
		ask(stranger, s.Enum)
	}
	if s.Properties != nil {
		ask("{"+stranger+": 1}", slices.Collect(maps.Keys(s.Properties)))
	}
	for key, inner := range s.Properties {
		places += compare(t, inner, func(value string) string { return wrap("{" + neighbours(s, key) + key + ": " + value + "}") }, load)
	}
	for _, inner := range s.Values {
		places += compare(t, inner, func(value string) string { return wrap("{1: " + value + "}") }, load)
	}
	if s.Items != nil {
		places += compare(t, *s.Items, func(value string) string { return wrap("[" + value + "]") }, load)
	}
	for _, inner := range s.AnyOf {
		places += compare(t, inner, wrap, load)
	}
	return places
}

// neighbours returns YAML for the required "id" or "key", without which the loader would stop before it checks
// the given key.
func neighbours(s node, key string) (text string) {
	for _, needed := range []string{"id", "key"} {
		if needed != key && slices.Contains(s.Required, needed) {
			text += needed + ": a, "
		}
	}
	return text
}

func TestTheSchemasHaveTheKeysAndChoicesOfTheLoader(t *testing.T) {
	whole := func(value string) string { return value }
	path := filepath.Join(t.TempDir(), "file.yaml")
	places := compare(t, ofSection(site.Keys), whole, func(text string) error {
		_, err := site.Parse(path, []byte(text))
		return err
	})
	places += compare(t, ofSection(profile.Keys), whole, func(text string) error {
		must(t, os.WriteFile(path, []byte(text), 0o600))
		_, err := profile.Load(path)
		return err
	})
	if places < 80 {
		t.Errorf("compared only %d places", places)
	}
}
