package profile

import (
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// FitKeys are the keys of a device that Fit reads.
var FitKeys = [...]string{"protocol", "without", "groups", "points", "summary", "trend"}

// Fitted is a profile with one device's changes. Devices with the same changes share it.
type Fitted struct {
	Profile  *devicedefs.Profile
	Protocol devicedefs.Protocol
	Points   []*devicedefs.Point
	Formulas map[string]yamlfile.Node // the place of each readable expr, by key
	Rules    []Rule
	Alarms   []devicedefs.AlarmRule // the same as Rules, without their places
}

// Fit applies a device's entry in a site file to the profile.
func (d *Definition) Fit(device yamlfile.Map) *Fitted {
	parts := newAssembly(d, ReadProtocol(device.Get("protocol"), d.Protocol))
	parts.inherit(device.Get("without"))
	parts.readGroups(device.Get("groups"))
	parts.readPoints(device.Get("points"))

	own := *d.Profile
	own.Groups = parts.groups
	own.Summary = parts.readKeys(device.Get("summary"), d.Summary)
	own.Trend = parts.readKeys(device.Get("trend"), d.Trend)
	own.Alignment = slices.DeleteFunc(slices.Clone(d.Alignment), func(key string) bool { return parts.absent[key] != "" })
	own.Ascending = slices.DeleteFunc(slices.Clone(d.Ascending), func(pair [2]string) bool {
		return parts.absent[pair[0]] != "" || parts.absent[pair[1]] != ""
	})
	return &Fitted{
		Profile: &own, Protocol: parts.protocol, Points: slices.Concat(parts.split()), Formulas: parts.formulas,
		Rules: parts.rules, Alarms: Plain(parts.rules),
	}
}

// Rounds sorts the points by how often they are read. A group is never quicker than its device.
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
		calculated.Interval = rounds[0].Interval // it follows that round
	}
	return append(rounds, calculated)
}
