package calc

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/engine/counter"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// correctionTimeout bounds the wait for the disk, since a person is waiting too.
const correctionTimeout = 5 * time.Second

// ErrNoReading says that a total cannot be corrected, because its counter has never been read.
var ErrNoReading = errors.New("the counter has had no good reading yet")

// Status is the current state of a term's total.
type Status struct {
	Total   *float64        // nil while it is unknown
	Reading *float64        // the counter's newest good reading, if it has had any
	Breaks  []counter.Break // the newest few, oldest first; the last may be unsettled
	// Unreadable says that the stored total could not be read.
	Unreadable bool
}

// Status returns where a term's total stands. It does no I/O.
func (s *Totals) Status(term *Term) Status {
	s.mu.Lock()
	defer s.mu.Unlock()

	t := s.totalOf(term)
	status := Status{Breaks: slices.Clone(t.breaks), Unreadable: s.stored == nil || t.damaged}

	if sum, known := t.counter.Total(term.meter); known && !status.Unreadable {
		status.Total = &sum
	}
	if t.counter.Started {
		status.Reading = new(t.counter.Latest.Value)
	}
	if doubt, held := t.counter.Doubt(); held {
		doubt.Time = t.clock.wall(doubt.Time)
		status.Breaks = append(status.Breaks, doubt)
	}
	return status
}

// Correct sets a term's total. It fills in the audit entry's old and new values, and stores the entry with the
// total. The total in memory changes only once both are stored. If the error is records.ErrInDoubt, the write
// is still running, and the total changes if it succeeds.
func (s *Totals) Correct(ctx context.Context, term *Term, value float64, entry records.AuditEntry) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), correctionTimeout)
	defer cancel()

	if err := s.startWriting(ctx); err != nil {
		return err
	}

	old := s.Status(term).Total
	if old != nil {
		entry.Old = strconv.FormatFloat(*old, 'f', -1, 64)
	}
	entry.New = strconv.FormatFloat(value, 'f', -1, 64)

	state, before, err := s.corrected(term, value)
	if err == nil {
		err = s.store.CorrectCounterTotal(ctx, term.id, state, entry)
	}

	finish := func(err error) {
		if err == nil {
			s.applyCorrection(term, value, before)
		}
		s.stopWriting()
	}
	if errors.Is(err, records.ErrInDoubt) {
		go func() { finish(records.Outcome(context.WithoutCancel(ctx), err)) }()
	} else {
		finish(err)
	}
	return err
}

// corrected returns the state to store for a corrected total, and a copy of the counter from before the
// correction.
func (s *Totals) corrected(term *Term, value float64) (state string, before counter.Counter, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()

	t := s.totalOf(term)
	switch {
	case s.stored == nil:
		return "", before, fmt.Errorf("the stored totals cannot be read: %w", records.ErrUnavailable)
	case !t.counter.Started:
		return "", before, ErrNoReading
	}

	draft := total{counter: t.counter, breaks: t.breaks, clock: t.clock}
	draft.counter.SetTotal(value)
	state, err = draft.encode()
	return state, t.counter, err
}

func (s *Totals) applyCorrection(term *Term, value float64, before counter.Counter) {
	s.mu.Lock()
	defer s.mu.Unlock()

	// Add what the counter gained while the correction was being stored.
	t := s.totalOf(term)
	gained := max(0, expression.Difference(t.counter.Counted, before.Counted))
	t.counter.SetTotal(expression.Difference(value, -gained))
	t.damaged = false
	t.damagedState = ""
	t.unsaved = true
}
