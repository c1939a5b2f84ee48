// Package plant joins the parts of a running site, starts and stops them in the right order, and
// replaces them when the site file changes.
package plant

import (
	"context"
	"errors"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/drivers"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/internal/field/snmp/discover"
	"github.com/coilwatch/coilwatch/internal/storage/backup"
	"github.com/coilwatch/coilwatch/internal/storage/history"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/internal/storage/sqlitefile"
)

// Options say which site to run, and how.
type Options struct {
	Site     *site.Site
	DataDir  string
	ReadOnly bool // forbids every write to a device
	// Drivers replaces the usual drivers, unless it is nil. Tests use it to put lines in memory.
	Drivers []driver.Kind
}

// Host holds the components that live as long as the server, and so survive reloads of the site file.
type Host struct {
	DataDir  string
	ReadOnly bool

	Store   *records.Store
	Journal *alarm.Journal
	Auth    *auth.Service
	History *history.History
	Backups *backup.Service
	Drivers *driver.Set

	Commission *commission.Service
	Finder     discover.Finder // of SNMP agents

	site     atomic.Pointer[site.Site]
	feed     feed
	system   systemAlarms
	parts    parts
	renaming renaming
	failed   chan error

	storageProblem atomic.Pointer[sqlitefile.State] // nil while the database works
	versionWrites  bounded.Gate

	reloading bounded.Mutex
	stopped   bool // guarded by reloading
	rejected  atomic.Pointer[error]
}

// Start opens the data folder and begins to poll. The caller must call Stop on the result, or on a plant that
// has replaced it. The context bounds only the start.
func Start(ctx context.Context, options Options) (*Plant, error) {
	h := &Host{DataDir: options.DataDir, ReadOnly: options.ReadOnly, failed: make(chan error, 1)}
	h.site.Store(options.Site)
	if options.Drivers == nil {
		options.Drivers = drivers.All()
	}
	h.Drivers = driver.NewSet(options.Drivers, h.publish)
	first, err := h.start(ctx, options.Site)
	if err != nil {
		return nil, errors.Join(err, h.parts.stop())
	}
	return first, nil
}

func (h *Host) start(ctx context.Context, s *site.Site) (*Plant, error) {
	if err := h.openStore(ctx); err != nil {
		return nil, err
	}
	paths := pathsOf(s)
	files := paths.read()
	if err := h.checkSiteFileExists(ctx, s, files); err != nil {
		return nil, err
	}
	loaded := loadedSite{s, paths, files.fingerprint(), rename.Of(s.Devices)}
	began := clock.Now()
	h.startHistory(ctx, s)
	loaded.renames = h.History.Rename(loaded.renames)
	if err := h.Drivers.Apply(s.AllBuses(), s.Devices); err != nil {
		return nil, err
	}
	first, err := h.startPlant(ctx, loaded, live.NewTable(s.Devices))
	if err != nil {
		return nil, err
	}
	h.adopt(first)
	// The plant's writer stops before the drivers, which it needs, and its other parts after them.
	h.parts.onStop(func() error { return h.Current().consumers.stop() })
	h.parts.onStop(func() error { return h.Current().outputs.stop() })
	h.parts.launch(ctx, h.logNotices)
	h.parts.launch(ctx, h.Drivers.Run)
	h.Commission = commission.New(modbusdriver.Poller(h.Drivers), h.site.Load)
	h.parts.onStop(h.Commission.Close)
	h.parts.onStop(func() error { return h.Current().producers.stop() })
	h.parts.launch(ctx, h.watchStorage)

	h.storeRenames(ctx, loaded, began)
	h.parts.launch(ctx, h.keepStoringRenames)
	h.recordFirstConfig(ctx, files)
	h.keepVersion(ctx)
	h.parts.launch(ctx, h.watchFiles)
	return first, nil
}

func (h *Host) openStore(ctx context.Context) error {
	opened, err := records.OpenForServer(ctx, h.DataDir)
	if err != nil {
		return err
	}

	h.Store = opened
	h.parts.onStop(h.Store.Close)
	h.Journal = alarm.OpenJournal(ctx, h.Store, nil)
	h.parts.launch(ctx, h.Journal.Run)
	h.startAuth(ctx)
	return nil
}

// Stop ends polling, stores all that was read and closes the data folder.
func (h *Host) Stop() error {
	_ = h.reloading.Lock(context.Background()) // fails only when a context ends
	h.stopped = true
	h.reloading.Unlock()
	return h.parts.stop()
}

// Failed returns a channel that receives an error if the site can no longer be watched. The server should then
// exit, so that its supervisor notices.
func (h *Host) Failed() <-chan error { return h.failed }
