package plant

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/field/snmp/rowwatch"
	"github.com/coilwatch/coilwatch/internal/output/notify"
)

// Plant is a running site, as one version of its files describes it.
type Plant struct {
	*Host
	Site *site.Site
	// Fingerprint differs between two plants whose files differ.
	Fingerprint string

	Live     *live.Table
	Alarms   *alarm.Engine
	Notifier *notify.Notifier
	Writer   *control.Writer
	Rows     *rowwatch.Watcher
	Findings *findings.Engine
	deriving
	forwarding

	paths        configPaths
	renames      rename.Map
	recalling    recalling
	alarmVersion atomic.Uint64
	producers    parts // use the drivers
	consumers    parts // take what they read, and stop at once
	outputs      parts // send to other systems, which may keep them waiting
	replaced     chan struct{}
}

// loadedSite is a site with the files that it was loaded from.
type loadedSite struct {
	site        *site.Site
	paths       configPaths
	fingerprint string
	renames     rename.Map
}

func (h *Host) startPlant(ctx context.Context, loaded loadedSite, table *live.Table) (*Plant, error) {
	p := &Plant{Host: h, Site: loaded.site, Fingerprint: loaded.fingerprint, paths: loaded.paths, renames: loaded.renames, Live: table, replaced: make(chan struct{})}
	for _, step := range []func(context.Context) error{p.bindFindings, p.startAlarms, p.startWriter, p.startDeriving, p.startForwarding, p.startRecalling, p.startRowWatch, p.startFindings} {
		if err := step(ctx); err != nil {
			return nil, errors.Join(err, p.producers.stop(), p.outputs.stop(), p.consumers.stop())
		}
	}
	return p, nil
}

// AlarmVersion grows whenever an alarm may have changed.
func (p *Plant) AlarmVersion() uint64 { return p.alarmVersion.Load() }

// Replaced is closed when another plant has become the host's current one.
func (p *Plant) Replaced() <-chan struct{} { return p.replaced }

func (p *Plant) startAlarms(ctx context.Context) (err error) {
	p.Alarms, err = alarm.New(ctx, p.Store, alarm.Config{
		Devices: p.Site.Devices, Rules: p.Site.Alarms, Renames: p.renames, Zone: p.Site.Zone,
		Maintenance: p.Site.Alarming.Maintenance, Routes: p.Site.Notify.Routes(),
		CooledRooms: rooms.Cooled(p.Site.Rooms),
		OnChange:    func() { p.alarmVersion.Add(1) }, Journal: p.Journal, SystemDevices: p.systemAlarmDevices(),
	})
	if err != nil {
		return fmt.Errorf("start the alarms: %w", err)
	}
	// Give the new engine the newest scans, so that rules over several devices need not wait for the next poll
	// of each.
	for _, device := range p.Site.Devices {
		snapshot, _ := p.Live.Device(device.ID)
		for _, scan := range snapshot.Scans() {
			p.Alarms.Observe(scan)
		}
	}
	p.Notifier = notify.New(p.Alarms, p.Site.Notify)
	p.consumers.launch(ctx, p.Alarms.Run)
	p.outputs.launch(ctx, p.Notifier.Run)
	return nil
}

// systemAlarmDevices returns the devices that the alarm of each finding, schedule and keepalive is about.
func (p *Plant) systemAlarmDevices() map[string][]*devicedefs.Device {
	devices := p.Findings.Alarms()
	for _, schedule := range p.Site.Writes.Schedules {
		name := "schedule_" + schedule.ID
		for _, point := range schedule.Points {
			devices[name] = append(devices[name], point.Device)
		}
	}
	for _, keepalive := range p.Site.Writes.Keepalives {
		devices["keepalive_"+keepalive.ID] = []*devicedefs.Device{keepalive.Point.Device}
	}
	return devices
}

func (p *Plant) startWriter(ctx context.Context) error {
	config := control.Config{
		Rules: p.Site.Writes, ReadOnly: p.ReadOnly, Renames: p.renames, Zone: p.Site.Zone,
		Store: p.Store, Drivers: p.Drivers, Offsets: p.Drivers, Live: p.Live, Conceal: p.Site.Conceal,
		OnSchedule: p.reportSchedule, OnKeepalive: p.reportKeepalive,
	}
	if previous := p.Current(); previous != nil {
		config.Previous = previous.Writer
	}

	p.Writer = control.NewWriter(ctx, config)
	if config.Previous == nil {
		p.parts.launch(ctx, p.Writer.RunLog) // the later writers share it
	}
	p.producers.launch(ctx, p.Writer.Run)
	return nil
}

func (h *Host) reportSchedule(id string, failure i18n.Message) {
	if failure.En != "" {
		h.system.announce("schedule_"+id, devicedefs.Medium, failure)
	}
}

func (h *Host) reportKeepalive(id string, failure i18n.Message) {
	h.system.set("keepalive_"+id, failure.En != "", devicedefs.High, failure)
}
