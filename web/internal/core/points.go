package core

import (
	"context"
	"path"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// SelectPoints returns the visible points that ids or globs name, each once, in the site's order. A pattern
// that matches nothing is an error, so that a typing mistake does not look like a site without data.
func (s *Server) SelectPoints(ctx context.Context, patterns []string) ([]expression.Point, error) {
	var points []expression.Point
	matched := make([]bool, len(patterns))
	for _, device := range s.VisibleDevices(ctx) {
		keyGlobs := keyGlobsFor(device, patterns)
		for index := 0; len(keyGlobs) > 0 && index < len(device.Points); index++ {
			selected := false
			for pattern, glob := range keyGlobs {
				if expression.Glob(glob, device.Points[index].Key) {
					matched[pattern], selected = true, true
				}
			}
			if selected {
				points = append(points, expression.Point{Device: device, Index: index})
			}
		}
	}
	if unmatched := slices.Index(matched, false); unmatched >= 0 {
		return nil, i18n.NewError("device.no_match", "pattern", audit.Shorten(patterns[unmatched]))
	}
	return points, nil
}

// SelectPointsOrAll is SelectPoints, except that an empty list of patterns selects all visible points.
func (s *Server) SelectPointsOrAll(ctx context.Context, patterns []string) ([]expression.Point, error) {
	if len(patterns) == 0 {
		all, _ := s.SelectPoints(ctx, []string{"*"})
		return all, nil
	}
	return s.SelectPoints(ctx, patterns)
}

// NamesPoint reports whether an id or a glob names a device's point.
func NamesPoint(pattern string, device *devicedefs.Device, key string) bool {
	glob, named := keyGlobsFor(device, []string{pattern})[0]
	return named && expression.Glob(glob, key)
}

// keyGlobsFor finds the patterns of the form [LOCATION/]DEVICE.KEY that match a device. It returns their KEY
// parts, by the index of the pattern.
func keyGlobsFor(device *devicedefs.Device, patterns []string) map[int]string {
	globs := map[int]string{}
	for i, pattern := range patterns {
		location, id := path.Split(pattern)
		if id == "*" {
			id = "*.*"
		}
		if deviceGlob, keyGlob, _ := strings.Cut(id, "."); expression.Glob(deviceGlob, device.ID) && expression.Within(device.Location, location) {
			globs[i] = keyGlob
		}
	}
	return globs
}
