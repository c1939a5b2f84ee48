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
	wattsPerPhase = 10_000 // of the UPS at full load
	upsEfficiency = 0.95
	batteryWh     = 9000
	chargerWatts  = 2500
	outletsPerPDU = 8
	spareOutlet   = 7 // switched off
)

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
	energy float64 // kWh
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
		return device.Set("model", "Simulated 30 kW UPS")
	}

	p.pdus = append(p.pdus, &pdu{Device: device, energy: 9200 + 1370*float64(len(p.pdus))})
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

func (p *power) step(at moment) {
	// Each PDU is on a phase of its own. The rest of the load is racks without a metered PDU.
	phases := [...]float64{4100 * at.load, 3700 * at.load, 4400 * at.load}
	for i, rack := range p.pdus {
		phases[i%len(phases)] += rack.step(at, float64(i))
	}

	var watts float64
	for _, phase := range phases {
		watts += phase
	}
	charging := p.stepBattery(at, watts)

	for i, output := range phases {
		set := func(format string, value float64) { p.ups.SetNumber(fmt.Sprintf(format, i+1), value) }
		mains := 230 + 1.5*at.wave(2*time.Minute, float64(i)) // as at the meter
		input := (watts/upsEfficiency + charging) / float64(len(phases))
		set("output_l%d_voltage", 230)
		set("output_l%d_current", output/230/powerFactor)
		set("output_l%d_power", output)
		set("output_l%d_load", 100*output/wattsPerPhase)
		set("input_l%d_current", input/mains)
		if p.mainsOff {
			mains, input = 0, 0
			set("input_l%d_current", 0)
		}
		set("input_l%d_voltage", mains)
		set("input_l%d_power", input)
		set("input_l%d_frequency", 50*min(mains, 1))
		set("bypass_l%d_voltage", mains)
	}
}

// stepBattery returns the power that goes into the battery, which is negative while it carries the load.
func (p *power) stepBattery(at moment, watts float64) float64 {
	charging := min(chargerWatts, (1-p.charge)*batteryWh/at.length.Hours())
	p.onBattery += at.length
	if p.mainsOff {
		charging = -watts / upsEfficiency
	} else {
		p.onBattery = 0
	}

	volts := 432 - 40*(1-p.charge) + charging/1000
	p.ups.SetNumber("battery_charge", 100*p.charge)
	p.ups.SetNumber("battery_runtime", 60*p.charge*batteryWh*upsEfficiency/watts)
	p.ups.SetNumber("battery_voltage", volts)
	p.ups.SetNumber("battery_current", charging/volts)
	p.ups.SetNumber("battery_temp", 22+3*at.load)
	p.ups.SetNumber("time_on_battery", p.onBattery.Seconds())
	p.charge = max(0, p.charge+charging*at.length.Hours()/batteryWh)
	return charging
}

func (p *power) id() string { return p.ups.Definition().ID }

// suffer starts or ends a simulated power cut.
func (p *power) suffer(_ string, begins bool) {
	const normal, battery = 3, 5 // upsOutputSource of RFC 1628
	p.mainsOff = begins
	p.ups.SetNumber("state", normal)
	if begins {
		p.ups.SetNumber("state", battery)
	}
}

// step returns the power that the rack draws, in watts.
func (r *pdu) step(at moment, phase float64) float64 {
	const volts = 230
	var watts float64
	for outlet := 1; outlet <= outletsPerPDU; outlet++ {
		server := phase*outletsPerPDU + float64(outlet)
		drawn := (240 - 45*phase + 70*math.Sin(2.4*server)) * (0.55 + at.load + 0.05*at.wave(3*time.Minute, server))
		if outlet == spareOutlet {
			drawn = 0
		}
		r.SetNumber(fmt.Sprintf("outlet_%d_power", outlet), drawn)
		r.SetNumber(fmt.Sprintf("outlet_%d_current", outlet), drawn/volts/powerFactor)
		watts += drawn
	}

	r.energy += watts / 1000 * at.length.Hours()
	r.SetNumber("inlet_1_power", watts)
	r.SetNumber("inlet_1_va", watts/powerFactor)
	r.SetNumber("inlet_1_energy", r.energy)
	r.SetNumber("phase_1_power", watts)
	r.SetNumber("phase_1_current", watts/volts/powerFactor)
	return watts
}
