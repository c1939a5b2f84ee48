package poller

import (
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// The assumed time between a request and its reply, until it has been measured.
const (
	lineTurnaround    = 10 * time.Millisecond
	networkTurnaround = time.Millisecond
)

// serverIDRegisters is a guess at the length of an answer to function 17.
const serverIDRegisters = 5

// Plan is how a bus would be read, before anything has been learnt from its devices.
type Plan struct {
	Rounds []RoundPlan
	// Load is the share of the bus's time that the intervals ask for. Above 1 they cannot be met,
	// and each is stretched by this factor.
	Load float64
	// Turnaround is the assumed time between a request and the start of its reply.
	Turnaround time.Duration
}

// RoundPlan is the requests of one round of one device.
type RoundPlan struct {
	Device   *devicedefs.Device
	Round    int // an index into Device.Rounds
	Requests []Request
	Time     time.Duration // of all its requests
}

// Request is one block read.
type Request struct {
	Table   modbus.Table // 0 for function 17, which has no addresses
	Address uint16       // on the wire, the device's offset included
	Count   int          // of addresses
	Points  int
	Time    time.Duration // the silence, both frames and the turnaround
}

// PlanBus returns the plan for those of the devices that are on the bus. It opens nothing.
func PlanBus(bus Bus, devices []*devicedefs.Device) Plan {
	whole := Plan{Turnaround: assumedTurnaround(bus.Link)}
	for _, device := range devices {
		if device.Bus != bus.ID {
			continue
		}
		costs := requestCostOf(bus.Link, device)
		for index, round := range device.Rounds {
			if round.Calculated {
				continue
			}
			blocks, _ := planBlocks(device, pointsAt(device, round.Points), &learnedLimits{}, costs)
			planned := RoundPlan{Device: device, Round: index, Time: costs.ofAll(blocks)}
			for _, b := range blocks {
				request := Request{Table: b.table, Points: len(b.indexes), Time: costs.of(b.table, b.size())}
				if b.table != serverID {
					request.Address, request.Count = uint16(b.First+device.AddressOffset), b.Count()
				}
				planned.Requests = append(planned.Requests, request)
			}
			whole.Rounds = append(whole.Rounds, planned)
			whole.Load += float64(planned.Time) / float64(round.Interval)
		}
	}
	return whole
}

// requestCost estimates the bus time of requests to one device.
type requestCost struct {
	byCount    func(table modbus.Table, count int) time.Duration
	turnaround time.Duration
}

func assumedTurnaround(link modbus.Config) time.Duration {
	if link.WireTime(1) == 0 {
		return networkTurnaround
	}
	return lineTurnaround
}

func requestCostOf(link modbus.Config, device *devicedefs.Device) requestCost {
	link.Gap = max(link.Gap, device.Protocol.Gap)
	costs := requestCost{byCount: link.ReadTime, turnaround: assumedTurnaround(link)}
	if link.WireTime(1) == 0 {
		// On a network, length costs almost nothing. A nanosecond for each address breaks ties in favour
		// of the plan that reads the fewest unused addresses.
		costs.byCount = func(_ modbus.Table, count int) time.Duration { return link.Gap + time.Duration(count) }
	}
	return costs
}

func (t requestCost) of(table modbus.Table, count int) time.Duration {
	if table == serverID {
		table, count = modbus.HoldingRegisters, serverIDRegisters
	}
	return t.byCount(table, count) + t.turnaround
}

func (t requestCost) ofAll(blocks []*block) (total time.Duration) {
	for _, b := range blocks {
		total += t.of(b.table, b.size())
	}
	return total
}
