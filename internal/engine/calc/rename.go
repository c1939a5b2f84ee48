package calc

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/rename"
)

// Rename moves the totals of renamed devices and points to their new ids. It does no I/O: the next save stores
// the change.
func (s *Totals) Rename(m rename.Map) {
	s.mu.Lock()
	defer s.mu.Unlock()

	s.renames = m
	s.applyRenames()
}

// applyRenames moves the totals that have been loaded. The caller holds mu.
func (s *Totals) applyRenames() {
	if s.stored == nil || s.renames.Empty() {
		return
	}

	for _, old := range slices.AppendSeq(slices.Collect(maps.Keys(s.stored)), maps.Keys(s.byID)) {
		point, counter, _ := strings.Cut(old, " ")
		id := s.renames.ID(point) + " " + s.renames.ID(counter)

		if id == old {
			continue
		}

		// Another device may have reused the old id. Check where each counter was read, so that the other
		// device's total does not replace the renamed device's own.
		device, _, _ := strings.Cut(s.renames.ID(counter), ".")
		oldSource, ownSource := s.sourceOf(old), s.sourceOf(id)
		if ownSource == "" || s.isReadFrom(oldSource, device) || oldSource != "" && !s.isReadFrom(ownSource, device) {
			s.move(old, id)
		}
	}
}

// sourceOf returns where a total's counter was last read, or "" if that is not known.
func (s *Totals) sourceOf(id string) string {
	if t := s.byID[id]; t != nil {
		return t.counter.Source
	}

	var stored storedTotal
	if json.Unmarshal([]byte(s.stored[id]), &stored) != nil || stored.Counter == nil {
		return stored.Source
	}
	return stored.Counter.Source
}

func (s *Totals) isReadFrom(source, deviceID string) bool {
	device := s.renames.Present(deviceID)
	return device != nil && strings.HasPrefix(source, fmt.Sprint(device.Bus, " ", device.Unit, " "))
}

func (s *Totals) move(old, id string) {
	state := s.stored[old]
	t := s.byID[old]
	for _, either := range []string{old, id} {
		delete(s.stored, either)
		delete(s.byID, either)
	}

	if t == nil {
		s.stored[id] = state
	} else {
		s.byID[id] = t
		t.unsaved = true
		state = t.damagedState
	}
	s.moved[old] = ""
	s.moved[id] = state
	s.saveSoon()
}

// followFormula keeps a total continuous when its counter is a calculated point whose formula changed only
// through renames. Any other change of formula counts as a new source, and the jump in value is not added to
// the total.
func (s *Totals) followFormula(t *total, term *Term) {
	definition := term.Counter.Definition()
	if !definition.Calculated() || s.renames.Empty() || t.counter.Source == term.sourceAndUnit() {
		return
	}

	before := strings.TrimSuffix(term.source, definition.Expr+"\n")
	formula, sameBefore := strings.CutPrefix(t.counter.Source, before)
	formula, sameAfter := strings.CutSuffix(formula, "\n"+definition.Unit)
	if sameBefore && sameAfter && s.renames.Expression(formula, term.Counter.Device.ID) == definition.Expr {
		t.counter.Source = term.sourceAndUnit()
		t.unsaved = true
	}
}
