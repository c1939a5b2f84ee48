package boards

import (
	"context"
	"net/http"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// maxListedDevices limits the list of devices for which a dashboard can be shown. On a larger site, users can
// type an id.
const maxListedDevices = 200

// likeDevices are the devices for which a dashboard can be shown.
type likeDevices struct {
	subject *devicedefs.Device   // the device that the dashboard was made for; nil if there is none
	shown   *devicedefs.Device   // the one in the subject's place, which may be the subject
	all     []*devicedefs.Device // those of the subject's kind, with the subject
}

// widget is an item as a dashboard shows it.
type widget struct {
	board.Item
	lacks []string // a sentence for each point that the shown device does not have
}

// isEmpty reports whether the shown device has none of the widget's points.
func (w widget) isEmpty() bool { return w.Target == "" && len(w.lacks) > 0 }

// likeDevicesOf finds the device that most items are about, and the device with the chosen id to show in its place.
func (s *Server) likeDevicesOf(ctx context.Context, items []board.Item, chosen string) (likeDevices, error) {
	var like likeDevices
	counts := map[*devicedefs.Device]int{}
	for _, item := range items {
		for _, target := range item.Targets() {
			id, _, _ := strings.Cut(target, ".")
			snapshot, err := s.VisibleDevice(ctx, id)
			if err != nil {
				continue
			}
			counts[snapshot.Device]++
			if counts[snapshot.Device] > counts[like.subject] {
				like.subject = snapshot.Device
			}
		}
	}

	like.shown = like.subject
	if like.subject != nil {
		like.all = slices.DeleteFunc(s.VisibleDevices(ctx), func(device *devicedefs.Device) bool { return !areAlike(like.subject, device) })
	}
	if chosen == "" {
		return like, nil
	}

	index := slices.IndexFunc(like.all, func(device *devicedefs.Device) bool { return device.ID == chosen })
	if index < 0 {
		return like, core.Refusal(http.StatusNotFound, "board.not_alike", "id", chosen)
	}
	like.shown = like.all[index]
	return like, nil
}

// areAlike compares kinds or, where devices have none, profiles.
func areAlike(a, b *devicedefs.Device) bool {
	if a.Kind != "" || b.Kind != "" {
		return a.Kind == b.Kind
	}
	return a == b || a.Profile.ID != "" && a.Profile.ID == b.Profile.ID
}

// widgetOf returns an item with the dashboard's original device (the subject) replaced by the shown device. No
// target of the result names the subject, so the widget can neither show its values nor write to it.
func (like likeDevices) widgetOf(ctx context.Context, item board.Item) widget {
	w := widget{Item: item}
	if like.shown == like.subject {
		return w
	}

	var targets []string
	for _, target := range item.Targets() {
		id, keyGlob, namesPoints := strings.Cut(target, ".")
		switch {
		case id != like.subject.ID || namesPoints && item.Kind == board.Alarms: // a location may contain a dot
			targets = append(targets, target)
			continue
		case namesPoints:
			found, lacks := like.counterparts(ctx, keyGlob)
			targets = append(targets, found...)
			w.lacks = append(w.lacks, lacks...)
		default:
			targets = append(targets, like.shown.ID)
		}
		w.Title = like.retitled(item.Title)
	}
	w.Target = strings.Join(targets, ",")
	return w
}

// counterparts finds the original device's points that match keyGlob, and returns the ids of the equivalent
// points on the shown device. It also returns a message for each point that has no equivalent.
func (like likeDevices) counterparts(ctx context.Context, keyGlob string) (ids, lacks []string) {
	lack := func(name string) {
		lacks = append(lacks, i18n.T(ctx, "board.lacks_point", "device", ui.Local(ctx, like.shown.Name), "point", name))
	}

	for _, point := range like.subject.Points {
		if matches, _ := path.Match(keyGlob, point.Key); !matches || point.Secret {
			continue
		}
		if other := counterpart(like.subject, point, like.shown); other != nil && !other.Secret {
			ids = append(ids, like.shown.PointID(other))
		} else {
			lack(ui.Local(ctx, point.Name))
		}
	}
	if len(ids)+len(lacks) == 0 {
		lack(keyGlob)
	}
	return ids, lacks
}

// counterpart returns the equivalent of a point on another device, or nil. Points are matched by meaning if
// each device has that meaning once. Otherwise, as with phases or probes, the keys must match and the meanings
// must not differ.
func counterpart(device *devicedefs.Device, point *devicedefs.Point, other *devicedefs.Device) *devicedefs.Point {
	if point.Means != "" {
		own, others := meaning.Points(device, point.Means), meaning.Points(other, point.Means)
		if len(own) == 1 && len(others) == 1 {
			return other.Points[others[0]]
		}
	}

	index, found := other.PointIndex(point.Key)
	if !found {
		return nil
	}
	namesake := other.Points[index]
	if point.Means != "" && namesake.Means != "" && namesake.Means != point.Means {
		return nil
	}
	return namesake
}

// retitled replaces the original device's name or id in a title with the shown device's, so that the title
// does not name the wrong device.
func (like likeDevices) retitled(title string) string {
	names := map[string]string{like.subject.ID: like.shown.ID}
	for _, language := range []devicedefs.Language{devicedefs.Chinese, devicedefs.English} {
		names[like.subject.Name.In(language)] = like.shown.Name.In(language)
	}

	var patterns []string
	for name := range names {
		patterns = append(patterns, regexp.QuoteMeta(name))
	}
	// Extend each match to whole words, so that "CRAC 1" is not replaced inside "CRAC 10".
	anyName := regexp.MustCompile(`\w*(?:` + strings.Join(patterns, "|") + `)\w*`)
	anyName.Longest()
	return anyName.ReplaceAllStringFunc(title, func(match string) string {
		if replacement, isName := names[match]; isName {
			return replacement
		}
		return match
	})
}
