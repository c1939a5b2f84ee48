package rooms

import (
	"math"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Reserve says whether a room has enough cooling to survive the failure of a unit. It is "" while that is
// unknown.
type Reserve string

// The states of the reserve.
const (
	Redundant Reserve = "redundant" // any one unit may fail
	NoSpare   Reserve = "no_spare"
	Short     Reserve = "short"
)

// Lost reports whether the state calls for an alarm.
func (r Reserve) Lost() bool { return r == NoSpare || r == Short }

// Unit is a cooling unit at one moment.
type Unit struct {
	Device   *devicedefs.Device
	State    UnitState
	Runs     bool    // it is running, even if State is InMaintenance
	Capacity float64 // in kW; 0 if the site does not give it
}

// Cooling is a room's cooling at one moment.
type Cooling struct {
	Units []Unit
	// Running and Available count the units that are known to be running, and known to be available.
	Running, Available     int
	RunningKW, AvailableKW float64
	// Pending says that a unit has not been read yet, so the counts may still rise.
	Pending bool
	// RunningOpen says that Running may be too low, because a unit that is not offline has no good reading of
	// whether it runs.
	RunningOpen bool

	Load Figure // the kW that are needed, in a room that counts in kW
	// Needed is how many units the room needs, or 0 if that is not configured or is unknown. If the need is
	// given in kW, it is how many of the smallest available units it takes to carry the load.
	Needed int

	State Reserve
	// AtBest is the best state that the unread units and unknown loads still allow. It equals State when State
	// is known.
	AtBest Reserve
}

// Spare returns how many units may fail. It is negative when the room is short, and means nothing while
// Needed is 0.
func (c Cooling) Spare() int { return c.Available - c.Needed }

func (r *Room) readCooling(readings Readings, itPower Figure) Cooling {
	units := make([]Unit, len(r.Units))
	runningOpen := false
	for i, device := range r.Units {
		state := StateFrom(device, readings.Value)
		runningOpen = runningOpen || state == Ready || state == Unknown || state == Pending

		units[i] = Unit{Device: device, State: state, Runs: state == Running, Capacity: r.Capacities[device.ID]}
		if readings.InMaintenance(device.ID) {
			units[i].State = InMaintenance
		}
	}

	load := figureOf(nil)
	switch {
	case r.Need.ITPower:
		load = itPower
	case r.Need.KW > 0:
		load = Figure{Value: r.Need.KW, Quality: devicedefs.Good, Inputs: 1}
	}

	cooling := r.Need.assess(units, load)
	cooling.RunningOpen = runningOpen
	return cooling
}

// assess works out the reserve twice: from the units that are available, and as if the pending ones were too.
// The state is known if the two agree.
func (n Need) assess(units []Unit, load Figure) Cooling {
	c := Cooling{Units: units, Load: load}
	var available, hoped []Unit
	for _, unit := range units {
		if unit.Runs {
			c.Running++
			c.RunningKW = add(c.RunningKW, unit.Capacity)
		}
		if unit.State.Available() {
			available = append(available, unit)
			c.AvailableKW = add(c.AvailableKW, unit.Capacity)
		}
		if unit.State.Available() || unit.State == Pending {
			hoped = append(hoped, unit)
		}
	}
	c.Available = len(available)
	c.Pending = len(hoped) > len(available)
	if !n.Given() {
		return c
	}

	// If some power readings are bad, load.Value is the sum of the good ones, and so a lower bound of the
	// load.
	needed := n.unitsNeeded(available, units, load.Value)
	c.AtBest = reserveOf(len(hoped), n.unitsNeeded(hoped, units, load.Value))

	loadKnown := !n.InKW() || load.Known()
	if loadKnown && (!n.InKW() || !c.Pending) {
		c.Needed = needed
	}
	if c.AtBest == Short || loadKnown && c.AtBest == reserveOf(len(available), needed) {
		c.State = c.AtBest
	}
	return c
}

func reserveOf(available, needed int) Reserve {
	switch {
	case available > needed:
		return Redundant
	case available == needed:
		return NoSpare
	default:
		return Short
	}
}

// unitsNeeded returns how many units carry a load, taking the smallest available ones first. If those are not
// enough, the rest is counted in units of the room's largest size.
func (n Need) unitsNeeded(available, all []Unit, loadKW float64) int {
	if !n.InKW() {
		return n.Units
	}

	sizes := make([]float64, len(available))
	for i, unit := range available {
		sizes[i] = unit.Capacity
	}
	slices.Sort(sizes)

	missing := loadKW
	for i, size := range sizes {
		missing = add(missing, -size)
		if missing <= 0 {
			return i + 1
		}
	}

	largest := NoiseKW
	for _, unit := range all {
		largest = max(largest, unit.Capacity)
	}
	return len(sizes) + int(max(1, min(math.Ceil(missing/largest), math.MaxInt16)))
}
