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

	equipment, err := newModel(described, time.Now())
	if err != nil {
		return nil, err
	}

	ctx, stop := context.WithCancel(ctx)
	h := &Hall{stop: stop}
	err = h.listen(ctx, described, equipment)
	if err == nil {
		err = h.catchUp(ctx, equipment, past)
	}

	h.running.Go(func() { h.run(ctx, equipment) })
	if err != nil {
		h.Close()
		return nil, fmt.Errorf("start the demo hall: %w", err)
	}
	return h, nil
}

// listen opens the equipment's ports, and writes them into the site file.
func (h *Hall) listen(ctx context.Context, described *site.Site, equipment *model) (err error) {
	addresses := make(map[string]string)
	for _, bus := range described.Buses {
		if addresses[bus.ID], err = h.serve(bus, equipment); err != nil {
			return err
		}
	}
	if err := equipment.power.serve(ctx, addresses); err != nil {
		return err
	}

	h.siteYAML, err = render(addresses)
	return err
}

// catchUp brings the equipment to the state in which its simulated past leaves it. If past is not nil, it also
// records that history.
func (h *Hall) catchUp(ctx context.Context, equipment *model, past *Past) error {
	if past == nil {
		equipment.skipStory()
		return nil
	}

	// Record the past with the real port numbers. A counter whose device changes address is treated as a new
	// counter.
	polled, err := site.Parse("demo.yaml", h.siteYAML)
	if err != nil {
		return err
	}
	return past.record(ctx, equipment, polled, twoMonths)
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
