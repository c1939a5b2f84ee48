package plant

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"os"
	"reflect"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

const (
	// A changed file is read only once it has stayed the same for this long, so that an editor has finished
	// writing it.
	watchInterval = 500 * time.Millisecond
	// A rejected file is tried again this often, because the cause may be elsewhere, such as a missing
	// certificate or a full disk.
	retryInterval = 10 * time.Second
)

// Reload applies the site's files as they are on disk, and logs the change as made by the given
// principal. If they cannot be applied, the site runs on as it was and an alarm says so.
func (h *Host) Reload(ctx context.Context, by auth.Principal) error {
	if err := h.reloading.Lock(ctx); err != nil {
		return err
	}
	defer h.reloading.Unlock()
	if h.stopped {
		return i18n.NewCause("cause.server_stopping")
	}
	err := h.reload(context.WithoutCancel(ctx), by)
	var first i18n.Message
	if err != nil {
		first = i18n.MessageOf(err).FirstLine()
		if last := h.Rejected(); last == nil || last.Error() != err.Error() {
			slog.Error("the changed site file is not applied", "error", err)
		}
	}
	h.rejected.Store(&err)
	h.system.set("site_file_rejected", err != nil, devicedefs.Medium, i18n.NewMessage("plant.site_file_rejected", "mistake", first))
	return err
}

// Rejected returns why the files on disk are not the ones that are running, or nil if they are.
func (h *Host) Rejected() error {
	if last := h.rejected.Load(); last != nil {
		return *last
	}
	return nil
}

func (h *Host) reload(ctx context.Context, by auth.Principal) error {
	old := h.Current()
	if old.FilesUnchanged() && h.Rejected() == nil {
		return nil
	}
	loaded, files, err := loadSteadily(old)
	if err != nil || loaded.fingerprint == old.Fingerprint {
		return err
	}
	// Store the old site's renames first, since the new files may no longer list them.
	if err := h.finishRenames(ctx); err != nil && !old.renames.Empty() {
		return fmt.Errorf("the last change has not been stored yet: %w", err)
	}
	if err := files.record(ctx, h.Store, by); err != nil {
		return fmt.Errorf("%w: %w", i18n.NewCause("cause.change_cannot_be_recorded"), err)
	}
	if !reflect.DeepEqual(loaded.site.Access.TLS, old.Site.Access.TLS) {
		slog.Warn("access.tls has changed: restart the server to apply that")
	}

	// Stop the parts that may be slow to stop before holding the scans, since no alarm can be raised while
	// scans are held.
	stopErr := errors.Join(old.producers.stop(), old.outputs.stop())
	h.feed.hold()
	h.system.attach(nil)
	if stopErr = errors.Join(stopErr, old.consumers.stop()); stopErr != nil {
		slog.Error("a part of the old site did not stop cleanly", "error", stopErr)
	}
	began := clock.Now()
	if err = h.succeed(ctx, old, loaded); err == nil {
		h.storeRenames(ctx, loaded, began)
		logChangedMatches(old.Site, loaded.site)
		slog.Info("applied the changed site file", "devices", len(loaded.site.Devices), "warnings", loaded.site.Warnings.Error())
		h.keepVersion(ctx)
		return nil
	}
	if backErr := h.succeed(ctx, old, loadedSite{old.Site, old.paths, old.Fingerprint, rename.Between(loaded.site.Devices, old.Site.Devices)}); backErr != nil {
		h.stopped = true
		h.failed <- fmt.Errorf("neither the changed site nor the old one can be started: %w", errors.Join(err, backErr))
	}
	return err
}

// loadSteadily loads the site, and returns it with the contents of its files. It tries again if they change
// meanwhile.
func loadSteadily(old *Plant) (loadedSite, configFiles, error) {
	const attempts = 3
	before := old.paths.read()
	for range attempts {
		loaded, err := old.Site.Reload()
		if err != nil {
			return loadedSite{}, nil, err
		}
		paths := pathsOf(loaded)
		after := paths.read()
		if after.fingerprint() == before.fingerprint() {
			return loadedSite{loaded, paths, after.fingerprint(), rename.Between(old.Site.Devices, loaded.Devices)}, after, nil
		}
		before = after
	}
	return loadedSite{}, nil, errors.New("the files keep changing while they are read")
}

// succeed starts the plant for a new version of the site, after the old plant has been stopped.
func (h *Host) succeed(ctx context.Context, old *Plant, loaded loadedSite) error {
	loaded.renames = h.History.Rename(loaded.renames)
	if err := h.Drivers.Apply(loaded.site.AllBuses(), loaded.site.Devices); err != nil {
		return err
	}
	next, err := h.startPlant(ctx, loaded, old.Live.Successor(loaded.site.Devices))
	if err == nil {
		h.adopt(next)
	}
	return err
}

// adopt makes a plant the current one.
func (h *Host) adopt(p *Plant) {
	h.site.Store(p.Site)
	h.Auth.SetSessionIdle(p.Site.Access.SessionIdle)
	h.History.SetRetention(p.Site.History.Retention)
	h.system.attach(p.Alarms)
	h.feed.resume(p)
}

// watchFiles applies edits that were made by hand. It looks at sizes and times, which works on
// every file system and for every editor's way of saving.
func (h *Host) watchFiles(ctx context.Context) {
	var seen, tried map[string]string
	var triedAt time.Time
	timespec.Repeat(ctx, watchInterval, func() {
		now := h.Current().paths.stamps()
		if maps.Equal(now, seen) && (!maps.Equal(now, tried) || (h.Rejected() != nil && time.Since(triedAt) > retryInterval)) {
			_ = h.Reload(ctx, byHand()) // it raises an alarm itself
			tried, triedAt = now, time.Now()
		}
		seen = now
	})
}

func (p configPaths) stamps() map[string]string {
	stamps := p.byName()
	for name, path := range stamps {
		if info, err := os.Stat(path); err == nil {
			stamps[name] = fmt.Sprint(info.Size(), info.ModTime().UnixNano())
		}
	}
	return stamps
}
