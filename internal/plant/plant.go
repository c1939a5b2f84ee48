// Package plant joins the parts of a running site, and starts and stops them in the right order.
package plant

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/control"
	"github.com/coilwatch/coilwatch/internal/live"
	"github.com/coilwatch/coilwatch/internal/site"
	"github.com/coilwatch/coilwatch/poller"
	"github.com/coilwatch/coilwatch/store"
)

// Options say which site to run, and how.
type Options struct {
	Site     *site.Site
	DataDir  string
	ReadOnly bool // forbids every write to a device
}

// Plant is a running site.
type Plant struct {
	Options
	// Fingerprint differs between two runs whose configuration files differ.
	Fingerprint string

	Store  *store.Store
	Auth   *auth.Service
	Live   *live.Table
	Poller *poller.Poller
	Writer *control.Writer
	alarming
	recording

	alarmVersion atomic.Uint64
	undo         []func() error // run from the last to the first
}

// Start opens the data folder and begins to poll. The caller must Stop the plant.
// The context bounds only the start.
func Start(ctx context.Context, options Options) (*Plant, error) {
	p := &Plant{Options: options, Live: live.NewTable(options.Site.Devices)}
	for _, step := range []func(context.Context) error{p.openStore, p.startAlarms, p.startHistory, p.startPolling} {
		if err := step(ctx); err != nil {
			return nil, errors.Join(err, p.Stop())
		}
	}
	return p, nil
}

// Stop ends polling, stores all that was read and closes the data folder.
func (p *Plant) Stop() error {
	var err error
	for len(p.undo) > 0 {
		last := len(p.undo) - 1
		err = errors.Join(err, p.undo[last]())
		p.undo = p.undo[:last]
	}
	return err
}

// AlarmVersion grows whenever an alarm may have changed.
func (p *Plant) AlarmVersion() uint64 { return p.alarmVersion.Load() }

// launch runs a part until Stop, which ends the parts started after it first, so that each can
// store what they have passed it.
func (p *Plant) launch(ctx context.Context, run func(context.Context)) {
	p.launchFallible(ctx, func(ctx context.Context) error {
		run(ctx)
		return nil
	})
}

// launchFallible is launch for a part whose last error Stop reports.
func (p *Plant) launchFallible(ctx context.Context, run func(context.Context) error) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	ended := make(chan error, 1)
	go func() { ended <- run(ctx) }()
	p.undo = append(p.undo, func() error {
		cancel()
		return <-ended
	})
}

func (p *Plant) openStore(ctx context.Context) error {
	lock, err := store.Lock(p.DataDir)
	if err != nil {
		return err
	}
	p.undo = append(p.undo, lock.Close)
	if p.Store, err = store.Open(ctx, p.DataDir); err != nil {
		return err
	}
	p.undo = append(p.undo, p.Store.Close)
	p.Auth = auth.NewService(p.Store, p.Site.Access.SessionIdle)
	p.recordConfig(ctx)
	return nil
}

func (p *Plant) startPolling(ctx context.Context) (err error) {
	if p.Poller, err = poller.New(p.Site.Buses, p.Site.Devices, p.publish); err != nil {
		return err
	}
	p.Writer, err = control.NewWriter(ctx, control.Config{
		Rules: p.Site.Writes, ReadOnly: p.ReadOnly, Zone: p.Site.Zone,
		Store: p.Store, Poller: p.Poller, Live: p.Live, OnSchedule: p.reportSchedule,
	})
	if err != nil {
		return fmt.Errorf("read the audit log: %w", err)
	}
	p.launch(ctx, p.Writer.RunLog)
	p.launch(ctx, p.Poller.Run)
	p.launch(ctx, p.Writer.Run)
	return nil
}

// publish runs on a bus's goroutine. None of these waits for the disk or the network.
func (p *Plant) publish(scan *devicedefs.Scan) {
	p.Live.Observe(scan)
	p.Alarms.Observe(scan)
	p.History.Record(scan)
	p.Writer.Observe(scan)
}

func (p *Plant) reportSchedule(id string, failure devicedefs.Text) {
	if failure != (devicedefs.Text{}) {
		p.announce("schedule_"+id, devicedefs.Medium, failure)
	}
}

// announce raises an alarm for something that is over: it stays listed until it is acknowledged.
func (p *Plant) announce(name string, priority devicedefs.Priority, message devicedefs.Text) {
	p.Alarms.SetSystem(name, true, priority, message)
	p.Alarms.SetSystem(name, false, priority, message)
}
