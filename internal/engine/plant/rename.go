package plant

import (
	"context"
	"log/slog"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// renameRetry is how often renames that the disk did not take are tried again.
const renameRetry = time.Second

// renaming applies a site's renames to the stored logs and boards. The history, alarms, totals and writes are
// renamed in memory instead, so that polling never waits for the disk.
type renaming struct {
	mu       bounded.Mutex
	unstored *records.Renaming // nil once it is stored
}

// storeRenames stores the renames of a site that began to run at the given time. It waits only
// briefly, and leaves the rest to keepStoringRenames.
func (h *Host) storeRenames(ctx context.Context, loaded loadedSite, since time.Time) {
	_ = h.renaming.mu.Lock(context.WithoutCancel(ctx)) // fails only when a context ends
	h.renaming.unstored = &records.Renaming{Map: loaded.renames, Since: since, BoardItems: board.RenameItems}
	h.renaming.mu.Unlock()

	if err := h.finishRenames(ctx); err != nil && !loaded.renames.Empty() {
		slog.Error("the logs and the boards cannot follow the renamed ids yet", "error", err)
	}
}

// finishRenames returns an error if the running site's renames are still not stored.
func (h *Host) finishRenames(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, diskWait)
	defer cancel()
	if err := h.renaming.mu.Lock(ctx); err != nil {
		return err
	}
	defer h.renaming.mu.Unlock()

	unstored := h.renaming.unstored
	if unstored == nil {
		return nil
	}

	_, err := bounded.Within(ctx, diskWait, func(ctx context.Context) (struct{}, error) {
		return struct{}{}, h.Store.Rename(ctx, *unstored)
	})
	if sqlitefile.IsDamage(err) { // it has an alarm of its own, and must not block every later edit
		slog.Error("the logs and the boards cannot follow renamed ids until the database is repaired", "error", err)
		err = nil
	}
	if err == nil {
		h.renaming.unstored = nil
	}
	return err
}

func (h *Host) keepStoringRenames(ctx context.Context) {
	for timespec.Sleep(ctx, renameRetry) {
		_ = h.finishRenames(ctx) // a failing disk has its own alarm
	}
}

// logChangedMatches warns of each pattern that an edit has given other matches.
func logChangedMatches(before, after *site.Site) {
	const most = 50
	changes := site.ChangedMatches(before, after)
	for _, c := range changes[:min(len(changes), most)] {
		slog.Warn("an edit has changed what a pattern matches", "section", c.Section, "id", c.Item, "key", c.Key, "pattern", c.Text,
			"no_longer", c.Lost[:min(len(c.Lost), most)], "now_also", c.Gained[:min(len(c.Gained), most)])
	}
	if len(changes) > most {
		slog.Warn("more patterns have other matches than are listed", "count", len(changes))
	}
}
