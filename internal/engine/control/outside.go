package control

import (
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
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
	record  func(records.AuditEntry)
}

type deviceSettings struct {
	mu      sync.Mutex
	byRound [][]*setting
	byIndex map[int]*setting
}

type setting struct {
	expression.Point
	place int // in its round's readings

	value     devicedefs.Value // the last one accounted for
	since     time.Time        // scans that began earlier are out of date
	writing   bool
	attempted *devicedefs.Value // by a write of ours whose outcome is unknown
	spentTo   time.Time         // how far its allowance of entries is used up
}

func newSettingsWatch(table *live.Table, record func(records.AuditEntry)) *settingsWatch {
	watch := &settingsWatch{devices: map[*devicedefs.Device]*deviceSettings{}, record: record}
	for _, device := range table.Devices() {
		snapshot, _ := table.Device(device.ID)
		settings := &deviceSettings{byRound: make([][]*setting, len(device.Rounds)), byIndex: map[int]*setting{}}
		for r, round := range device.Rounds {
			for place, index := range round.Points {
				if point := device.Points[index]; point.Writable && !point.Secret {
					known := snapshot.Point(index)
					settings.byIndex[index] = &setting{Point: expression.Point{Device: device, Index: index}, place: place, value: known.Value, since: known.Time}
					settings.byRound[r] = append(settings.byRound[r], settings.byIndex[index])
				}
			}
		}
		watch.devices[device] = settings
	}
	return watch
}

func (w *settingsWatch) observe(scan *devicedefs.Scan) {
	settings := w.devices[scan.Device]
	settings.mu.Lock()
	defer settings.mu.Unlock()
	for _, s := range settings.byRound[scan.Round] {
		if !s.writing && !scan.Time.Before(s.since) {
			w.compare(s, scan.Value(s.place), scan.Time)
		}
	}
}

func (w *settingsWatch) compare(s *setting, value devicedefs.Value, at time.Time) {
	if !value.Known() {
		return
	}
	if s.value.Known() && !sameValue(value, s.value) {
		entry := records.AuditEntry{
			Time: at, Action: audit.OutsideChange, Device: s.Device.ID, Target: s.ID(), Old: s.value.String(), New: value.String(),
		}
		if s.attempted != nil && sameValue(value, *s.attempted) {
			entry.Action, entry.Outcome = audit.Write, string(Confirmed)
			entry.Detail = i18n.In(devicedefs.English, "write_log.found_later")
		} else if !s.spend(at) {
			return
		}
		s.attempted = nil
		w.record(entry)
	}
	if at.Sub(s.since) > changeInterval {
		s.attempted = nil
	}
	s.value = value
}

func (s *setting) spend(now time.Time) bool {
	if earliest := now.Add(-changeBurst * changeInterval); s.spentTo.Before(earliest) {
		s.spentTo = earliest
	}
	if s.spentTo.Add(changeInterval).After(now) {
		return false
	}
	s.spentTo = s.spentTo.Add(changeInterval)
	return true
}

// beginWrite takes the value read just before a write, which may itself be news.
func (w *settingsWatch) beginWrite(point expression.Point, old devicedefs.Value) {
	w.edit(point, func(s *setting) {
		w.compare(s, old, time.Now())
		s.writing = true
	})
}

func (w *settingsWatch) endWrite(result Result, now time.Time) {
	w.edit(result.Point, func(s *setting) {
		s.writing, s.since, s.attempted = false, now, nil
		if result.Outcome == Confirmed || result.Outcome == Different {
			s.value = result.ReadBack
		}
		// Some devices take a moment to show what they were given.
		if result.Outcome == Unknown || result.Outcome == Different {
			s.attempted = &result.New
		}
	})
}

func (w *settingsWatch) edit(point expression.Point, change func(*setting)) {
	settings := w.devices[point.Device]
	settings.mu.Lock()
	defer settings.mu.Unlock()
	if s, watched := settings.byIndex[point.Index]; watched {
		change(s)
	}
}
