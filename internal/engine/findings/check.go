package findings

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
)

// check is a rule applied to one subject: a point, a device or a room. A finding has the id of the check that
// made it.
type check struct {
	id      string
	rule    *Rule
	rank    int         // the rule's place in Config.Rules
	room    *rooms.Room // nil unless the measure is of a room
	members []member

	// ifSupply is the check to use instead if the unit regulates its supply air and not its return air. It is
	// nil if the rule does not depend on that, and has no members if the rule does not apply to such a unit.
	ifSupply *check
}

// member is one value that a check measures: a point, or a formula on a device.
type member struct {
	device *devicedefs.Device
	point  expression.Point // zero if the value is a formula
	value  *Formula

	while, like *Formula
	isAgainst   bool // its formula is from Rule.Against, not Rule.Value
}

func (m member) hasPoint() bool { return m.point.Device != nil }

// measures reports whether the member's point, or an input of its formula, has the given meaning.
func (m member) measures(means devicedefs.Meaning) bool {
	if m.hasPoint() {
		return m.point.Definition().Means == means
	}
	return slices.Contains(m.value.inputs, means)
}

// evidence returns the points that show what was measured.
func (m member) evidence() []expression.Point {
	points := []expression.Point{m.point}
	if !m.hasPoint() {
		points = pointsOf(m.device, m.value.inputs...)
	}
	if m.like != nil {
		points = append(points, pointsOf(m.device, m.like.inputs...)...)
	}
	return points
}

// membersOf returns what a rule measures on a device, which is nothing if the device lacks a point that it needs.
func membersOf(rule *Rule, device *devicedefs.Device) []member {
	if !rule.Covers(device) {
		return nil
	}

	base := member{device: device, while: rule.While.firstFor(device), like: rule.Like.firstFor(device)}
	if len(rule.While) > 0 && base.while == nil || len(rule.Like) > 0 && base.like == nil {
		return nil
	}

	var members []member
	for _, point := range pointsOf(device, rule.Each...) {
		m := base
		m.point = point
		members = append(members, m)
	}
	for side, alternatives := range []Alternatives{rule.Value, rule.Against} {
		m := base
		m.value = alternatives.firstFor(device)
		m.isAgainst = side == 1
		if m.value != nil {
			members = append(members, m)
		}
	}
	return members
}

// bind applies the rules to a site's devices and rooms, and returns the checks. Checks that read the same
// points are adjacent, so that they hit the history reader's cache.
func bind(rules []*Rule, devices []*devicedefs.Device, all []*rooms.Room) []*check {
	var checks []*check
	bound := map[*devicedefs.Device]bool{}
	addDevices := func(devices []*devicedefs.Device) {
		for _, device := range devices {
			if !bound[device] && device.Kind != meaning.Room {
				bound[device] = true
				checks = append(checks, deviceChecks(rules, device)...)
			}
		}
	}

	for _, room := range all {
		devices := OwnDevices(room, all)
		addDevices(devices)
		checks = append(checks, roomChecks(rules, room, devices)...)
	}
	addDevices(devices)
	return checks
}

// OwnDevices returns a room's devices, except those in a smaller room inside it, whose air is separate.
func OwnDevices(room *rooms.Room, all []*rooms.Room) []*devicedefs.Device {
	return slices.DeleteFunc(slices.Clone(room.Devices), func(device *devicedefs.Device) bool {
		return rooms.Of(all, device).Location != room.Location
	})
}

func deviceChecks(rules []*Rule, device *devicedefs.Device) []*check {
	var checks []*check
	for rank, rule := range rules {
		if rule.Measure.OfRoom() {
			continue
		}

		for _, m := range membersOf(rule, device) {
			subject := device.ID
			if m.hasPoint() {
				subject = m.point.ID()
			}

			c := &check{id: rule.ID + "." + subject, rule: rule, rank: rank, members: []member{m}}
			if !m.hasPoint() && m.measures(meaning.ReturnAirTemperatureSetpoint) && hasBothSetpoints(device) {
				c.ifSupply = &check{id: c.id, rule: rule, rank: rank}
				if m.value = rule.Value.forSupplyControl().firstFor(device); m.value != nil {
					c.ifSupply.members = []member{m}
				}
			}
			checks = append(checks, c)
		}
	}
	return checks
}

func roomChecks(rules []*Rule, room *rooms.Room, devices []*devicedefs.Device) []*check {
	var checks []*check
	for rank, rule := range rules {
		if !rule.Measure.OfRoom() {
			continue
		}

		c := &check{id: rule.ID + "." + room.ID, rule: rule, rank: rank, room: room}
		for _, device := range devices {
			c.members = append(c.members, membersOf(rule, device)...)
		}

		if len(c.members) > 1 || len(c.members) == 1 && rule.Measure == Highest {
			checks = append(checks, c)
		}
	}
	return checks
}

// devicesOf returns the members' devices, each once. A device's members must be next to each other.
func devicesOf(members []member) []*devicedefs.Device {
	devices := make([]*devicedefs.Device, len(members))
	for i, m := range members {
		devices[i] = m.device
	}
	return slices.Compact(devices)
}
