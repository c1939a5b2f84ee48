package site

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
)

// The range of a room's inlet limit, in °C. It keeps a limit in °F from being taken for one in °C.
const (
	minInletLimit = 10
	maxInletLimit = 50
)

var (
	deviceCapacity = spec.NewKey("capacity", spec.Positive).Example("30")

	coolingNeeded  = spec.NewKey("needed", spec.Int(1, 10000))
	coolingLoad    = spec.NewKey("load", spec.Convert(spec.Text, parseLoad).As(spec.FormatWord)).Example(rooms.KeyITPower)
	coolingSection = spec.NewSection("cooling", coolingNeeded, coolingLoad)

	powerPoints       = spec.Each(spec.Pattern(spec.ToPoint))
	roomCooling       = spec.NewKey("cooling", spec.Nested(coolingSection))
	roomITPower       = spec.NewKey("it_power", powerPoints).Example("ups-*.output_power")
	roomFacilityPower = spec.NewKey("facility_power", powerPoints).Example("main-meter.total_power")
	roomInletLimit    = spec.NewKey("inlet_limit", spec.Convert(spec.Number, parseInletLimit)).Default(rooms.DefaultInletLimit)
	roomSection       = spec.NewSection("rooms",
		spec.ID, profile.Name, locationKey, roomCooling, roomITPower, roomFacilityPower, roomInletLimit, spec.Fold("more", profile.Was),
	)
	roomsKey = spec.NewKey("rooms", spec.Sections(roomSection))
)

func parseLoad(n yamlfile.Node, text string) (rooms.Need, bool) {
	if text == rooms.KeyITPower {
		return rooms.Need{ITPower: true}, true
	}

	kilowatts, err := devicedefs.ParseDecimal(text)
	if err != nil || kilowatts.Float() <= 0 {
		n.Mistake("mistake.room_load")
		return rooms.Need{}, false
	}
	return rooms.Need{KW: kilowatts.Float()}, true
}

func parseInletLimit(n yamlfile.Node, limit *devicedefs.Decimal) (float64, bool) {
	if limit.Float() < minInletLimit || limit.Float() > maxInletLimit {
		n.Mistake("mistake.room_inlet_limit", "least", minInletLimit, "most", maxInletLimit)
		return 0, false
	}
	return limit.Float(), true
}

func (l *loader) readCapacity(m spec.Map, device *devicedefs.Device) {
	capacity := deviceCapacity.Read(m)
	if capacity == nil {
		return
	}

	l.capacities[device.ID] = capacity.Float()
	if device.Kind != meaning.CoolingUnit && !l.pointsMissing {
		m.Get(deviceCapacity).Warn("mistake.capacity_kind", "device", device.ID)
	}
}

// readRooms reads the rooms section, and adds a device for each room's figures to the site. Rules and
// calculated points can then name those.
func (l *loader) readRooms() []rooms.Config {
	equipment := slices.Clip(l.site.Devices)
	scope := expression.NewScope(equipment)
	deviceIDs := map[string]bool{}
	for _, device := range equipment {
		for _, id := range append([]string{device.ID}, device.Was...) {
			deviceIDs[id] = true
		}
	}

	var configs []rooms.Config
	var earlier profile.EarlierIDs
	ids := yamlfile.IDs{}
	for _, m := range roomsKey.Read(l.top) {
		clean := m.Clean()
		id, _ := ids.Add(m.Need(spec.ID))
		if deviceIDs[id] {
			m.Get(spec.ID).Mistake("mistake.room_id_taken")
		}

		config := l.readRoom(m, scope)
		config.ID = id
		config.Was = earlier.Read(m, id)
		if !clean() || l.pointsMissing {
			l.pointsMissing = true // the room's own, so a rule that names one is not blamed too
			continue
		}

		room := rooms.New(config, equipment)
		checkNeed(roomCooling.Read(m), room)
		configs = append(configs, config)
		if room.Blank() {
			m.Get(spec.ID).Warn("mistake.room_empty", "room", id)
		}

		figures := room.NewFigures()
		if len(figures.Points) > 0 {
			l.site.Devices = append(l.site.Devices, figures)
		}
	}

	earlier.CheckUnused(func(id string) bool {
		_, isRoom := ids[id]
		return isRoom || deviceIDs[id]
	})
	return configs
}

