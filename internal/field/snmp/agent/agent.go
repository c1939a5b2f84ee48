// Package agent simulates SNMP agents, with the faults of real ones. The tests, the demo, the
// benchmark and `coilwatch simulate` share it.
package agent

import (
	"cmp"
	"crypto/rand"
	"maps"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// exampleEnterprise is the branch that RFC 5612 reserves for documentation.
const exampleEnterprise = "1.3.6.1.4.1.32473"

// Agent holds objects and answers requests for them. Its methods may be called from any goroutine.
type Agent struct {
	// OnSet is told of each value that a SET stores. Set it before the agent serves.
	OnSet func(snmp.Value)

	mu        sync.Mutex
	settings  snmp.Settings
	responder *snmp.Responder
	engineID  string
	boots     uint32
	started   time.Time

	objects  map[string]snmp.Value
	writable map[string]bool
	sorted   []string // the OIDs of objects; nil if it is out of date

	faults Faults
	counts Counts
}

// Counts holds the numbers of requests with valid credentials that an agent has received.
type Counts struct {
	Requests int
	Sets     int
	Values   int // sent in replies to GETs
}

// New returns an agent that accepts the credentials of settings, and has only the system objects.
// With a community it answers both SNMPv1 and SNMPv2c.
func New(settings snmp.Settings) (*Agent, error) {
	a := &Agent{settings: settings, objects: map[string]snmp.Value{}, writable: map[string]bool{}}
	a.Put(
		snmp.Value{OID: snmp.SysDescr, Type: snmp.OctetString, Data: "Coilwatch simulator"},
		snmp.Value{OID: snmp.SysObjectID, Type: snmp.ObjectID, Data: exampleEnterprise},
		snmp.Value{OID: snmp.SysUpTime, Type: snmp.TimeTicks},
	)
	return a, a.Replace()
}

// Restart counts another boot, and sets the agent's clock back to 0.
func (a *Agent) Restart() error {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.boot()
}

// Replace gives the agent a new engine id, as a new network card would have.
func (a *Agent) Replace() error {
	a.mu.Lock()
	defer a.mu.Unlock()

	const prefix = "\x80\x00\x7E\xD9\x04" // the example enterprise, and "text follows" (RFC 3411)
	a.engineID = prefix + rand.Text()
	a.boots = 0
	return a.boot()
}

func (a *Agent) boot() (err error) {
	a.boots++
	a.started = time.Now()
	a.responder, err = snmp.NewResponder(a.settings, a.engineID, a.boots)
	return err
}

// Put adds or changes objects. A value of the type Missing removes its object.
func (a *Agent) Put(values ...snmp.Value) {
	a.mu.Lock()
	defer a.mu.Unlock()

	for _, value := range values {
		_, existed := a.objects[value.OID]
		if !existed || !value.Exists() {
			a.sorted = nil
		}

		if value.Exists() {
			a.objects[value.OID] = value
		} else {
			delete(a.objects, value.OID)
		}
	}
}

// AllowSet makes objects writable.
func (a *Agent) AllowSet(oids ...string) {
	a.mu.Lock()
	defer a.mu.Unlock()

	for _, oid := range oids {
		a.writable[oid] = true
	}
}

// Value returns an object, which has the type Missing if there is none.
func (a *Agent) Value(oid string) snmp.Value {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.value(oid)
}

func (a *Agent) value(oid string) snmp.Value {
	value := a.objects[oid]
	if oid == snmp.SysUpTime && value.Type == snmp.TimeTicks && value.Data == "" {
		const tick = 10 * time.Millisecond
		value.Data = strconv.FormatUint(uint64(uint32(time.Since(a.started)/tick)), 10)
	}
	return cmp.Or(value, snmp.Value{OID: oid, Type: snmp.Missing})
}

// after returns the first object that follows an OID, or a Missing value at that OID.
func (a *Agent) after(oid string) snmp.Value {
	if a.sorted == nil {
		a.sorted = slices.SortedFunc(maps.Keys(a.objects), snmp.CompareOIDs)
	}

	index, found := slices.BinarySearchFunc(a.sorted, oid, snmp.CompareOIDs)
	if found {
		index++
	}
	if index == len(a.sorted) {
		return snmp.Value{OID: oid, Type: snmp.Missing}
	}
	return a.value(a.sorted[index])
}

// SetFaults replaces the ways in which the agent misbehaves.
func (a *Agent) SetFaults(faults Faults) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.faults = faults
}

// Counts returns what has been counted so far.
func (a *Agent) Counts() Counts {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.counts
}

// EncodeTrap returns a datagram with a trap from this agent.
func (a *Agent) EncodeTrap(trap snmp.Trap) ([]byte, error) {
	a.mu.Lock()
	defer a.mu.Unlock()
	return a.responder.EncodeTrap(trap)
}
