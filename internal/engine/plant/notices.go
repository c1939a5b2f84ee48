package plant

import (
	"context"
	"log/slog"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// noticeTimeout is how long a trap waits for the store. The poll that it has caused waits for nothing.
const noticeTimeout = 10 * time.Second

// logNotices records the traps of all devices until ctx is done.
func (h *Host) logNotices(ctx context.Context) {
	h.Drivers.RelayNotices(ctx, func(ctx context.Context, notice driver.Notice) {
		slog.Info("a device has sent a trap", "device", notice.Device, "trap", notice.Title, "values", notice.Detail)

		ctx, cancel := context.WithTimeout(ctx, noticeTimeout)
		defer cancel()

		entry := records.AuditEntry{
			Time: clock.Wall(notice.Time), Action: audit.Trap, Device: notice.Device,
			Target: notice.Device, New: audit.Shorten(notice.Title),
		}
		entry.SetDetail(i18n.Literal(audit.Shorten(notice.Detail)))
		_, err := h.Store.AppendAudit(ctx, entry)
		if err != nil {
			slog.Error("a trap is not in the audit log", "device", notice.Device, "error", err)
		}
	})
}
