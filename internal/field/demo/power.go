package demo

import (
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
	"github.com/coilwatch/coilwatch/internal/field/snmp/identify"
)

const (
	wattsPerPhase = 53_000 // of the UPS at full load
	upsEfficiency = 0.95
	newBattery    = 42.0 // kWh
	chargerPower  = 12.0 // kW
	outletsPerPDU = 8
	spareOutlet   = 7 // switched off
)

// phaseShares is how the hall's load is spread over the three phases.
var phaseShares = [...]float64{0.345, 0.325, 0.33}

// power is the UPS and the rack PDUs that it feeds, each behind an SNMP agent of its own.
type power struct {
	devices map[string]*agent.Device
	ups     *agent.Device
	pdus    []*pdu

	mainsOff  bool
	onBattery time.Duration
	charge    float64 // from 0 to 1
}

type pdu struct {
	*agent.Device
	// outlets is what each outlet draws at the hall's usual load, in watts.
	outlets [outletsPerPDU]float64
	energy  float64 // kWh
}

func newPower(hall *site.Site) (*power, error) {
	p := &power{devices: map[string]*agent.Device{}, charge: 1}
	for _, bus := range hall.AllBuses() {
		settings, isSNMP := bus.Settings.(snmp.Settings)
		for _, definition := range hall.Devices {
			if !isSNMP || definition.Bus != bus.ID {
				continue
			}
			if err := p.add(definition, settings); err != nil {
				return nil, err
			}
		}
	}
	return p, nil
}

func (p *power) add(definition *devicedefs.Device, settings snmp.Settings) error {
	card, err := agent.New(settings)
	if err != nil {
		return err
	}
	model, err := profile.Load(definition.Profile.ID)
	if err != nil {
		return err
	}

	device := card.Add(definition)
	identify.Introduce(card, model)
	p.devices[definition.ID] = device
	if definition.Kind == "ups" {
		p.ups = device
		return device.Set("model", "Simulated 160 kW UPS")
	}

	p.pdus = append(p.pdus, newPDU(device, float64(len(p.pdus))))
	err = errors.Join(device.Set("model", "Simulated rack PDU"), device.Set(fmt.Sprintf("outlet_%d_on", spareOutlet), "false"))
	for outlet := 1; outlet <= outletsPerPDU; outlet++ {
		name := fmt.Sprintf("srv-%d%02d", len(p.pdus), outlet)
		if outlet == spareOutlet {
			name = "spare"
		}
		err = errors.Join(err, device.Set(fmt.Sprintf("outlet_%d_name", outlet), name))
	}
	return err
}

// serve listens on loopback until ctx is done, and adds each device's address by its id.
func (p *power) serve(ctx context.Context, addresses map[string]string) (err error) {
	for id, device := range p.devices {
		if addresses[id], err = device.Listen(ctx, "127.0.0.1:0"); err != nil {
			return err
		}
	}
	return nil
}

// batteryCapacity returns what a full battery holds, in kWh. It has been failing for the last three weeks.
func batteryCapacity(at moment) float64 {
	const decline, loss = 21 * day, 0.35
	return newBattery * (1 - loss*clamp(1+float64(at.age)/float64(decline), 0, 1))
}

// charging returns the power that goes into the battery, in kW. It is negative while the battery carries the load.
func (p *power) charging(at moment) float64 {
	switch {
	case p.mainsOff:
		return -at.itPower / upsEfficiency
	case p.charge < 1:
		return chargerPower
	}
	return 0
}

// input returns what the UPS draws from the mains, in kW.
func (p *power) input(at moment) float64 { return at.itPower/upsEfficiency + p.charging(at) }

// carry moves the battery and the PDUs' counters on by one short step.
func (p *power) carry(at moment, length time.Duration) {
	p.charge = clamp(p.charge+p.charging(at)*length.Hours()/batteryCapacity(at), 0, 1)
	if p.mainsOff {
		p.onBattery += length
	}

	for _, rack := range p.pdus {
		rack.energy += rack.watts(at) / 1000 * length.Hours()
	}
}

func (p *power) show(at moment) {
	for _, rack := range p.pdus {
		rack.show(at)
	}
	p.showBattery(at)

	input := 1000 * p.input(at) / float64(len(phaseShares))
	for i, share := range phaseShares {
		set := func(format string, value float64) { p.ups.SetNumber(fmt.Sprintf(format, i+1), value) }

		output := 1000 * at.itPower * share
		set("output_l%d_voltage", 230)
		set("output_l%d_current", output/230/powerFactor)
		set("output_l%d_power", output)
		set("output_l%d_load", 100*output/wattsPerPhase)

		mains := 230 + 1.5*at.wave(2*time.Minute, float64(i)) // as at the meter
		set("input_l%d_current", input/mains)
		if p.mainsOff {
			mains = 0
		}
		set("input_l%d_voltage", mains)
		set("input_l%d_power", input)
		set("input_l%d_frequency", 50*min(mains, 1))
		set("bypass_l%d_voltage", mains)
	}
}

func (p *power) showBattery(at moment) {
	charging := p.charging(at)
	volts := 432 - 40*(1-p.charge) + charging/8

	p.ups.SetNumber("battery_charge", 100*p.charge)
	p.ups.SetNumber("battery_runtime", 60*p.charge*batteryCapacity(at)*upsEfficiency/at.itPower)
	p.ups.SetNumber("battery_voltage", volts)
	p.ups.SetNumber("battery_current", 1000*charging/volts)
	p.ups.SetNumber("battery_temp", 20+at.outdoor/7)
	p.ups.SetNumber("time_on_battery", p.onBattery.Seconds())
}

func (p *power) id() string { return p.ups.Definition().ID }

// setFault starts or ends the loss of the UPS's feed.
func (p *power) setFault(_ string, isActive bool) {
	const normal, battery = 3, 5 // upsOutputSource of RFC 1628

	p.mainsOff = isActive
	p.onBattery = 0
	p.ups.SetNumber("state", normal)
	if isActive {
		p.ups.SetNumber("state", battery)
	}
}

// newPDU returns the PDU of a rack, numbered from 0. Most of the hall's racks have no metered PDU.
func newPDU(device *agent.Device, number float64) *pdu {
	rack := &pdu{Device: device, energy: 9200 + 1370*number}
	for i := range rack.outlets {
		if i+1 != spareOutlet {
			rack.outlets[i] = 280 - 50*number + 80*math.Sin(2.4*(number*outletsPerPDU+float64(i+1)))
		}
	}
	return rack
}

// watts returns what the rack draws. Its servers are as busy as the hall's.
func (r *pdu) watts(at moment) float64 {
	var usual float64
	for _, outlet := range r.outlets {
		usual += outlet
	}
	return usual * at.itPower / usualITPower
}

func (r *pdu) show(at moment) {
	const volts = 230

	for i, usual := range r.outlets {
		drawn := usual * (at.itPower/usualITPower + at.noise(0.01))
		r.SetNumber(fmt.Sprintf("outlet_%d_power", i+1), drawn)
		r.SetNumber(fmt.Sprintf("outlet_%d_current", i+1), drawn/volts/powerFactor)
	}

	watts := r.watts(at)
	r.SetNumber("inlet_1_power", watts)
	r.SetNumber("inlet_1_va", watts/powerFactor)
	r.SetNumber("inlet_1_energy", r.energy)
	r.SetNumber("phase_1_power", watts)
	r.SetNumber("phase_1_current", watts/volts/powerFactor)
}
