package trends

import (
	"context"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// openingMeanings are the kinds of point that the trends page suggests when none is chosen, in order of
// preference.
var openingMeanings = []devicedefs.Meaning{
	meaning.ReturnAirTemperature, meaning.InletTemperature, meaning.Temperature, meaning.OutputLoad, meaning.ActivePower,
}

// suggest fills in the points for an address that names none. It picks the first of openingMeanings that a
// device has, shown on all similar devices, or else the first device's default trend.
func (s *Server) suggest(ctx context.Context, q Query) Query {
	devices := s.VisibleDevices(ctx)
	for _, means := range openingMeanings {
		for _, device := range devices {
			for _, point := range device.Points {
				if point.Means == means && !point.Secret {
					q.Like = device.PointID(point)
					return q
				}
			}
		}
	}

	for _, device := range devices {
		q.Points = usualPoints(device)
		if len(q.Points) > 0 {
			break
		}
	}
	return q
}

// openingRange returns the last day or, on a site that is younger, the shortest preset that holds its history.
func (s *Server) openingRange(ctx context.Context, q Query) string {
	const quarterHours = 96 // so that rollups serve it

	t, err := s.resolveTrend(ctx, Query{Points: q.Points, Like: q.Like, From: "-24h", NoLimits: true})
	if err != nil {
		return defaultTrendFrom
	}
	t.points = t.points[:min(len(t.points), 1)]

	all, err := s.readSeries(ctx, t, quarterHours)
	if err != nil { // the chart will report it
		return defaultTrendFrom
	}

	switch length := t.fittingRange(all); {
	case length <= 15*time.Minute:
		return "-15m"
	case length <= time.Hour:
		return "-1h"
	case length <= 8*time.Hour:
		return "-8h"
	}
	return "-24h"
}
