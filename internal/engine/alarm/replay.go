package alarm

import (
	"context"
	"math"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// Replay runs an engine on past scans, which must be given in order. Timers only run at the times
// of those scans. Nothing is stored before Save.
type Replay struct {
	engine *Engine
	now    time.Time
}

// NewReplay returns a replay for a store that has no alarms yet.
func NewReplay(ctx context.Context, st *records.Store, config Config) (*Replay, error) {
	engine, err := New(ctx, st, config)
	if err != nil {
		return nil, err
	}
	// Lift the limit on buffered events, since a replay stores nothing until Save.
	engine.journal.events.Limit = math.MaxInt

	r := &Replay{engine: engine}
	engine.now = func() time.Time { return r.now }
	return r, nil
}

// Observe takes in a scan at its own time.
func (r *Replay) Observe(scan *devicedefs.Scan) {
	r.advance(scan.Time)
	r.engine.Observe(scan)
}

// SetCooling is Engine.SetCooling at a given time.
func (r *Replay) SetCooling(at time.Time, roomID string, condition CoolingCondition) {
	r.advance(at)
	r.engine.SetCooling(roomID, condition)
}

// Acknowledge is Engine.Acknowledge at a given time.
func (r *Replay) Acknowledge(at time.Time, id string, by auth.Principal) error {
	r.advance(at)
	return r.engine.apply([]string{id}, by, "", r.engine.acknowledgement(by))
}

func (r *Replay) advance(to time.Time) {
	if to.After(r.now) {
		r.now = to
		r.engine.tick()
	}
}

// List is Engine.List.
func (r *Replay) List() []Alarm { return r.engine.List() }

// Save stores the log, and the state from which the next engine carries on.
func (r *Replay) Save(ctx context.Context) error {
	return r.engine.journal.saveWithin(ctx, time.Hour, statesTable, noticesTable, eventsTable, auditTable)
}
