package plant

import (
	"context"
	"log/slog"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/field/snmp/rowwatch"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

func (p *Plant) startRowWatch(ctx context.Context) error {
	config := rowwatch.Config{Site: p.Site, Report: p.logRows, IsOnline: func(device string) bool {
		snapshot, _ := p.Live.Device(device)
		return snapshot.Status == live.Online
	}}
	if previous := p.Current(); previous != nil {
		config.Previous = previous.Rows
	}

	p.Rows = rowwatch.New(config)
	p.producers.launch(ctx, p.Rows.Run)
	return nil
}

// logRows logs that the rows of a device's SNMP table, such as its outlets, differ from the site file.
func (h *Host) logRows(ctx context.Context, device string, difference rowwatch.Difference) {
	slog.Warn("a device's rows differ from the site file",
		"device", device, "table", difference.Table, "new", difference.Appeared, "gone", difference.Vanished)

	ctx, cancel := context.WithTimeout(ctx, noticeTimeout)
	defer cancel()

	entry := records.AuditEntry{Time: clock.Wall(time.Now()), Action: audit.Rows, Device: device, Target: device, New: difference.Table}
	entry.SetDetail(difference.Message())
	if _, err := h.Store.AppendAudit(ctx, entry); err != nil {
		slog.Error("a change of rows is not in the audit log", "device", device, "error", err)
	}
}
