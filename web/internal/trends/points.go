package trends

import (
	"context"
	"iter"
	"net/http"
	"path"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	// Limits on one request. Fewer patterns than ids are allowed, because each pattern is tried on every point
	// of the site.
	maxPointNames    = 1000
	maxPointPatterns = 20
	defaultRange     = 24 * time.Hour
	maxRange         = 200 * 365 * timespec.Day
)

// pastPoint is a point whose history can be asked for.
type pastPoint struct {
	history.Point
	// The point and its device as they are configured now. Both are nil if the site no longer has the point.
	present *devicedefs.Point
	device  *devicedefs.Device
}

func presentPoint(device *devicedefs.Device, point *devicedefs.Point) pastPoint {
	return pastPoint{history.Point{
		Device: device.ID, DeviceName: device.Name, Key: point.Key, Name: point.Name, Unit: point.Unit, Kind: point.Encoding().Kind,
	}, point, device}
}

// seesPastOf reports whether the caller may read a device's history, and returns the device unless it was
// removed. A removed device has no location, so only callers who see the whole site may read its history.
func (s *Server) seesPastOf(ctx context.Context, id string) (*devicedefs.Device, bool) {
	if snapshot, found := s.Live.Device(id); found {
		return snapshot.Device, auth.From(ctx).Sees(snapshot.Device.Location)
	}
	return nil, auth.From(ctx).WholeSite()
}

// pastPoints yields all that the caller may read: the site's points in order, then removed ones.
func (s *Server) pastPoints(ctx context.Context) iter.Seq[pastPoint] {
	return func(yield func(pastPoint) bool) {
		for _, device := range s.VisibleDevices(ctx) {
			for _, point := range device.Points {
				if !point.Secret && !yield(presentPoint(device, point)) {
					return
				}
			}
		}
		deviceID, visible, present := "", false, map[string]bool{}
		for point := range s.History.Points() {
			if point.Device != deviceID {
				var device *devicedefs.Device
				device, visible = s.seesPastOf(ctx, point.Device)
				deviceID = point.Device
				if clear(present); device != nil {
					for _, p := range device.Points {
						present[p.Key] = true
					}
				}
			}
			if visible && !present[point.Key] && !yield(pastPoint{Point: point}) {
				return
			}
		}
	}
}

func (s *Server) pastPoint(ctx context.Context, id string) (pastPoint, error) {
	deviceID, key, _ := strings.Cut(id, ".")
	device, visible := s.seesPastOf(ctx, deviceID)
	if visible && device != nil {
		if index, found := device.PointIndex(key); found && device.Points[index].Secret {
			return pastPoint{}, i18n.NewError("history.secret_point", "id", id)
		} else if found {
			return presentPoint(device, device.Points[index]), nil
		}
	}
	if point, found := s.History.Point(id); found && visible {
		return pastPoint{Point: point}, nil
	}
	return pastPoint{}, unknownPoint(id)
}

// foundPoint is pastPoint for an id that findPoints returned, which is known to be valid.
func (s *Server) foundPoint(ctx context.Context, id string) pastPoint {
	point, _ := s.pastPoint(ctx, id) // only a reload of the site can have hidden it since
	point.Device, point.Key, _ = strings.Cut(id, ".")
	return point
}

func unknownPoint(name string) error {
	return core.Refusal(http.StatusNotFound, "history.unknown_point", "id", name)
}

func isPattern(name string) bool { return strings.ContainsAny(name, "*?[") }

func splitNames(given []string) []string {
	return strings.FieldsFunc(strings.Join(given, ","), func(r rune) bool { return r == ',' || r == ' ' })
}

// findPoints resolves ids and patterns, which may be joined by commas, to the id of each point, once.
func (s *Server) findPoints(ctx context.Context, given []string) (found []string, err error) {
	names := splitNames(given)
	ids := len(slices.DeleteFunc(slices.Clone(names), isPattern))
	if ids > maxPointNames || len(names)-ids > maxPointPatterns {
		return nil, i18n.NewError("history.too_many_names", "ids", strconv.Itoa(maxPointNames), "patterns", strconv.Itoa(maxPointPatterns))
	}
	taken := map[string]bool{}
	take := func(id string) {
		if !taken[id] {
			taken[id], found = true, append(found, id)
		}
	}
	for _, name := range names {
		if !isPattern(name) {
			if _, err := s.pastPoint(ctx, name); err != nil {
				return found, err
			}
			take(name)
			continue
		}
		matched := false
		for point := range s.pastPoints(ctx) {
			if matches, _ := path.Match(name, point.ID()); matches { // a malformed pattern matches nothing
				matched = true
				take(point.ID())
			}
		}
		if !matched {
			return found, unknownPoint(name)
		}
	}
	return found, nil
}

// CheckPoints returns why a chart of an id or a pattern would show the caller nothing.
func (s *Server) CheckPoints(ctx context.Context, name string) error {
	found, err := s.findPoints(ctx, []string{name})
	if err == nil && len(found) == 0 {
		return i18n.NewError("history.no_points")
	}
	return err
}

// timeRange parses a range as people type it. By default it ends now and is a day long.
func (s *Server) timeRange(fromText, toText string) (from, to time.Time, err error) {
	now := time.Now().In(s.Site.Zone)
	parse := func(name, text string, fallback time.Time) (time.Time, error) {
		if strings.TrimSpace(text) == "" {
			return fallback, nil
		}
		at, err := timespec.Parse(text, now, s.Site.Zone)
		if err != nil {
			return at, i18n.NewError("history.bad_time", "name", name, "cause", err.Error())
		}
		return at, nil
	}
	if to, err = parse("to", toText, now); err != nil {
		return from, to, err
	}
	switch from, err = parse("from", fromText, to.Add(-defaultRange)); {
	case err != nil:
	case !to.After(from):
		err = i18n.NewError("history.backwards", "from", s.Clock(from), "to", s.Clock(to))
	}
	return from, to, err
}

// namesStates reports whether a point is a mode or a set of flags. One with a unit is a number, even if some
// of its values have labels.
func (p pastPoint) namesStates() bool {
	return p.present != nil && p.Unit == "" && len(p.present.Labels)+len(p.present.Flags) > 0
}
