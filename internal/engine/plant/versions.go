package plant

import (
	"context"
	"errors"
	"log/slog"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
)

// keepVersion saves a copy of the site's present files, so that they can be restored even if they were edited
// by hand.
func (h *Host) keepVersion(ctx context.Context) {
	editor := siteedit.Editor{Path: h.site.Load().Path, DataDir: h.DataDir}
	_, err := bounded.Call(ctx, &h.versionWrites, diskWait, func(ctx context.Context) (struct{}, error) {
		return struct{}{}, editor.Remember(ctx)
	})
	if err != nil && !errors.Is(err, bounded.ErrLate) {
		slog.Error("cannot keep this version of the site file", "error", err)
	}
}
