package commission

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// How long a scan waits for each unit by default. A gateway gets longer, because it has its own timeout to
// run through.
const (
	serialWait  = 250 * time.Millisecond
	networkWait = time.Second
)

// sweepBatch is how many units are asked with one setting before the next is tried.
const sweepBatch = 4

// The settings of a sweep, the most usual first.
var (
	sweepBauds   = []int{9600, 19200, 38400, 4800, 115200, 57600, 2400, 1200}
	sweepFormats = []string{"8N2", "8E1", "8N1", "8O1", "7E1", "7O1"}
)

// unlikelyUnits are two rarely used unit ids. If both answer, the device probably ignores the unit id.
var unlikelyUnits = []uint8{233, 241}

// probeResult is the outcome of asking one unit id.
type probeResult uint8

const (
	nothing probeResult = iota
	noise
	gatewayOnly // a gateway says that the unit is silent
	answer
)

func (s *scanner) search(ctx context.Context, bus poller.Bus) (err error) {
	s.candidates = candidatesOf(s.service.site())
	if bus.ID == "" && bus.Link.Timeout == 0 {
		// Shorten the wait for late replies in proportion to the scan's timeout, or each unused unit id would
		// take much longer.
		bus.Link.Guard = s.wait(bus) / 2
		bus.Link.Timeout = max(s.wait(bus), modbus.DefaultTimeout)
		s.update(func() { s.Link = bus.Link })
	}

	if bus.ID == "" && s.request.Sweep {
		var answered bool
		if bus, answered, err = s.sweep(ctx, bus); err != nil || !answered {
			return err
		}
	}

	l, err := s.service.open(ctx, bus)
	if err != nil {
		return err
	}
	defer l.close()
	s.update(func() { s.Asked, s.Total = 0, len(s.request.Units) })
	for _, unit := range s.request.Units {
		if err := s.visit(ctx, l, unit); err != nil || s.AnswersAnyUnit {
			return l.explain(unit, err)
		}
	}
	return nil
}

func (s *scanner) wait(bus poller.Bus) time.Duration {
	switch {
	case bus.Link.Serial != "":
		return cmp.Or(s.request.Timeout, serialWait)
	case bus.ID != "":
		// Wait at least the bus's own timeout. Otherwise the scan's requests would queue up in the gateway and
		// delay the polls.
		return max(s.request.Timeout, bus.Link.Timeout)
	default:
		return cmp.Or(s.request.Timeout, networkWait)
	}
}

// sweep returns the bus with the first settings to which anything answers.
func (s *scanner) sweep(ctx context.Context, bus poller.Bus) (found poller.Bus, answered bool, err error) {
	settings, units := settingsToTry(bus.Link), s.request.Units
	s.update(func() { s.Total = len(settings) * len(units) })
	// Most lines have a device at the first id, so every setting is tried on that id before the others.
	for _, batch := range slices.AppendSeq([][]uint8{units[:1]}, slices.Chunk(units[1:], sweepBatch)) {
		for i := 0; i < len(settings); i++ {
			bus.Link = settings[i]
			s.update(func() { s.Link = bus.Link })
			answered, err = s.try(ctx, bus, batch)
			// A gateway may hang up on the wrong framing, and an adapter may lack a setting.
			if errors.As(err, new(NoAnswerError)) && len(settings) > 1 {
				settings, i = slices.Delete(settings, i, i+1), i-1
				s.update(func() { s.Total = max(s.Asked, s.Total-len(units)) })
			} else if err != nil || answered {
				s.update(func() { s.Noise = false }) // the noise was caused by the wrong settings
				return bus, answered, err
			}
		}
	}
	s.update(func() { s.Link = settings[0] })
	return bus, false, nil
}

