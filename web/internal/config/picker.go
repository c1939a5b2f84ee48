package config

import (
	"context"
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
	id     string // what the field takes
}

// pick is one line of the list under a field.
type pick struct{ value, name, reading string }

func (s *Server) candidates(p picker) []candidate {
	var all []candidate
	for _, device := range s.Site.Devices {
		switch {
		case p.target == spec.ToDevice:
			all = append(all, candidate{device, -1, device.ID})
		case p.target != spec.ToOwnPoint || device.ID == p.device:
			all = p.appendPoints(all, device)
		}
	}
	return all
}

func (p picker) appendPoints(all []candidate, device *devicedefs.Device) []candidate {
	for i, point := range device.Points {
		// Rules and schedules cannot use a text, and nothing may show a secret.
		isText := point.Encoding().Kind == devicedefs.KindText
		if point.Secret || (isText && p.target != spec.ToOwnPoint) || (p.target == spec.ToWritablePoint && !point.Writable) {
			continue
		}

		id := device.PointID(point)
		if device.ID == p.device {
			id = point.Key
		}
		all = append(all, candidate{device, i, id})
	}
	return all
}

// matches reports whether a search, in lower case, is a pattern for the id, or has only words that
// are in the id or in a name in either language.
func (c candidate) matches(search string) bool {
	if strings.Contains(search, "*") {
		return expression.Glob(search+"*", strings.ToLower(c.id))
	}

	texts := []string{c.id, c.device.Name.En, c.device.Name.Zh}
	if c.index >= 0 {
		texts = append(texts, c.device.Points[c.index].Name.En, c.device.Points[c.index].Name.Zh)
	}

	text := strings.ToLower(strings.Join(texts, " "))
	for word := range strings.FieldsSeq(search) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

func (s *Server) describe(ctx context.Context, c candidate) pick {
	deviceName := ui.Local(ctx, c.device.Name)
	if c.index < 0 {
		return pick{value: c.id, name: deviceName, reading: ui.LocationWords(c.device.Location)}
	}

	point := c.device.Points[c.index]
	snapshot, _ := s.Live.Device(c.device.ID)
	reading := readingInOwnUnit(ctx, point, snapshot.Point(c.index).Value)
	return pick{value: c.id, name: deviceName + " · " + ui.Local(ctx, point.Name), reading: reading}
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
	all := s.candidates(p)
	found := slices.DeleteFunc(slices.Clone(all), func(c candidate) bool { return !c.matches(search) })
	first := found[:min(len(found), maxPicks)]

	var picks []pick
	if p.pattern && search != "" {
		picks = patternPicks(ctx, first, all)
	}
	for _, c := range first {
		picks = append(picks, s.describe(ctx, c))
	}
	return pickList(picks, len(found) > len(first)).Render(ctx, w)
}

// patternPicks offers a pattern for each of the first few points that several devices have.
func patternPicks(ctx context.Context, found, all []candidate) []pick {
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
		if count := len(named(all, pattern)); count > 1 {
			name := i18n.T(ctx, "config.pick_all", "name", ui.Local(ctx, point.Name), "count", strconv.Itoa(count))
			picks = append(picks, pick{value: pattern, name: name, reading: point.Unit})
		}
	}
	return picks
}

// named returns the candidates that a field's value names, with its ids and patterns.
func named(all []candidate, value string) []candidate {
	const mostPatterns = 50 // each is tried on every point of the site

	patterns := strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune(",，、 \r\n", r) })
	patterns = patterns[:min(len(patterns), mostPatterns)]

	var found []candidate
	for _, c := range all {
		if slices.ContainsFunc(patterns, func(pattern string) bool { return expression.Glob(pattern, c.id) }) {
			found = append(found, c)
		}
	}
	return found
}

// describeValue returns the first few things that a field's value names, and how many more there are.
func (s *Server) describeValue(ctx context.Context, p picker, value string) (picks []pick, more int) {
	if value == "" {
		return nil, 0
	}

	found := named(s.candidates(p), value)
	for _, c := range found[:min(len(found), maxDescribed)] {
		picks = append(picks, s.describe(ctx, c))
	}
	return picks, len(found) - len(picks)
}
