package rooms

import (
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

// The cooling alarm clears or drops a level only once a measured load is below the limit by the fraction
// loadDeadband, or has been below it by any amount for loadSettleTime.
const (
	loadDeadband   = 0.02
	loadSettleTime = time.Minute
)

var alarmLevels = map[Reserve]alarm.CoolingLevel{
	Redundant: alarm.CoolingRedundant,
	NoSpare:   alarm.CoolingNoSpare,
	Short:     alarm.CoolingShort,
}

// Cooled returns the Room.Figures device of each room that has a cooling requirement, and so a cooling alarm.
func Cooled(rooms []*Room) []*devicedefs.Device {
	var devices []*devicedefs.Device
	for _, room := range rooms {
		if room.Need.Given() {
			devices = append(devices, room.Figures)
		}
	}
	return devices
}

// Condition returns the input for the room's cooling alarm. SteadyFor is how long the state of the cooling
// reserve has been unchanged.
func (s Status) Condition(steadyFor time.Duration) alarm.CoolingCondition {
	c := s.Cooling
	condition := alarm.CoolingCondition{Least: alarmLevels[c.AtBest], Most: alarm.CoolingShort, Open: c.State == "", Provisional: c.Pending}

	load := c.Load
	if s.Need.ITPower && steadyFor < loadSettleTime {
		load.Value *= 1 + loadDeadband
	}
	if withMargin := s.Need.assess(c.Units, load).State; withMargin != "" {
		condition.Most = alarmLevels[withMargin]
	}

	if c.AtBest.Lost() && !c.Pending {
		condition.Detail = c.Summary()
	}
	return condition
}

// Summary says what cooling is available against what is needed.
func (c Cooling) Summary() i18n.Message {
	if !c.Load.Exists() {
		return i18n.NewMessage("room.summary.units", "available", c.Available, "all", len(c.Units), "needed", c.Needed)
	}

	id := "room.summary.kw"
	if !c.Load.Known() {
		id = "room.summary.kw_open"
	}
	whole := func(kilowatts float64) string { return strconv.FormatFloat(kilowatts, 'f', 0, 64) }
	return i18n.NewMessage(id, "available", c.Available, "all", len(c.Units), "capacity", whole(c.AvailableKW), "load", whole(c.Load.Value))
}
