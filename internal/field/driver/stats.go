package driver

import "time"

// Status is whether a device answers, or whether a link is up.
type Status uint8

// The statuses.
const (
	Pending Status = iota // not tried yet
	Online
	Offline
)

// String returns "pending", "online" or "offline".
func (s Status) String() string { return [...]string{"pending", "online", "offline"}[s] }

// BusStats is the state of a bus, and what has been counted on it. It is shown to every viewer, so
// no text in it names a port or an address, which may have come from the environment.
type BusStats struct {
	ID      string
	Driver  string    // filled in by the Set
	Started time.Time // when counting began; a change to the bus or its devices restarts it
	Status  Status    // of the port or connection, whatever its devices do
	Problem error     // why it is offline

	// Load is the share of the bus's time that its polls need. Above 1, intervals are stretched.
	Load float64

	Counters Counters
	Traps    *TrapStats // nil unless the bus receives traps
	Devices  []DeviceStats
}

// TrapStats count the unsolicited messages, such as SNMP traps, that a bus has received.
type TrapStats struct {
	Accepted uint64
	Unlogged uint64 // entries left out of the log, because a device sends too many
	Dropped  uint64 // from strangers, or with wrong credentials; buses that listen at one address share it
	Problem  error  // why none can be received
}

// Counters count all the traffic of a bus. Those that a protocol has no use for stay zero.
type Counters struct {
	Requests        uint64
	Timeouts        uint64
	DamagedReplies  uint64
	Mismatches      uint64 // intact replies that do not answer the request
	Refusals        uint64
	LateReplies     uint64
	ForeignRequests uint64 // heard from another master
	DiscardedBytes  uint64
	Reconnections   uint64
}

// DeviceStats is the state of a device, and what has been counted of its polls and writes.
type DeviceStats struct {
	ID      string
	Status  Status
	Problem error // why it is offline

	Scans       uint64
	MissedScans uint64 // dropped because the bus had no time for them

	Requests   uint64
	Timeouts   uint64
	BadReplies uint64 // damaged, or not an answer to the request
	Refusals   uint64

	ResponseTime    time.Duration // the median of the last few
	SlowestResponse time.Duration

	PlannedRequests int // that it takes to read every round once
}
