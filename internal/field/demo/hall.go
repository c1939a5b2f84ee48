// Package demo simulates a data hall: air conditioners, a PLC and an energy meter behind real
// Modbus framing, and a UPS and PDUs behind real SNMP agents, all on loopback ports.
package demo

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"sync"
	"text/template"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/field/sim"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/poller"
)

const (
	stepLength = time.Second
	thinkTime  = 8 * time.Millisecond // between a request and its reply
)

//go:embed site.yaml.tmpl
var siteTemplate string

// Hall is a running simulation.
type Hall struct {
	siteYAML []byte
	lines    []*wire.Line
	stop     context.CancelFunc
	running  sync.WaitGroup
}

// Start serves the hall's equipment until Close, or until ctx is done. If past is not nil, Start first fills
// its stores with two months of generated readings and alarms.
func Start(ctx context.Context, past *Past) (*Hall, error) {
	described, err := describe()
	if err != nil {
		return nil, err
	}

	equipment, err := prepare(ctx, described, past, time.Now())
	if err != nil {
		return nil, err
	}

	ctx, stop := context.WithCancel(ctx)
	h := &Hall{stop: stop}
	addresses := make(map[string]string)
	for _, bus := range described.Buses {
		if addresses[bus.ID], err = h.serve(bus, equipment); err != nil {
			break
		}
	}

	if err == nil {
		err = equipment.power.serve(ctx, addresses)
	}
	if err == nil {
		h.siteYAML, err = render(addresses)
	}
	h.running.Go(func() { h.run(ctx, equipment) })
	if err != nil {
		h.Close()
		return nil, fmt.Errorf("start the demo hall: %w", err)
	}
	return h, nil
}

// prepare returns the hall as its story leaves it at the time now. If past is not nil, it records that story.
func prepare(ctx context.Context, described *site.Site, past *Past, now time.Time) (*model, error) {
	from := now.Add(-time.Hour)
	if past != nil {
		from = now.Add(-eras[0].age)
	}

	m, err := newModel(described, from, now)
	if err != nil {
		return nil, err
	}

	if past == nil {
		m.show() // gives the probe that sticks a reading to stick at
		newStory(m, from).skip()
	} else if err := past.record(ctx, m, described); err != nil {
		return nil, fmt.Errorf("make the demo's history: %w", err)
	}

	m.step(now)
	return m, nil
}

// SiteYAML returns the site file by which a server polls the hall.
func (h *Hall) SiteYAML() []byte { return bytes.Clone(h.siteYAML) }

// Close stops the simulation and closes its ports.
func (h *Hall) Close() {
	h.stop()
	h.running.Wait()
}

// describe parses the demo's own site file, so that the simulated devices match the polled ones. It uses
// placeholder ports, because the real ones are not known yet.
func describe() (*site.Site, error) {
	text, err := render(map[string]string{
		"row-1": "127.0.0.1:1", "row-2": "127.0.0.1:2", "plant": "127.0.0.1:3", "power": "127.0.0.1:4",
		"ups-1": "127.0.0.1:5", "pdu-1": "127.0.0.1:6", "pdu-2": "127.0.0.1:7",
	})
	if err != nil {
		return nil, err
	}
	return site.Parse("demo.yaml", text)
}

func render(addresses map[string]string) ([]byte, error) {
	var text bytes.Buffer
	err := template.Must(template.New("site").Parse(siteTemplate)).Execute(&text, addresses)
	return text.Bytes(), err
}

func (h *Hall) serve(bus poller.Bus, equipment *model) (address string, err error) {
	var onBus []*sim.Device
	for _, device := range equipment.devices {
		if device.Definition().Bus == bus.ID {
			onBus = append(onBus, device)
		}
	}

	line, err := wire.NewLine(wire.Config{
		Mode: bus.Link.Mode, Handler: sim.Units(onBus...), Baud: bus.Link.Baud, Format: bus.Link.Format, Think: thinkTime,
	})
	if err != nil {
		return "", err
	}

	h.lines = append(h.lines, line)
	listening, err := line.Listen("127.0.0.1:0")
	if err != nil {
		return "", err
	}
	return listening.String(), nil
}

func (h *Hall) run(ctx context.Context, equipment *model) {
	ticker := time.NewTicker(stepLength)
	defer ticker.Stop()
	for {
		select {
		case now := <-ticker.C:
			equipment.step(now)
		case <-ctx.Done():
			for _, line := range h.lines {
				line.Close()
			}
			return
		}
	}
}
