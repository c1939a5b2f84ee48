package alarm

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// updateCause keeps the lists of alarms that suppress others, and touches those that they affect.
// An alarm that is hidden by an operator or a window hides nothing, so a chain of causes always
// ends in an alarm that is shown.
func (e *Engine) updateCause(cause *entry) {
	w := cause.watch
	explains := len(w.rule.Suppresses) > 0 && cause.Active && !cause.setAside() && w.window() == ""
	if explains == cause.explains {
		return
	}
	cause.explains = explains
	revisit := func(a *entry) {
		if a != nil && a.Active && (a.SuppressedBy == cause.ID || explains && a.SuppressedBy == "" && cause.covers(a)) {
			e.touch(a)
		}
	}
	list := &e.causes
	if w.origin == deviceRule {
		list = &w.device.causes
		for _, other := range e.watches[w.device.ID] {
			revisit(other.entry)
		}
	} else {
		for _, a := range e.entries {
			revisit(a)
		}
	}
	if *list = slices.DeleteFunc(*list, func(a *entry) bool { return a == cause }); explains {
		*list = append(*list, cause)
	}
}

// suppression returns the alarm or else the maintenance window that hides an entry.
func (e *Engine) suppression(a *entry) (cause, window string) {
	if !a.Active || a.setAside() {
		return "", ""
	}
	if window := a.watch.window(); window != "" {
		return "", window
	}
	lists := [2][]*entry{nil, e.causes}
	if a.watch.device != nil {
		lists[0] = a.watch.device.causes
	}
	for _, causes := range lists {
		for _, candidate := range causes {
			if (cause == "" || candidate.ID == a.SuppressedBy) && candidate.covers(a) && !e.leadsTo(candidate, a) {
				cause = candidate.ID
			}
		}
	}
	return cause, ""
}

// leadsTo reports whether a chain of causes that starts at from reaches to.
func (e *Engine) leadsTo(from, to *entry) bool {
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
		return w.near(target) && expression.Glob(pattern, target.rule.ID)
	})
}

// near reports whether a site rule that names the target's rule means this one of its alarms. A rule
// on a point means the same point where the other rule watches that, and else the same device.
func (w *watch) near(target *watch) bool {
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
