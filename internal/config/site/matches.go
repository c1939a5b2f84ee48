package site

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/rename"
	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// MatchChange describes a pattern whose text an edit did not change, but whose matches it did.
type MatchChange struct {
	Pattern
	Lost, Gained []string // by their ids after the edit
}

// ChangedMatches compares what the patterns match before and after an edit. A renamed device or
// point counts as the same one.
//
// New equipment is what a glob is for, so it is reported only where it would be written to, counted
// by an interlock, or silenced.
func ChangedMatches(before, after *Site) []MatchChange {
	c := comparison{
		before: newMatcher(before), after: newMatcher(after), renames: rename.Between(before.Devices, after.Devices),
		done: map[Pattern]MatchChange{},
	}
	c.earlier = map[Pattern]Pattern{}
	for _, p := range before.patterns() {
		renamed := c.translate(p)
		c.earlier[renamed] = p
		renamed.Text = p.Text // an edit by hand may have left it alone
		c.earlier[renamed] = p
	}

	var changes []MatchChange
	for _, p := range after.patterns() {
		old, existed := c.earlier[p]
		if !existed {
			continue
		}

		delete(c.earlier, p) // an expression may have it twice
		if change := c.compare(old, p); len(change.Lost)+len(change.Gained) > 0 {
			changes = append(changes, change)
		}
	}
	return changes
}

type comparison struct {
	before, after *matcher
	renames       rename.Map
	earlier       map[Pattern]Pattern     // as they were, by what they would be now
	done          map[Pattern]MatchChange // the devices of a profile repeat its patterns
}

// translate returns a pattern of the earlier site with the ids of the later one.
func (c *comparison) translate(p Pattern) Pattern {
	if p.home != "" {
		p.home = c.renames.Device(p.home)
		if p.Section == "alarms" {
			p.Item = c.renames.Alarm(p.Item)
		} else {
			p.Item = c.renames.ID(p.Item)
		}
	}
	p.Text = Renamed(p.Text, p.target, p.home, c.renames)
	return p
}

// Renamed updates the renamed ids in a reference or a pattern. Home is the device that a key without a device
// refers to, or "".
func Renamed(text string, target spec.Target, home string, m rename.Map) string {
	switch target {
	case spec.ToPoint, spec.ToWritablePoint, spec.ToOwnPoint:
		return m.Pattern(text, home)
	case spec.ToDevice:
		return m.Device(text)
	case spec.ToAlarm:
		return m.AlarmPattern(text, home)
	default:
		return text
	}
}

func (c *comparison) compare(old, now Pattern) MatchChange {
	shared := Pattern{Section: now.Section, Key: old.Text, Text: now.Text, target: now.target}
	isSiteWide := !now.isLocal()
	change, known := c.done[shared]
	if !known || !isSiteWide {
		change = c.difference(old, now)
	}
	if isSiteWide {
		c.done[shared] = change
	}

	change.Pattern = now
	return change
}

// guardingSections are the sections in which a pattern that starts to match new equipment is reported.
var guardingSections = []string{interlockSection.Name, scheduleSection.Name, windowSection.Name}

func (c *comparison) difference(old, now Pattern) MatchChange {
	matches := c.after.match(now)
	unexplained := make(map[string]bool, len(matches))
	for _, id := range matches {
		unexplained[id] = true
	}

	var change MatchChange
	for _, id := range c.before.match(old) {
		id = c.presentID(id, now.target)

		// Do not report a removed point as lost by its own device's patterns, since that is expected.
		if !unexplained[id] && (!now.isLocal() || c.after.has(id, now.target)) {
			change.Lost = append(change.Lost, id)
		}
		delete(unexplained, id)
	}

	for _, id := range matches {
		if unexplained[id] && (slices.Contains(guardingSections, now.Section) || c.existed(id, now.target)) {
			change.Gained = append(change.Gained, id)
		}
	}
	return change
}

func (c *comparison) presentID(id string, target spec.Target) string {
	if target == spec.ToAlarm {
		return c.renames.Alarm(id)
	}
	return c.renames.ID(id)
}

// existed reports whether the earlier site had a device or a point, by whatever id.
func (c *comparison) existed(id string, target spec.Target) bool {
	return slices.ContainsFunc(c.renames.Earlier(id, target == spec.ToAlarm), func(old string) bool { return c.before.has(old, target) })
}
