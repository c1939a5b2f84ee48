package alarm

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// updateCause adds an alarm to, or removes it from, the list of alarms that suppress others, and marks the
// affected alarms dirty. An alarm hidden by an operator or by maintenance suppresses nothing, so a chain of
// causes always ends in a visible alarm.
func (e *Engine) updateCause(cause *entry) {
	w := cause.watch
	suppressing := len(w.rule.Suppresses) > 0 && cause.Active && !cause.hiddenByOperator() && w.window() == ""
	if suppressing == cause.suppressing {
		return
	}
	cause.suppressing = suppressing

	markIfAffected := func(a *entry) {
		if a == nil || !a.Active {
			return
		}
		if a.SuppressedBy == cause.ID || suppressing && a.SuppressedBy == "" && cause.covers(a) {
			e.markDirty(a)
		}
	}

	causes := &e.causes
	if w.origin == deviceRule {
		causes = &w.device.causes
		for _, other := range e.watches[w.device.ID] {
			markIfAffected(other.entry)
		}
	} else {
		for _, a := range e.entries {
			markIfAffected(a)
		}
	}

	*causes = slices.DeleteFunc(*causes, func(a *entry) bool { return a == cause })
	if suppressing {
		*causes = append(*causes, cause)
	}
}

// suppression returns the maintenance window or, if there is none, the alarm that hides an entry.
func (e *Engine) suppression(a *entry) (cause, window string) {
	if !a.Active || a.hiddenByOperator() {
		return "", ""
	}
	if window := a.watch.window(); window != "" {
		return "", window
	}
	if a.awaitsReassessment() {
		return "", a.Maintenance
	}

	// The present cause is kept while it applies, so that the log does not fill with changes of cause.
	lists := [2][]*entry{nil, e.causes}
	if a.watch.device != nil {
		lists[0] = a.watch.device.causes
	}
	for _, causes := range lists {
		for _, candidate := range causes {
			if (cause == "" || candidate.ID == a.SuppressedBy) && candidate.covers(a) && !e.chainReaches(candidate, a) {
				cause = candidate.ID
			}
		}
	}
	return cause, ""
}

// chainReaches reports whether a chain of causes that starts at from reaches to.
func (e *Engine) chainReaches(from, to *entry) bool {
	for steps := len(e.entries); from != nil && from != to && steps > 0; steps-- {
		from = e.entries[from.SuppressedBy]
	}
	return from != nil
}

// covers reports whether the entry's rule names another alarm as one that it suppresses.
func (a *entry) covers(other *entry) bool {
	w, target := a.watch, other.watch
	if target.rule == w.rule || target.origin == system {
		return false
	}
	return slices.ContainsFunc(w.rule.Suppresses, func(pattern string) bool {
		switch {
		case w.origin == deviceRule:
			rest, own := strings.CutPrefix(other.ID, w.device.ID+".")
			return own && target.origin != siteRule && expression.Glob(pattern, rest)
		case strings.ContainsAny(pattern, ".~"):
			return expression.Glob(pattern, other.ID)
		}
		return w.sameSubject(target) && expression.Glob(pattern, target.rule.ID)
	})
}

// sameSubject decides which alarms of another rule a site rule suppresses. A rule without a point
// suppresses all of them. A rule on a point suppresses the alarm on that same point if the other
// rule has one, and otherwise those on the same device.
func (w *watch) sameSubject(target *watch) bool {
	switch {
	case target.origin != deviceRule && target.origin != siteRule:
		return false
	case w.point == noPoint || target.device == nil:
		return true
	case w.device != target.device:
		return false
	}
	return target.point == w.point || !slices.ContainsFunc(w.device.readers[w.point], func(other *watch) bool {
		return other.rule == target.rule && other.device == w.device && other.point == w.point
	})
}
