package clock

import (
	"crypto/rand"
	"sync/atomic"
	"time"
)

// Stamp is a moment that can be stored. A later process can work out its age even if the wall clock is wrong.
type Stamp struct {
	Wall   time.Time     `json:"wall"`
	Boot   string        `json:"boot,omitempty"`   // identifies the boot of the machine
	Uptime time.Duration `json:"uptime,omitempty"` // since that boot
}

// boot holds the id and time of the machine's boot, which relate this process's monotonic clock to the
// machine's uptime.
type boot struct {
	id   string
	time time.Time
}

var currentBoot atomic.Pointer[boot]

func init() {
	id, uptime, known := systemBoot()
	if !known {
		Reboot()
		return
	}
	currentBoot.Store(&boot{id: id, time: time.Now().Add(-uptime)})
}

// Reboot makes all earlier stamps belong to another boot. Tests call it through package clocktest.
func Reboot() { currentBoot.Store(&boot{id: rand.Text(), time: time.Now()}) }

// Mark returns the present moment.
func Mark() Stamp { return At(time.Now()) }

// At returns the stamp of a reading of time.Now, dated by the wall clock as it is set now.
func At(moment time.Time) Stamp {
	now, boot := time.Now(), currentBoot.Load()
	return Stamp{Wall: Wall(now).Add(moment.Sub(now)), Boot: boot.id, Uptime: moment.Sub(boot.time)}
}

// Age returns the time since the stamp. See [Stamp.Since].
func (s Stamp) Age() time.Duration { return Mark().Since(s) }

// Since returns the time from an earlier stamp to this one. Within one boot it is exact. Across a
// reboot only the wall clock can tell, and if that has gone back, no time is taken to have passed.
func (s Stamp) Since(earlier Stamp) time.Duration {
	if s.Follows(earlier) {
		return s.Uptime - earlier.Uptime
	}
	return max(0, s.Wall.Sub(earlier.Wall))
}

// Follows reports whether s comes after an earlier stamp within the same boot, so that the time between them
// is known without the wall clock. It also compares uptimes, because a machine that is rolled back to a
// snapshot keeps its boot id.
func (s Stamp) Follows(earlier Stamp) bool {
	return s.Boot != "" && s.Boot == earlier.Boot && s.Uptime >= earlier.Uptime
}

// AgeVia returns the age of a stamp whose process was still running at lastAlive. The time up to lastAlive
// counts in full, even if the wall clock was changed afterwards.
func (s Stamp) AgeVia(lastAlive Stamp) time.Duration {
	now := Mark()
	if lastAlive.Follows(s) {
		return lastAlive.Since(s) + now.Since(lastAlive)
	}
	return now.Since(s)
}