func settingsToTry(link modbus.Config) []modbus.Config {
	settings := []modbus.Config{link}
	add := func(next modbus.Config) {
		isNew := next.Mode != link.Mode || next.Baud != link.Baud || next.Format != link.Format
		if isNew && next.Validate() == nil {
			settings = append(settings, next)
		}
	}

	next := link
	if link.Serial == "" {
		for _, next.Mode = range []modbus.Mode{modbus.TCP, modbus.RTU} {
			add(next)
		}
		return settings
	}

	for _, next.Baud = range sweepBauds {
		for _, format := range sweepFormats {
			next.Format, _ = modbus.ParseFormat(format) // each is valid
			add(next)
		}
	}
	return settings
}

func (s *scanner) try(ctx context.Context, bus poller.Bus, units []uint8) (answered bool, err error) {
	l, err := s.service.openAtOnce(ctx, bus)
	if err != nil {
		return false, err
	}
	defer l.close()
	for _, unit := range units {
		if unit != modbus.Broadcast || bus.Link.Mode == modbus.TCP {
			if got, err := s.probe(ctx, l, unit); err != nil || got >= gatewayOnly {
				return err == nil, l.explain(unit, err)
			}
		}
		s.update(func() { s.Asked++ })
	}
	return false, nil
}

// visit asks one unit id, and records what is there.
func (s *scanner) visit(ctx context.Context, l *line, unit uint8) error {
	defer s.update(func() { s.Asked++ })
	if device := l.device(unit); device != nil {
		s.update(func() { s.Units = append(s.Units, Finding{Unit: unit, Device: device.ID}) })
		return nil
	}

	if unit == modbus.Broadcast && l.Link.Mode != modbus.TCP {
		return nil
	}
	got, err := s.probe(ctx, l, unit)
	if got == noise {
		got, err = s.probe(ctx, l, unit)
	}
	if err != nil || got == nothing || got == gatewayOnly {
		return err
	}

	finding, anyUnit := Finding{Unit: unit, Garbled: got == noise}, false
	if got == answer {
		if anyUnit, err = s.answersAnyUnit(ctx, l); err != nil {
			return err
		}
		if finding.Suggestions, err = suggest(ctx, l, unit, s.candidates); err != nil {
			return err
		}
	}

	s.update(func() {
		// A device that answers to every id is listed once, and not at all if the site already has it.
		if s.AnswersAnyUnit = anyUnit; !anyUnit || len(s.Units) == 0 {
			s.Units = append(s.Units, finding)
		}
	})
	return nil
}

// answersAnyUnit reports whether a Modbus TCP device answers to every unit id. It checks only for the first
// unit that a scan finds.
func (s *scanner) answersAnyUnit(ctx context.Context, l *line) (bool, error) {
	foundBefore := slices.ContainsFunc(s.Units, func(f Finding) bool { return f.Device == "" && !f.Garbled })
	if l.Link.Mode != modbus.TCP || foundBefore || len(s.request.Units) == 1 {
		return false, nil
	}
	for _, unit := range unlikelyUnits {
		if got, err := s.probe(ctx, l, unit); err != nil || got != answer || l.device(unit) != nil {
			return false, err
		}
	}
	return true, nil
}

func (s *scanner) probe(ctx context.Context, l *line, unit uint8) (probeResult, error) {
	at := span{cmp.Or(s.request.Table, modbus.HoldingRegisters), int(s.request.Address), int(s.request.Address)}
	r := l.reader(unit)
	r.secrets = append(r.secrets, secretsOfAll(s.candidates)...)
	before := l.stats()
	_, err := r.read(ctx, at, 0, s.wait(l.Bus))
	after := l.stats()
	late := after.LateFrames > before.LateFrames
	s.update(func() {
		s.LateReplies = s.LateReplies || late
		s.Noise = s.Noise || !late && err != nil && after.DiscardedBytes > before.DiscardedBytes
	})
	switch {
	case err == nil || refused(err):
		return answer, nil
	case gatewayReported(err):
		return gatewayOnly, nil
	case garbled(err):
		return noise, nil
	case silent(err):
		return nothing, nil
	default:
		return nothing, err
	}
}
