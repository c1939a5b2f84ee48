package plant

import (
	"context"
	"log/slog"

	"github.com/coilwatch/coilwatch/internal/config/siteedit"
)

// keepVersion makes the site's files restorable, however they were edited.
func (h *Host) keepVersion(ctx context.Context) {
	if err := (siteedit.Editor{Path: h.site.Load().Path, DataDir: h.DataDir}).Remember(ctx); err != nil {
		slog.Error("cannot keep this version of the site file", "error", err)
	}
}
