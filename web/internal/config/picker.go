package config

import (
	"context"
	"iter"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

const (
	pickPath = configPath + "/pick"

	maxPicks     = 40 // in the list under a field
	maxDescribed = 3  // of the things that a field's value names
)

// picker finds the points or devices that a field can name.
type picker struct {
	target  spec.Target
	device  string // whose points a key without a device names; "" for none
	pattern bool   // the field takes patterns
}

// pickerFor returns the picker of a field, if it has one.
func pickerFor(v *configView, field form.Field) (picker, bool) {
	shape := field.Key.Innermost()
	p := picker{target: shape.Refers, device: v.device(), pattern: shape.Pattern}
	switch p.target {
	case spec.ToPoint, spec.ToWritablePoint, spec.ToDevice:
		return p, true
	case spec.ToOwnPoint:
		return p, p.device != ""
	default:
		return p, false
	}
}

func (p picker) path() string {
	query := url.Values{"target": {string(p.target)}, "device": {p.device}, "pattern": {strconv.FormatBool(p.pattern)}}
	return pickPath + "?" + query.Encode()
}

// candidate is a point, or a device if its index is negative.
type candidate struct {
	device *devicedefs.Device
	index  int
}

// pick is one line of the list under a field.
type pick struct{ value, name, reading string }

// id returns what the field takes for a candidate.
func (p picker) id(c candidate) string {
	switch {
	case c.index < 0:
		return c.device.ID
	case c.device.ID == p.device:
		return c.device.Points[c.index].Key
	}
	return c.device.PointID(c.device.Points[c.index])
}

// offers reports whether the field can name a point. Rules and schedules cannot use a text, and nothing may
// show a secret.
func (p picker) offers(point *devicedefs.Point) bool {
	isText := point.Encoding().Kind == devicedefs.KindText
	return !point.Secret && (!isText || p.target == spec.ToOwnPoint) && (point.Writable || p.target != spec.ToWritablePoint)
}

// filter tests a device, and returns the test for its candidates, or nil if none can pass. A large site has
// millions of points, so the work that concerns a whole device is done only once.
type filter func(*devicedefs.Device) func(candidate) bool

// candidates yields what a field can name and a filter passes, in the site's order.
func (s *Server) candidates(p picker, passes filter) iter.Seq[candidate] {
	return func(yield func(candidate) bool) {
		for _, device := range s.Site.Devices {
			test := passes(device)
			if test == nil || p.target == spec.ToOwnPoint && device.ID != p.device {
				continue
			}

			if p.target == spec.ToDevice {
				if c := (candidate{device, -1}); test(c) && !yield(c) {
					return
				}
				continue
			}

			for i, point := range device.Points {
				if c := (candidate{device, i}); test(c) && p.offers(point) && !yield(c) {
					return
				}
			}
		}
	}
}

// searching passes what a search, in lower case, is a pattern for, or else what has all its words in its id
// or in a name in either language.
func (p picker) searching(search string) filter {
	if strings.Contains(search, "*") {
		return p.matching(search + "*")
	}

	words := strings.Fields(strings.ReplaceAll(search, ".", " "))
	tests := map[string]func(candidate) bool{} // by the words that a device's own names lack
	return func(device *devicedefs.Device) func(candidate) bool {
		deviceText := strings.ToLower(device.ID + " " + device.Name.En + " " + device.Name.Zh)
		lacking := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return strings.Contains(deviceText, word) })

		if len(lacking) == 0 {
			return func(candidate) bool { return true }
		}

		key := strings.Join(lacking, " ")
		if tests[key] == nil {
			tests[key] = pointTest(func(point *devicedefs.Point) bool {
				text := strings.ToLower(point.Key + " " + point.Name.En + " " + point.Name.Zh)
				return !slices.ContainsFunc(lacking, func(word string) bool { return !strings.Contains(text, word) })
			})
		}
		return tests[key]
	}
}

// pointTest returns a test that passes only points. It asks about each point once, since the devices of one
// profile share theirs.
func pointTest(passes func(*devicedefs.Point) bool) func(candidate) bool {
	verdicts := map[*devicedefs.Point]bool{}
	return func(c candidate) bool {
		if c.index < 0 {
			return false
		}

		point := c.device.Points[c.index]
		verdict, known := verdicts[point]
		if !known {
			verdict = passes(point)
			verdicts[point] = verdict
		}
		return verdict
	}
}

// matching passes what a pattern in lower case matches. Its dot parts the device from the point. Without one,
// it may match either.
func (p picker) matching(pattern string) filter {
	deviceGlob, keyGlob, hasKey := strings.Cut(pattern, ".")
	if !hasKey {
		keyGlob = pattern
	}
	keyMatches := pointTest(func(point *devicedefs.Point) bool { return expression.Glob(keyGlob, strings.ToLower(point.Key)) })

	return func(device *devicedefs.Device) func(candidate) bool {
		switch deviceMatches := expression.Glob(deviceGlob, strings.ToLower(device.ID)); {
		case hasKey && !deviceMatches:
			return nil
		case !hasKey && deviceMatches:
			return func(candidate) bool { return true }
		}
		return keyMatches
	}
}

