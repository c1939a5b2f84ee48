package live

import "time"

// How long a bus may give no scan, on top of three of its shortest intervals. A bus whose devices
// are offline still gives scans, but may try each device only every 2 minutes.
const (
	maxSilence        = time.Minute
	maxOfflineSilence = 3 * time.Minute
)

// Polling reports whether scans keep coming from every bus. A device that does not answer is
// reported in a scan too, so false means that polling itself is stuck.
func (t *Table) Polling() bool {
	heard := map[string]bool{} // by bus
	for _, entry := range t.entries {
		device := entry.device
		if len(device.Rounds) == 0 || device.Rounds[0].Calculated {
			continue
		}

		entry.mu.Lock()
		silence := time.Since(entry.lastScan)
		online := entry.snapshot.Status == Online
		entry.mu.Unlock()

		limit := maxOfflineSilence
		if online {
			limit = maxSilence
		}
		heard[device.Bus] = heard[device.Bus] || silence < limit+3*device.Rounds[0].Interval
	}

	for _, recently := range heard {
		if !recently {
			return false
		}
	}
	return true
}
