package boards

import (
	"context"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/web/internal/boards/heat"
	"github.com/coilwatch/coilwatch/web/internal/devices"
)

const (
	defaultReplayRange = "-24h"
	// replaySteps is about how many positions the slider has. A day then has one for every 5 minutes.
	replaySteps = 288
	// rollup is the interval of the means that the history keeps after its readings have expired.
	rollup = 15 * time.Minute
)

// replay is a plan as it was at a time in the past. Nothing in it comes from the present.
type replay struct {
	at      time.Time
	markers []marker
	heat    heat.Map
	means   bool // some readings have expired, and their quarter hour's mean is shown
}

// slider is the position of the replay's slider, in seconds from the present minute.
type slider struct{ min, step, value int }

func (v view) slider() slider {
	span, _ := timespec.ParseDuration(strings.TrimPrefix(v.from(), "-")) // chooseReplay has checked it
	var back time.Duration
	if v.replay != nil {
		back = time.Now().Truncate(time.Minute).Sub(v.replay.at)
	}

	step := max(time.Minute, (max(span, back) / replaySteps).Truncate(time.Minute))
	if v.replay != nil {
		back = max(back, step) // the right end is for the present alone
	}
	length := max(span, back+step-1).Truncate(step)
	return slider{min: -int(length.Seconds()), step: int(step.Seconds()), value: -int(back.Seconds())}
}

// chooseReplay sets up a replay from a plan's URL parameters: "from" is the slider's range, and "at" is the
// time to show. The slider sends "back" instead of "at", as an offset in seconds from the current minute.
func (s *Server) chooseReplay(ctx context.Context, v *view, asked url.Values) (err error) {
	if from := asked.Get("from"); board.IsRange(from) {
		v.choices.Set("from", from)
	}

	now := time.Now()
	at := now
	if back, _ := strconv.ParseInt(asked.Get("back"), 10, 32); back < 0 {
		at = now.Truncate(time.Minute).Add(time.Duration(back) * time.Second)
	} else if text := asked.Get("at"); text != "" {
		if at, err = s.parseTime("at", text, now); err != nil {
			return err
		}
	}
	if !at.Before(now) {
		return nil
	}

	at = at.In(s.Site.Zone).Truncate(time.Second)
	v.choices.Set("at", at.Format(time.RFC3339))
	v.replay, err = s.replayAt(ctx, *v, at)
	return err
}

func (s *Server) replayAt(ctx context.Context, v view, at time.Time) (*replay, error) {
	past := pastReader{query: s.History.NewQuery(), at: at}
	shown := &replay{at: at}
	var probes []heat.Probe
	for _, item := range v.Items {
		sub, found := s.subjectOf(ctx, item)
		if !found {
			shown.markers = append(shown.markers, goneMarker(ctx, item))
			continue
		}

		var err error
		if sub.shown, err = past.point(ctx, sub.Device, sub.shown); err != nil {
			return nil, err
		}
		if sub.probe, err = past.point(ctx, sub.Device, sub.probe); err != nil {
			return nil, err
		}

		m := sub.marker(ctx, item)
		if sub.shown == nil || sub.shown.Value.Quality == devicedefs.Pending {
			m.words = i18n.T(ctx, "replay.no_record")
			m.doubtful = true
		}
		shown.markers = append(shown.markers, m)
		if sub.probe != nil {
			probes = append(probes, sub.heatProbe(item))
		}
	}

	shown.markers = stacked(shown.markers)
	shown.heat = heat.Draw(probes, v.aspect)
	shown.means = past.usedMeans
	return shown, nil
}

// pastReader reads points as they were at one time.
type pastReader struct {
	query     *history.Query
	at        time.Time
	usedMeans bool
}

// point returns a point, which may be nil, with the reading and the unit that it had. In a gap its quality is
// Pending: a reading from before the gap is never carried on.
func (p *pastReader) point(ctx context.Context, device *devicedefs.Device, present *live.Point) (*live.Point, error) {
	if present == nil {
		return nil, nil //nolint:nilnil // A marker need not have a point.
	}

	definition := *present.Point
	past := &live.Point{Point: &definition, Index: present.Index}
	past.Value.Quality = devicedefs.Pending
	if definition.Secret {
		return past, nil
	}

	id := device.PointID(present.Point)
	start := p.at.Truncate(rollup)
	hasReadings := false
	for hold, err := range p.query.Holds(ctx, id, start, start.Add(rollup)) {
		if err != nil {
			return nil, err
		}
		hasReadings = true
		if !p.at.Before(hold.Start) && !p.at.After(hold.End) {
			past.Value = hold.Value
			definition.Unit = hold.Unit
		}
	}
	if hasReadings {
		return past, nil
	}

	// Use a quarter hour's mean only if the whole quarter hour was good, because a mean does not say when
	// readings were bad or missing.
	for bucket, err := range p.query.Buckets(ctx, id, start, start.Add(rollup), timespec.Every(rollup, time.UTC)) {
		if err != nil {
			return nil, err
		}
		if bucket.Fault == devicedefs.Good && bucket.GoodShare() > 0.99 && devices.IsQuantity(present.Point) {
			past.Value = bucket.Avg()
			definition.Unit = bucket.Unit
			p.usedMeans = true
		}
	}
	return past, nil
}

// replayWords formats the time of a replay. It includes the zone's offset, because an hour repeats when
// daylight saving ends.
func (s *Server) replayWords(at time.Time) string {
	layout := "2006-01-02 15:04"
	if at.Second() != 0 {
		layout = time.DateTime
	}

	_, offset := at.Zone()
	if _, present := time.Now().In(s.Site.Zone).Zone(); present != offset {
		layout += " -07:00"
	}
	return at.Format(layout)
}
