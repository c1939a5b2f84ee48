package alarm

import (
	"context"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// MaintenanceSpan is a time in which a device was in maintenance.
type MaintenanceSpan struct{ From, To time.Time }

// MaintenanceBetween returns, by device id, the spans of maintenance that touch a range. They may overlap,
// and reach outside it. Operators' windows come from the audit log. The site file's are worked out from the
// file as it is now, to the minute, so keep the range to weeks.
func (e *Engine) MaintenanceBetween(ctx context.Context, from, to time.Time) (map[string][]MaintenanceSpan, error) {
	entries, err := e.store.Audit(ctx, records.AuditQuery{Actions: []string{audit.Maintenance}, From: from.Add(-maxMaintenance), To: to})
	if err != nil {
		return nil, err
	}

	byDevice := map[string][]MaintenanceSpan{}
	type key struct{ window, device string }
	ended := map[key]time.Time{}
	for _, entry := range entries { // the newest first, so an end comes before its start
		if entry.Outcome != MaintenanceStarted {
			ended[key{entry.Target, entry.Device}] = entry.Time
			continue
		}

		until, err := time.Parse(time.RFC3339, entry.New)
		if err != nil {
			continue // a window of the site file
		}
		if end, found := ended[key{entry.Target, entry.Device}]; found && end.Before(until) {
			until = end
		}
		if until.After(from) {
			byDevice[entry.Device] = append(byDevice[entry.Device], MaintenanceSpan{From: entry.Time, To: until})
		}
	}

	for _, window := range e.config.Maintenance {
		spans := window.spans(from.In(e.config.Zone), to)
		for _, d := range e.describeScheduled(window).Devices {
			byDevice[d.ID] = slices.Concat(byDevice[d.ID], spans)
		}
	}
	return byDevice, nil
}

// spans returns when the window is open in a range, to the minute. From must be in the site's zone.
func (w Window) spans(from, to time.Time) []MaintenanceSpan {
	var spans []MaintenanceSpan
	wasOpen := false
	for at := from.Truncate(time.Minute); at.Before(to); at = at.Add(time.Minute) {
		open := w.open(at)
		if open && !wasOpen {
			spans = append(spans, MaintenanceSpan{From: at})
		}
		if open {
			spans[len(spans)-1].To = at.Add(time.Minute)
		}
		wasOpen = open
	}
	return spans
}
