package trends

import (
	"context"
	"slices"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/chart"
)

const maxMarks = 100 // of each kind, for each device

// marks returns the alarms and writes of a trend's devices, and whether some were left out.
func (s *Server) marks(ctx context.Context, t trend) (marks []chart.Mark, cut bool, err error) {
	for _, device := range t.devices() {
		alarms, err := s.Store.AlarmEvents(ctx, records.AlarmEventFilter{Device: device, Kind: "raised", From: t.from, To: t.to}, maxMarks)
		if err != nil {
			return nil, false, err
		}
		for _, event := range alarms {
			marks = append(marks, chart.Mark{Time: event.Time, Kind: chart.Alarm, Words: s.EventMessage(ctx, event)})
		}
		writes, err := s.Store.Audit(ctx, records.AuditQuery{Actions: []string{audit.Write}, Devices: []string{device}, From: t.from, To: t.to, Limit: maxMarks})
		if err != nil {
			return nil, false, err
		}
		for _, entry := range writes {
			if outcome := control.Outcome(entry.Outcome); outcome.Succeeded() || outcome == control.Different || outcome == control.Unknown {
				marks = append(marks, chart.Mark{Time: entry.Time, Kind: chart.Write, Words: s.writeWords(ctx, entry)})
			}
		}
		cut = cut || len(alarms) == maxMarks || len(writes) == maxMarks
	}
	slices.SortFunc(marks, func(a, b chart.Mark) int { return a.Time.Compare(b.Time) })
	return marks, cut, nil
}

func (s *Server) writeWords(ctx context.Context, entry records.AuditEntry) string {
	name := entry.Target
	if point, err := s.pastPoint(ctx, entry.Target); err == nil {
		name = point.Title(i18n.Language(ctx))
	}
	return name + ": " + s.AuditChange(ctx, entry) + " (" + i18n.T(ctx, "outcome."+entry.Outcome) + ", " + entry.Actor + ")"
}
