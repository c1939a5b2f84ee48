package rooms

import (
	"fmt"
	"hash/crc32"
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// maxDerivedID is how many characters of a location go into a room's id. It leaves space for a suffix within
// the site file's limit on the length of ids.
const maxDerivedID = 40

var notForID = regexp.MustCompile(`[^a-z0-9]+`)

// All returns the rooms that the site file lists, followed by rooms derived from the other devices' locations.
func All(listed []Config, devices []*devicedefs.Device, siteName string) []*Room {
	var all []*Room
	taken := map[string]bool{}
	for _, config := range listed {
		all = append(all, New(config, devices))
		taken[config.ID] = true
	}
	for _, device := range devices {
		taken[device.ID] = true
	}

	for _, location := range unlistedLocations(listed, devices) {
		config := Config{ID: freeID(location, taken), Name: DefaultName(location, siteName), Location: location, InletLimit: DefaultInletLimit}
		room := New(config, devices)
		if !room.Blank() {
			all = append(all, room)
			taken[room.ID] = true
		}
	}
	return all
}

// unlistedLocations returns the widest locations that neither lie in a listed room nor contain one. A site
// that gives no device a location is one room.
func unlistedLocations(listed []Config, devices []*devicedefs.Device) []string {
	hasLocation := func(device *devicedefs.Device) bool { return device.Location != "" }
	if len(listed) == 0 && !slices.ContainsFunc(devices, hasLocation) {
		return []string{""}
	}

	overlapsListed := func(area string) bool {
		return slices.ContainsFunc(listed, func(room Config) bool {
			return expression.Within(area, room.Location) || expression.Within(room.Location, area)
		})
	}

	var locations []string
	seen := map[string]bool{"": true}
	for _, device := range devices {
		levels := strings.Split(device.Location, "/")
		for depth := range levels {
			area := strings.Join(levels[:depth+1], "/")
			if overlapsListed(area) {
				continue
			}

			if !seen[area] {
				seen[area] = true
				locations = append(locations, area)
			}
			break
		}
	}
	return locations
}

// freeID makes an unused room id from a location, such as hall-a from "Hall A". A non-ASCII location, such as
// a Chinese one, also gets a checksum, so that its id does not depend on the order of the devices.
func freeID(location string, taken map[string]bool) string {
	id := notForID.ReplaceAllString(strings.ToLower(location), "-")
	id = strings.Trim(id[:min(len(id), maxDerivedID)], "-")

	isASCII := !strings.ContainsFunc(location, func(r rune) bool { return r > '~' })
	switch {
	case location == "":
		id = "room"
	case id == "" || !isASCII:
		id = strings.TrimSuffix("room-"+id, "-") + fmt.Sprintf("-%04x", uint16(crc32.ChecksumIEEE([]byte(location))))
	}

	free := id
	for number := 2; taken[free]; number++ {
		free = fmt.Sprintf("%s-%d", id, number)
	}
	return free
}

func lastLevel(location string) string { return location[strings.LastIndexByte(location, '/')+1:] }
