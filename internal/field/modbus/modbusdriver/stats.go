package modbusdriver

import (
	"errors"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

var statuses = map[poller.Status]driver.Status{
	poller.Pending: driver.Pending,
	poller.Online:  driver.Online,
	poller.Offline: driver.Offline,
}

func (d *modbusDriver) Stats() []driver.BusStats {
	buses := d.poller.Stats()
	all := make([]driver.BusStats, len(buses))
	for i, bus := range buses {
		all[i] = driver.BusStats{
			ID:       bus.ID,
			Started:  bus.Started,
			Status:   statuses[bus.Status],
			Problem:  LastCause(bus.Cause),
			Load:     bus.Load,
			Counters: countersOf(bus.Link),
			Devices:  make([]driver.DeviceStats, len(bus.Devices)),
		}

		// The devices of a dead link share its error, and taking that apart for each would be slow.
		causes := map[string]error{}
		for j, device := range bus.Devices {
			problem := device.Cause
			if bus.Status == poller.Offline || errors.Is(problem, modbus.ErrLinkDown) {
				if causes[device.Problem] == nil {
					causes[device.Problem] = LastCause(problem)
				}
				problem = causes[device.Problem]
			}
			all[i].Devices[j] = deviceStatsOf(device, problem)
		}
	}
	return all
}

func countersOf(link modbus.Stats) driver.Counters {
	return driver.Counters{
		Requests:        link.Requests,
		Timeouts:        link.Timeouts,
		DamagedReplies:  link.ChecksumErrors,
		Mismatches:      link.Mismatches,
		Refusals:        link.Exceptions,
		LateReplies:     link.LateFrames,
		ForeignRequests: link.ForeignRequests,
		DiscardedBytes:  link.DiscardedBytes,
		Reconnections:   link.Redials,
	}
}

func deviceStatsOf(device poller.DeviceStats, problem error) driver.DeviceStats {
	return driver.DeviceStats{
		ID:              device.ID,
		Status:          statuses[device.Status],
		Problem:         problem,
		Scans:           device.Scans,
		MissedScans:     device.MissedScans,
		Requests:        device.Requests,
		Timeouts:        device.Timeouts,
		BadReplies:      device.BadFrames,
		Refusals:        device.Exceptions,
		ResponseTime:    device.ResponseTime,
		SlowestResponse: device.SlowestResponse,
		PlannedRequests: device.Blocks,
	}
}

// LastCause returns only the last part of a link error. The earlier parts name the port or address, which may
// come from an environment variable and must then not be shown.
func LastCause(err error) error {
	if err == nil {
		return nil
	}
	return i18n.MessageOf(err).LastClause().Err()
}
