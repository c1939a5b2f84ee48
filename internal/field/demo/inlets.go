package demo

import (
	"fmt"
	"time"

	"github.com/coilwatch/coilwatch/internal/field/sim"
)

// rack is where an inlet probe is, and how much exhaust air reaches it.
type rack struct {
	x, y float64 // on the floor plan, in % of its width and height
	// recirculation is the share of exhaust in its inlet air while the hall has enough cooling.
	recirculation float64
}

// racks lists the probes from rack 1. Exhaust gets round the ends of the rows, and most of all to rack 4,
// which is beside the plant room's door.
var racks = [...]rack{
	{15, 44, 0.21}, {31, 44, 0.12}, {47, 44, 0.17}, {63, 44, 0.34},
	{15, 56, 0.19}, {31, 56, 0.10}, {47, 56, 0.14}, {63, 56, 0.25},
}

const (
	exhaustRise = 7.0 // K by which a rack's exhaust is warmer than the return air, at the usual load
	stuckRack   = 5   // the index of the rack whose probe can stick
)

// inlets is the module to which the racks' probes are wired.
type inlets struct {
	device *sim.Device
	faults faults
	temps  [len(racks)]float64
}

func newInlets(device *sim.Device) *inlets {
	probes := &inlets{device: device, faults: faults{}}
	for i := range probes.temps {
		probes.temps[i] = 21
	}
	return probes
}

func rackKey(index int) string { return fmt.Sprintf("rack%d_temp", index+1) }

// follow moves the probes towards the air that reaches them: the supply air of the nearest units, mixed
// with exhaust. A rack gets more exhaust while the units near it stand still, or the hall lacks cooling.
func (p *inlets) follow(cracs []*crac, room *air, at moment, length time.Duration) {
	for i, place := range racks {
		var weights, blowing, supply, warm float64
		for _, unit := range cracs {
			dx, dy := unit.x-place.x, (unit.y-place.y)/2 // the plan is twice as wide as it is high
			weight := 1 / (dx*dx + dy*dy)
			weights += weight
			warm += weight * unit.returnTemp
			if unit.running {
				blowing += weight
				supply += weight * unit.supplyTemp
			}
		}

		target := warm / weights
		if blowing > 0 {
			exhaust := min(1, place.recirculation*weights/blowing+room.shortfall/2)
			target = (1-exhaust)*supply/blowing + exhaust*(target+exhaustRise*at.itPower/usualITPower)
		}
		p.temps[i] = approach(p.temps[i], target, length, 40*time.Second)
	}
}

func (p *inlets) show(room *air, at moment) {
	var mean float64
	for i, temperature := range p.temps {
		mean += temperature / float64(len(p.temps))
		if i != stuckRack || !p.faults[stuckProbe] {
			p.device.SetNumber(rackKey(i), temperature+at.noise(0.15))
		}
	}
	p.device.SetNumber("inlet_humidity", room.humidityAt(mean)+at.noise(0.2))
}
