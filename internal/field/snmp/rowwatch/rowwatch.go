// Package rowwatch compares the table rows that the site file gives SNMP devices with those that
// their agents have now. It only reports: what is polled stays as the site file says.
package rowwatch

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/identify"
)

const (
	firstCheck = 15 * time.Second // after the first polls, which tell whether a device is online
	checkEvery = 5 * time.Minute
	// agentTimeLimit keeps one slow agent from holding up the checks of the others.
	agentTimeLimit = 30 * time.Second
)

// Difference is how one table of an agent differs from the site file. Rows are written as in that file.
type Difference struct {
	Table    string
	Appeared string // in use, and on no device of the agent
	Vanished string // on the device, and no longer listed
}

// Message says what differs and what to do.
func (d Difference) Message() i18n.Message {
	var parts []i18n.Message
	if d.Appeared != "" {
		parts = append(parts, i18n.NewMessage("rows.appeared", "table", d.Table, "rows", d.Appeared))
	}
	if d.Vanished != "" {
		parts = append(parts, i18n.NewMessage("rows.vanished", "table", d.Table, "rows", d.Vanished))
	}
	return i18n.Join(" ", parts...)
}

// Config is what a Watcher needs.
type Config struct {
	Site     *site.Site
	IsOnline func(device string) bool
	// Report is told of each difference when it is first seen or has changed.
	Report   func(ctx context.Context, device string, difference Difference)
	Previous *Watcher    // that of the site before a reload, or nil; what it has reported is not repeated
	Dial     snmp.Dialer // replaces UDP unless it is nil
}

// Watcher asks one agent at a time, with a client of its own, so that no poll waits for it.
type Watcher struct {
	config Config

	mu       sync.Mutex
	current  map[string][]Difference // by device id; only what was found with this site file
	reported map[string][]Difference // likewise, but kept over reloads
}

// New returns a watcher that asks nothing until Run.
func New(config Config) *Watcher {
	w := &Watcher{current: map[string][]Difference{}, reported: map[string][]Difference{}}
	if previous := config.Previous; previous != nil {
		previous.mu.Lock()
		defer previous.mu.Unlock()
		w.reported = maps.Clone(previous.reported)
	}

	config.Previous = nil // or every earlier site would stay in memory
	w.config = config
	return w
}

// Differences returns what the latest check of a device has found.
func (w *Watcher) Differences(device string) []Difference {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.current[device]
}

// Run checks every agent at intervals, until ctx is done.
func (w *Watcher) Run(ctx context.Context) {
	agents := agentsOf(w.config.Site)
	for wait := firstCheck; len(agents) > 0; wait = checkEvery {
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
		}

		for _, a := range agents {
			if ctx.Err() == nil && w.config.IsOnline(a.devices[0].ID) {
				w.check(ctx, a)
			}
		}
	}
}

// agent is the devices that share a bus, an address and a profile, such as the units behind one card.
type agent struct {
	settings snmp.Settings
	devices  []*devicedefs.Device
}

func agentsOf(s *site.Site) []*agent {
	settings := map[string]snmp.Settings{}
	for _, bus := range s.AllBuses() {
		if own, isSNMP := bus.Settings.(snmp.Settings); isSNMP {
			settings[bus.ID] = own
		}
	}

	var agents []*agent
	known := map[[3]string]*agent{}
	for _, device := range s.Devices {
		own, isSNMP := settings[device.Bus]
		if !isSNMP || len(s.Rows[device.ID]) == 0 {
			continue
		}

		key := [3]string{device.Bus, device.Address, device.Profile.ID}
		if known[key] == nil {
			known[key] = &agent{settings: own}
			agents = append(agents, known[key])
		}
		known[key].devices = append(known[key].devices, device)
	}
	return agents
}

// check compares one agent's tables with the site file. If the agent does not answer, the last findings are
// kept, since half a table proves nothing.
func (w *Watcher) check(ctx context.Context, a *agent) {
	client := snmp.NewClient(a.settings, a.devices[0].Address)
	defer client.Close()
	if w.config.Dial != nil {
		client.Dial = w.config.Dial
	}

	limited, cancel := context.WithTimeout(ctx, agentTimeLimit)
	defer cancel()
	differences := map[string][]Difference{}
	for i, own := range w.config.Site.Rows[a.devices[0].ID] {
		if own.Table.Find == nil {
			continue
		}

		found, err := identify.FindRows(limited, client, own.Table)
		if err != nil {
			return
		}
		w.compare(a.devices, i, found, differences)
	}

	for _, device := range a.devices {
		w.record(ctx, device.ID, differences[device.ID])
	}
}

// compare adds the differences in one table, given by its place in the profile. New rows are
// reported for the agent's first device.
func (w *Watcher) compare(devices []*devicedefs.Device, table int, found identify.Rows, differences map[string][]Difference) {
	appeared := slices.DeleteFunc(slices.Clone(found.InUse), func(row string) bool {
		return slices.ContainsFunc(devices, func(device *devicedefs.Device) bool {
			return slices.Contains(w.config.Site.Rows[device.ID][table].Rows, row)
		})
	})

	for _, device := range devices {
		own := w.config.Site.Rows[device.ID][table]
		vanished := slices.DeleteFunc(slices.Clone(own.Rows), func(row string) bool {
			return slices.Contains(found.Listed, row) || !polls(device, own.Table, row)
		})
		if len(appeared)+len(vanished) > 0 {
			differences[device.ID] = append(differences[device.ID], Difference{own.Table.Key, spans(appeared), spans(vanished)})
		}
		appeared = nil
	}
}

// polls reports whether a device reads any point of a table row. The device's `without` key may leave out a
// whole row.
func polls(device *devicedefs.Device, table *profile.Table, row string) bool {
	return table.DevicePerRow || slices.ContainsFunc(device.Polled(), func(point *devicedefs.Point) bool {
		own, _, found := table.RowOf(point.Key)
		return found && own == row
	})
}

func spans(rows []string) string { return strings.Join(profile.Spans(rows), ", ") }

func (w *Watcher) record(ctx context.Context, device string, differences []Difference) {
	w.mu.Lock()
	before := w.reported[device]
	w.current[device] = differences
	w.reported[device] = differences
	w.mu.Unlock()

	for _, difference := range differences {
		if !slices.Contains(before, difference) {
			w.config.Report(ctx, device, difference)
		}
	}
}