// naming passes what a field's value names, with its ids and patterns.
func (p picker) naming(value string) filter {
	const mostPatterns = 50 // each may be tried on every point of the site

	patterns := strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune(",，、 \r\n", r) })
	patterns = patterns[:min(len(patterns), mostPatterns)]

	tests := map[string]func(candidate) bool{} // by the patterns for keys that apply to a device
	return func(device *devicedefs.Device) func(candidate) bool {
		var keyGlobs, idGlobs []string
		for _, pattern := range patterns {
			deviceGlob, keyGlob, hasKey := strings.Cut(pattern, ".")
			if !hasKey {
				idGlobs = append(idGlobs, pattern)
			} else if expression.Glob(deviceGlob, device.ID) {
				keyGlobs = append(keyGlobs, keyGlob)
			}
		}

		// A pattern without a dot names devices, or else the points of the field's own device.
		if p.target == spec.ToDevice && matchesAny(idGlobs, device.ID) {
			return func(candidate) bool { return true }
		}
		if device.ID == p.device {
			keyGlobs = append(keyGlobs, idGlobs...)
		}
		if len(keyGlobs) == 0 {
			return nil
		}

		key := strings.Join(keyGlobs, " ")
		if tests[key] == nil {
			tests[key] = pointTest(func(point *devicedefs.Point) bool { return matchesAny(keyGlobs, point.Key) })
		}
		return tests[key]
	}
}

func matchesAny(globs []string, text string) bool {
	return slices.ContainsFunc(globs, func(glob string) bool { return expression.Glob(glob, text) })
}

func (s *Server) describe(ctx context.Context, p picker, c candidate) pick {
	deviceName := ui.Local(ctx, c.device.Name)
	if c.index < 0 {
		return pick{value: p.id(c), name: deviceName, reading: ui.LocationWords(c.device.Location)}
	}

	point := c.device.Points[c.index]
	snapshot, _ := s.Live.Device(c.device.ID)
	reading := readingInOwnUnit(ctx, point, snapshot.Point(c.index).Value)
	return pick{value: p.id(c), name: deviceName + " · " + ui.Local(ctx, point.Name), reading: reading}
}

// readingInOwnUnit does not convert to the user's unit of temperature, because the limits and values
// in a form are in the point's own.
func readingInOwnUnit(ctx context.Context, point *devicedefs.Point, value devicedefs.Value) string {
	switch {
	case point.Unit == "":
		return ui.ReadingWords(ctx, point, value)
	case value.Quality == devicedefs.Good:
		return value.String() + " " + point.Unit
	default:
		return i18n.T(ctx, "quality."+value.Quality.String()) + " (" + point.Unit + ")"
	}
}

// showPicks answers the page's script: with "value" it says what that names, and otherwise it lists
// what matches the search "q".
func (s *Server) showPicks(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	p := picker{target: spec.Target(r.Form.Get("target")), device: r.Form.Get("device"), pattern: r.Form.Get("pattern") == "true"}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Cache-Control", "no-store")
	if r.Form.Has("value") {
		return pickedList(s.describeValue(ctx, p, r.Form.Get("value"))).Render(ctx, w)
	}

	search := strings.ToLower(strings.TrimSpace(r.Form.Get("q")))
	var found []candidate
	for c := range s.candidates(p, p.searching(search)) {
		found = append(found, c)
		if len(found) > maxPicks {
			break
		}
	}
	first := found[:min(len(found), maxPicks)]

	var picks []pick
	if p.pattern && search != "" {
		picks = s.patternPicks(ctx, p, first)
	}
	for _, c := range first {
		picks = append(picks, s.describe(ctx, p, c))
	}
	return pickList(picks, len(found) > len(first)).Render(ctx, w)
}

// patternPicks offers a pattern for each of the first few points that several devices have.
func (s *Server) patternPicks(ctx context.Context, p picker, found []candidate) []pick {
	const most = 4

	var picks []pick
	offered := map[string]bool{}
	for _, c := range found {
		if c.index < 0 || len(picks) == most || offered[c.device.Points[c.index].Key] {
			continue
		}

		point := c.device.Points[c.index]
		offered[point.Key] = true
		pattern := strings.TrimRight(c.device.ID, "0123456789") + "*." + point.Key
		if count := len(s.named(p, pattern)); count > 1 {
			name := i18n.T(ctx, "config.pick_all", "name", ui.Local(ctx, point.Name), "count", strconv.Itoa(count))
			picks = append(picks, pick{value: pattern, name: name, reading: point.Unit})
		}
	}
	return picks
}

// named returns the candidates that a field's value names.
func (s *Server) named(p picker, value string) []candidate {
	return slices.Collect(s.candidates(p, p.naming(value)))
}

// describeValue returns the first few things that a field's value names, and how many more there are.
func (s *Server) describeValue(ctx context.Context, p picker, value string) (picks []pick, more int) {
	if value == "" {
		return nil, 0
	}

	found := s.named(p, value)
	for _, c := range found[:min(len(found), maxDescribed)] {
		picks = append(picks, s.describe(ctx, p, c))
	}
	return picks, len(found) - len(picks)
}
