package plant

import (
	"context"
	"log/slog"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

// startAuth never fails: a site whose credentials cannot be read admits nobody, but is still watched.
func (h *Host) startAuth(ctx context.Context) {
	h.Auth = auth.NewService(h.Store)

	loading, cancel := context.WithTimeout(ctx, time.Second) // Run tries again
	defer cancel()
	if err := h.Auth.Load(loading); err != nil {
		slog.Error("cannot read the sessions and tokens; none is accepted until they can be read", "error", err)
	}
	h.parts.launch(ctx, h.Auth.Run)
}
