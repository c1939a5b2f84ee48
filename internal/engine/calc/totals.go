package calc

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// saveInterval can be long: after a crash, the counter itself still has what it counted since.
const saveInterval = 10 * time.Second

// total is the running total of one counter in one calculated point.
type total struct {
	Counter
	Sum float64 `json:"sum"`
	// Source says how the counter was read. After a change, its old and new values cannot be compared.
	Source  string `json:"source"`
	Started bool   `json:"started"`

	id      string
	modulus float64
	unsaved bool
}

type totals struct {
	store  *records.Store
	urgent chan struct{}

	mu  sync.Mutex // guards what the totals hold
	all []*total
}

func loadTotals(ctx context.Context, st *records.Store, formulas []*formula) (*totals, error) {
	stored, err := st.CounterTotals(ctx)
	if err != nil {
		return nil, err
	}
	kept := &totals{store: st, urgent: make(chan struct{}, 1)}
	for _, f := range formulas {
		for _, counter := range f.Counters() {
			t := &total{id: f.point.ID() + " " + counter.ID(), modulus: Modulus(counter.Definition())}
			if state, found := stored[t.id]; found {
				if err := json.Unmarshal([]byte(state), t); err != nil {
					return nil, fmt.Errorf("%s: %w", t.id, err)
				}
			}
			if source := sourceOf(counter); t.Source != source {
				t.Source, t.Counter = source, Counter{}
			}
			f.totals, kept.all = append(f.totals, t), append(kept.all, t)
		}
	}
	return kept, nil
}

func sourceOf(counter expression.Point) string {
	p := counter.Definition()
	return fmt.Sprintln(counter.Device.Bus, counter.Device.Unit, p.Table, int(p.Address)+counter.Device.AddressOffset, p.Type, p.Order, p.Bits, p.Scale, p.Offset, p.Expr)
}

// advance takes in a counter's value if that is good, and returns its total. A total starts at the
// counter's first value.
func (s *totals) advance(t *total, value devicedefs.Value, at time.Time) float64 {
	s.mu.Lock()
	defer s.mu.Unlock()
	reading, _ := value.Float()
	if !t.Started {
		t.Sum = reading
	}
	if value.Quality != devicedefs.Good || (reading == t.Last && !t.Changed.IsZero()) {
		return t.Sum
	}
	// The counter would not show again what it held before a fall.
	if !t.Started || reading < t.Last {
		select {
		case s.urgent <- struct{}{}:
		default:
		}
	}
	t.Sum = expression.Difference(t.Sum, -t.Advance(reading, at, t.modulus))
	t.Started, t.unsaved = true, true
	return t.Sum
}

func (s *totals) keep(ctx context.Context) error {
	writing := context.WithoutCancel(ctx)
	for {
		select {
		case <-ctx.Done():
			return s.save(writing)
		case <-s.urgent:
		case <-time.After(saveInterval):
		}
		if err := s.save(writing); err != nil {
			slog.Warn("will try again", "error", err)
		}
		select { // a counter that falls at every poll must not keep the disk busy
		case <-ctx.Done():
		case <-time.After(time.Second):
		}
	}
}

func (s *totals) save(ctx context.Context) error {
	states := map[string]string{}
	s.mu.Lock()
	for _, t := range s.all {
		if !t.unsaved {
			continue
		}
		if state, err := json.Marshal(t); err == nil { // an infinite sum is not worth keeping
			states[t.id], t.unsaved = string(state), false
		}
	}
	s.mu.Unlock()
	if len(states) == 0 {
		return nil
	}
	err := s.store.SaveCounterTotals(ctx, states)
	if err == nil {
		return nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, t := range s.all {
		t.unsaved = t.unsaved || states[t.id] != ""
	}
	return fmt.Errorf("store the totals of counters: %w", err)
}
