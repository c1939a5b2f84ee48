package calc

import (
	"context"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/engine/counter"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// saveInterval is the time between saves. It can be long, because after a crash the meter's own count
	// still includes what was used since the last save.
	saveInterval = 10 * time.Second
	// pause is the least time between two saves, and between two attempts to load.
	pause = time.Second

	firstLoadTimeout = 500 * time.Millisecond
	lastSaveTimeout  = 2 * time.Second
)

// Totals holds the running totals in memory, and stores them in the background. One Totals serves
// every version of a site in turn. It is safe for concurrent use.
type Totals struct {
	store   *records.Store
	urgent  chan struct{}
	writing bounded.Mutex // held during a save or a correction, so that an old state never overwrites a newer

	mu     sync.Mutex        // never held during I/O
	stored map[string]string // states that no term has claimed yet; nil until they are loaded
	byID   map[string]*total

	renames rename.Map
	moved   map[string]string // the rows that renames have changed and are not yet saved; "" deletes one
}

// LoadTotals tries briefly to read the stored totals. If it cannot, they are unknown until Keep can.
func LoadTotals(ctx context.Context, st *records.Store) *Totals {
	s := &Totals{store: st, urgent: make(chan struct{}, 1), byID: map[string]*total{}, moved: map[string]string{}}

	ctx, cancel := context.WithTimeout(ctx, firstLoadTimeout)
	defer cancel()
	if err := s.load(ctx); err != nil {
		slog.Warn("the totals of counters are unknown until they can be read", "error", err)
	}
	return s
}

// load reads the stored totals, and gives them the readings that have been waiting.
func (s *Totals) load(ctx context.Context) error {
	stored, err := s.store.CounterTotals(ctx)
	if err != nil {
		return err
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	s.stored = stored

	early := s.byID
	s.byID = map[string]*total{}
	s.applyRenames()
	for _, t := range early {
		for _, r := range t.waiting {
			s.take(r)
		}
	}
	return nil
}

func (s *Totals) loaded() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.stored != nil
}

// totalOf returns a term's total. The caller holds mu.
func (s *Totals) totalOf(term *Term) *total {
	t := s.byID[term.id]
	if t != nil {
		return t
	}

	t = &total{}
	if state, found := s.stored[term.id]; found {
		t.decode(term, state)
		delete(s.stored, term.id)
	}
	s.byID[term.id] = t
	return t
}

// take passes a reading to its total. The caller holds mu.
func (s *Totals) take(r termReading) {
	t := s.totalOf(r.term)
	if s.stored == nil {
		t.wait(r)
		return
	}

	s.followFormula(t, r.term)
	t.advance(r)
	if t.urgent {
		t.urgent = false
		s.saveSoon()
	}
}

func (s *Totals) saveSoon() {
	select {
	case s.urgent <- struct{}{}:
	default:
	}
}

// advance adds a counter's new value to the term's total, unless the value is bad, and returns the total.
func (s *Totals) advance(term *Term, value devicedefs.Value, at time.Time) (sum float64, known bool) {
	s.mu.Lock()
	defer s.mu.Unlock()

	reading, good := counter.ReadingOf(value, at)
	if good {
		s.take(termReading{term, reading})
	}

	t := s.totalOf(term)
	if s.stored == nil || t.damaged {
		return 0, false
	}
	if !t.counter.Started { // the reading is out of range, and so is the total that would start at it
		return reading.Value, true
	}
	return t.counter.Total(term.meter)
}

// Keep stores the totals until ctx ends, and then once more.
func (s *Totals) Keep(ctx context.Context) error {
	for !s.loaded() && sleep(ctx, pause) {
		if s.load(ctx) == nil {
			slog.Info("the totals of counters have been read")
		}
	}

	failing := false
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
			continue
		case <-s.urgent:
		case <-time.After(saveInterval):
		}

		err := s.save(ctx)
		if err != nil && !failing && ctx.Err() == nil {
			slog.Warn("will try again", "error", err)
		}
		failing = err != nil

		sleep(ctx, pause) // a counter that falls at every poll must not keep the disk busy
	}

	last, cancel := context.WithTimeout(context.WithoutCancel(ctx), lastSaveTimeout)
	defer cancel()
	return s.save(last)
}

// sleep reports whether the time passed before ctx ended.
func sleep(ctx context.Context, length time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(length):
		return true
	}
}

// startWriting waits for its turn to write. The caller must then call stopWriting.
func (s *Totals) startWriting(ctx context.Context) error {
	if s.writing.Lock(ctx) != nil {
		return fmt.Errorf("an earlier write of the totals has not ended: %w", records.ErrUnavailable)
	}
	return nil
}

func (s *Totals) stopWriting() { s.writing.Unlock() }

func (s *Totals) save(ctx context.Context) error {
	if err := s.startWriting(ctx); err != nil {
		return err
	}
	defer s.stopWriting()

	states := s.takeUnsaved()
	if len(states) == 0 {
		return nil
	}

	err := s.store.SaveCounterTotals(ctx, states)
	if err == nil {
		return nil
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	for id, state := range states {
		if t := s.byID[id]; t != nil && !t.damaged {
			t.unsaved = true
		} else if _, movedAgain := s.moved[id]; !movedAgain {
			s.moved[id] = state
		}
	}
	return fmt.Errorf("store the totals of counters: %w", err)
}

func (s *Totals) takeUnsaved() map[string]string {
	s.mu.Lock()
	defer s.mu.Unlock()

	states := s.moved
	s.moved = map[string]string{}
	for id, t := range s.byID {
		if !t.unsaved || t.damaged {
			continue
		}

		state, err := t.encode()
		if err == nil { // an infinite sum is not worth keeping
			states[id] = state
			t.unsaved = false
		}
	}
	return states
}