func (l *loader) readRoom(m spec.Map, scope *expression.Scope) rooms.Config {
	config := rooms.Config{
		InFile:         true,
		Location:       l.readAlarmLocation(m.Get(locationKey)),
		Capacities:     l.capacities,
		InletLimit:     roomInletLimit.Read(m),
		ITPoints:       l.readPower(m, roomITPower, scope),
		FacilityPoints: l.readPower(m, roomFacilityPower, scope),
	}
	config.Name = profile.Name.ReadOr(m, rooms.DefaultName(config.Location, l.site.Name))

	cooling := roomCooling.Read(m)
	config.Need = coolingLoad.ReadOr(cooling, rooms.Need{Units: coolingNeeded.Read(cooling)})
	if cooling.Has(coolingNeeded) && cooling.Has(coolingLoad) {
		cooling.Get(coolingLoad).Mistake("mistake.room_needed_and_load")
	}
	return config
}

// checkNeed checks that a room has what its reserve is worked out from.
func checkNeed(m spec.Map, room *rooms.Room) {
	n := m.Get(coolingNeeded).Or(m.Get(coolingLoad))
	switch {
	case !room.Need.Given():
		return
	case len(room.Units) == 0:
		n.Mistake("mistake.room_no_units")
	case room.Need.ITPower && len(room.ITPower) == 0:
		n.Mistake("mistake.room_no_it_power")
	case room.Need.Units >= len(room.Units):
		n.Warn("mistake.room_never_spare", "units", len(room.Units))
	}

	var unrated, silent []string
	for _, unit := range room.Units {
		if room.Need.InKW() && room.Capacities[unit.ID] == 0 {
			unrated = append(unrated, unit.ID)
		}
		if !rooms.HasState(unit) {
			silent = append(silent, unit.ID)
		}
	}
	if len(unrated) > 0 {
		n.Mistake("mistake.room_no_capacity", "devices", firstFew(unrated))
	}
	if len(silent) > 0 {
		n.Warn("mistake.room_no_state", "devices", firstFew(silent))
	}
}

func firstFew(ids []string) string {
	const most = 5
	if len(ids) > most {
		return strings.Join(ids[:most], ", ") + ", …"
	}
	return strings.Join(ids, ", ")
}

// readPower returns the ids of the points that a power is the sum of, each once.
func (l *loader) readPower(m spec.Map, key *spec.Key[iter.Seq2[yamlfile.Node, string]], scope *expression.Scope) []string {
	var points []expression.Point
	var ids []string
	taken := map[expression.Point]bool{}
	for n, pattern := range key.Read(m) {
		for _, point := range l.matchPoints(n, pattern, scope) {
			unit := point.Definition().Unit
			if _, isPower := meaning.Convert(0, unit, "kW"); !isPower {
				n.Mistake("mistake.room_power_unit", "point", point.ID(), "unit", strconv.Quote(unit))
				break
			}

			if !taken[point] {
				taken[point] = true
				points = append(points, point)
				ids = append(ids, point.ID())
			}
		}
	}

	checkCountedOnce(m.Get(key), points, scope)
	return ids
}

// checkCountedOnce refuses a sum that has both a total and one of its parts. It only warns of a UPS beside a
// PDU, since the PDU may be on another feed.
func checkCountedOnce(n yamlfile.Node, points []expression.Point, scope *expression.Scope) {
	summed := map[expression.Point]bool{}
	firstOfKind := map[devicedefs.DeviceKind]string{}
	for _, point := range slices.Backward(points) {
		summed[point] = true
		firstOfKind[point.Device.Kind] = point.ID()
	}

	for _, total := range points {
		for _, part := range partsOf(total, scope) {
			if summed[part] {
				n.Mistake("mistake.room_power_twice", "total", total.ID(), "part", part.ID())
				return
			}
		}
	}

	ups, pdu := firstOfKind[meaning.UPS], firstOfKind[meaning.PDU]
	if ups != "" && pdu != "" {
		n.Warn("mistake.room_ups_and_pdu", "ups", ups, "pdu", pdu)
	}
}

// partsOf returns the points that a power includes: the other points of a device whose total it is, and those
// that it is calculated from. A difference does not include what it subtracts, so its inputs are left out.
func partsOf(total expression.Point, scope *expression.Scope) []expression.Point {
	var parts []expression.Point
	definition := total.Definition()
	for index, other := range total.Device.Points {
		if definition.Means == meaning.ActivePower && other.Means != meaning.ActivePower {
			parts = append(parts, expression.Point{Device: total.Device, Index: index})
		}
	}

	if definition.Calculated() && !strings.Contains(definition.Expr, " - ") {
		formula, err := scope.Formula(total)
		if err == nil { // checkCalculated reports the others
			parts = append(parts, formula.Inputs()...)
		}
	}
	return parts
}
