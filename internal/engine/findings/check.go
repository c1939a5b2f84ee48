package findings

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
)

// check is a rule bound to one subject: a point, a device or a room. Its findings have its id.
type check struct {
	id      string
	rule    *Rule
	rank    int         // the rule's place in Config.Rules
	room    *rooms.Room // nil unless the measure is of a room
	members []member

	// ifSupply takes this check's place if its unit turns out to control its supply air. It is nil if that makes no
	// difference, and has no members if the rule then has nothing to measure.
	ifSupply *check
}

// member is one value that a check measures: a point, or a formula on a device.
type member struct {
	device *devicedefs.Device
	point  expression.Point // zero if the value is a formula
	value  *Formula

	while, like *Formula
	isAgainst   bool // it is on the other side of an Overlap
}

func (m member) hasPoint() bool { return m.point.Device != nil }

// measures reports whether the member's value is made from a meaning.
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

// bind returns a site's checks. Those that read the same points are next to each other, for the reader's cache.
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

// OwnDevices returns the devices of a room that are not in a smaller room within it, which has air of its own.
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
