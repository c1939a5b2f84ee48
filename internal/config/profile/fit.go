package profile

import (
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Changes is a comparable key for the changes that a device makes to its profile. It is equal for devices that
// make no changes, and for those that share their changes through YAML aliases.
type Changes struct {
	values [6]yamlfile.Identity
	rows   string // by value, as many devices list the same
}

// ChangesOf returns the Changes of a device in a site file.
func ChangesOf(device spec.Map) Changes {
	var changes Changes
	for i, key := range [len(changes.values)]spec.Named{withoutKey, summaryKey, trendKey, protocolName, groupsKey, pointsName} {
		changes.values[i] = device.Get(key).Identity()
	}
	changes.rows = describeRows(device)
	return changes
}

// ListsNoPoints reports whether a device's list of points is missing or empty, as opposed to wrong.
func ListsNoPoints(device spec.Map) bool {
	return device.Lacks(pointsName) || (device.Has(pointsName) && len(device.Get(pointsName).List()) == 0)
}

// OnlyCalculates reports whether each of the points that a device lists has an expr.
func OnlyCalculates(device yamlfile.Node) bool {
	points := device.Peek(pointsName.Name())
	isPolled := func(point yamlfile.Node) bool { return !point.Peek(pointExpr.Name()).Present() }
	return points.Len() > 0 && !slices.ContainsFunc(points.List(), isPolled)
}

// For returns the profile for a device of a driver. That may differ from the profile's own driver
// if the profile has only calculated points.
func (d *Definition) For(other *Driver) *Definition {
	if other == d.Driver {
		return d
	}

	adapted := *d
	adapted.Driver = other
	adapted.Model = other.None().Model
	return &adapted
}

// Fitted is a profile with one device's changes. Devices with the same Changes share it.
type Fitted struct {
	Profile  *devicedefs.Profile
	Protocol devicedefs.Protocol
	Points   []*devicedefs.Point
	Formulas map[string]yamlfile.Node // where each valid expr is, by the point's key
	Rows     []TableRows              // for each of the profile's tables, in order
	Rules    []Rule
	Alarms   []devicedefs.AlarmRule // the same as Rules, without their places in files
}

// FitAlone is Fit for a map that has only DeviceKeys, and is not part of a site file.
func (d *Definition) FitAlone(changes yamlfile.Node) *Fitted {
	return d.Fit(d.Driver.changes.Open(changes))
}

// Fit applies a device's entry in a site file to the profile.
func (d *Definition) Fit(device spec.Map) *Fitted {
	b := newBuilder(d, d.readProtocol(device))
	b.inherit(device)
	b.readGroups(device)
	b.readPoints(device)
	b.linkPoints(device)

	own := *d.Profile
	own.Groups = b.groups
	own.Summary = b.readKeys(device, summaryKey, d.Summary)
	own.Trend = b.readKeys(device, trendKey, d.Trend)
	own.Alignment = slices.DeleteFunc(slices.Clone(d.Alignment), b.lacks)
	own.Ascending = slices.DeleteFunc(slices.Clone(d.Ascending), func(pair [2]string) bool {
		return b.lacks(pair[0]) || b.lacks(pair[1])
	})

	return &Fitted{
		Profile: &own, Protocol: b.protocol, Points: slices.Concat(b.split()), Formulas: b.formulas,
		Rows: b.rows, Rules: b.rules, Alarms: Plain(b.rules),
	}
}

// Rounds groups the points by how often they are read. No group is read more often than its device.
func (f *Fitted) Rounds(interval time.Duration) []devicedefs.Round {
	intervals := map[string]time.Duration{}
	for _, group := range f.Profile.Groups {
		intervals[group.Key] = group.Interval
	}
	members := map[time.Duration][]int{}
	calculated := devicedefs.Round{Interval: interval, Calculated: true}
	for i, point := range f.Points {
		if point.Calculated() {
			calculated.Points = append(calculated.Points, i)
			continue
		}
		if point.Command {
			continue
		}
		every := max(interval, intervals[point.Group])
		members[every] = append(members[every], i)
	}
	var rounds []devicedefs.Round
	for _, every := range slices.Sorted(maps.Keys(members)) {
		rounds = append(rounds, devicedefs.Round{Interval: every, Points: members[every]})
	}
	if len(calculated.Points) == 0 {
		return rounds
	}
	if len(rounds) > 0 {
		calculated.Interval = rounds[0].Interval // they are calculated after the quickest round
	}
	return append(rounds, calculated)
}
