package control

import (
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// A register that a PLC's program keeps changing must not flood the audit log: after a burst of
// entries, a point gets one a minute, which spans all that happened in between.
const (
	changeBurst    = 10
	changeInterval = time.Minute
)

// settingsWatch notices when a writable point changes without our having written it.
type settingsWatch struct {
	devices map[*devicedefs.Device]*deviceSettings
	tracker *tracker
	log     *auditLog
}

type deviceSettings struct {
	mu      sync.Mutex
	byRound [][]*setting
	byIndex map[int]*setting
}

type setting struct {
	expression.Point
	place int // its index in its round's readings

	value        devicedefs.Value // the last one that is accounted for
	readAt       time.Time        // readings that began earlier are out of date
	limitedUntil time.Time        // each entry moves this on by changeInterval, and it may not pass the present
}

// newSettingsWatch leaves out the points that are kept alive, which their devices clear or count down.
func newSettingsWatch(table *live.Table, tracker *tracker, log *auditLog, isKeptAlive func(expression.Point) bool) *settingsWatch {
	watch := &settingsWatch{devices: map[*devicedefs.Device]*deviceSettings{}, tracker: tracker, log: log}
	for _, device := range table.Devices() {
		snapshot, _ := table.Device(device.ID)
		watch.devices[device] = newDeviceSettings(snapshot, isKeptAlive)
	}
	return watch
}

func newDeviceSettings(snapshot live.Snapshot, isKeptAlive func(expression.Point) bool) *deviceSettings {
	device := snapshot.Device
	settings := &deviceSettings{byRound: make([][]*setting, len(device.Rounds)), byIndex: map[int]*setting{}}
	for r, round := range device.Rounds {
		for place, index := range round.Points {
			point := expression.Point{Device: device, Index: index}
			if !point.Definition().Writable || point.Definition().Secret || isKeptAlive(point) {
				continue
			}

			known := snapshot.Point(index)
			s := &setting{Point: point, place: place, value: known.Value, readAt: known.Time}
			settings.byIndex[index] = s
			settings.byRound[r] = append(settings.byRound[r], s)
		}
	}
	return settings
}

func (w *settingsWatch) observeScan(scan *devicedefs.Scan, now time.Time) {
	settings := w.devices[scan.Device]
	settings.mu.Lock()
	defer settings.mu.Unlock()

	for _, s := range settings.byRound[scan.Round] {
		w.compare(s, reading{value: scan.Value(s.place), began: scan.Time, ended: now})
	}
}

func (w *settingsWatch) observe(point expression.Point, r reading) {
	settings := w.devices[point.Device]
	settings.mu.Lock()
	defer settings.mu.Unlock()

	if s, watched := settings.byIndex[point.Index]; watched {
		w.compare(s, r)
	}
}

func (w *settingsWatch) compare(s *setting, r reading) {
	if !r.value.Known() || r.began.Before(s.readAt) {
		return
	}
	s.readAt = r.ended

	changed := s.value.Known() && !sameValue(r.value, s.value)
	if changed && !w.tracker.explains(s.Point, s.value, r.value, r.began) {
		if !s.allowEntry(r.began) {
			return
		}
		w.log.add(records.AuditEntry{
			Time: clock.Wall(r.began), Action: audit.OutsideChange, Device: s.Device.ID, Target: s.ID(),
			Old: s.value.String(), New: r.value.String(),
		})
	}
	s.value = r.value
}

// allowEntry applies the rate limit of the point's entries.
func (s *setting) allowEntry(now time.Time) bool {
	earliest := now.Add(-changeBurst * changeInterval)
	if s.limitedUntil.Before(earliest) {
		s.limitedUntil = earliest
	}

	next := s.limitedUntil.Add(changeInterval)
	if next.After(now) {
		return false
	}
	s.limitedUntil = next
	return true
}
