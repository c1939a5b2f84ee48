package commission

import (
	"context"
	"errors"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbustool"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

const (
	ownLinkWait = 3 * time.Second
	// Connecting is retried, because a gateway that allows only one connection may refuse a new one just after
	// the last has closed.
	redials     = 3
	redialPause = 300 * time.Millisecond
)

// Target names a bus of the site, or a port or gateway outside it. If a bus of the site already uses the
// Link, that bus is used, with its own settings.
type Target struct {
	Bus  string
	Link modbus.Config
}

// line sends requests to a Target: through the poller for a bus of the site, or else through a client of
// its own. Its ID is empty in the second case.
type line struct {
	poller.Bus
	service *Service
	client  *modbus.Client // of a line that is not in the site
}

// resolve returns the bus that a target stands for.
func (s *Service) resolve(target Target) (poller.Bus, error) {
	if target.Bus != "" {
		bus, found := s.site().Bus(target.Bus)
		if !found {
			return bus, i18n.NewError("bus.unknown", "id", target.Bus)
		}
		return bus, nil
	}

	if err := target.Link.Validate(); err != nil {
		return poller.Bus{}, i18n.NewError("scan.bad_link", "cause", err.Error())
	}
	if bus, found := s.site().BusAt(target.Link); found {
		return bus, nil
	}
	return poller.Bus{Link: target.Link, Retries: 1}, checkPort(target.Link.Serial)
}

// open returns a line, which the caller must close. A link outside the site first waits for any late replies
// to its previous user.
func (s *Service) open(ctx context.Context, bus poller.Bus) (*line, error) {
	bus.Link = modbustool.ListeningFirst(bus.Link)
	return s.openAtOnce(ctx, bus)
}

// openAtOnce is open without the wait for late replies, for a caller that only asks whether anything answers.
func (s *Service) openAtOnce(ctx context.Context, bus poller.Bus) (*line, error) {
	l := &line{Bus: bus, service: s}
	if bus.ID != "" {
		return l, nil
	}

	var err error
	if l.client, err = modbus.NewClient(bus.Link); err != nil {
		return nil, i18n.NewError("scan.bad_link", "cause", err.Error())
	}

	select {
	case s.ownLink <- struct{}{}:
		return l, nil
	case <-time.After(ownLinkWait):
		return nil, i18n.NewError("scan.busy")
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (s *Service) openTarget(ctx context.Context, target Target) (*line, error) {
	bus, err := s.resolve(target)
	if err != nil {
		return nil, err
	}
	return s.open(ctx, bus)
}

func (l *line) close() {
	if l.client != nil {
		_ = l.client.Close() // it cannot fail
		<-l.service.ownLink
	}
}

// use runs work with exclusive access to the link. The work should make only a few requests.
func (l *line) use(ctx context.Context, work func(*modbus.Client) error) error {
	if l.ID != "" {
		return l.service.poller.Borrow(ctx, l.ID, work)
	}
	if bus, taken := l.service.site().BusAt(l.Link); taken {
		return i18n.NewError("scan.link_taken", "id", bus.ID)
	}
	return work(l.client)
}

// ask is like use, but retries. It is only for work that changes nothing.
func (l *line) ask(ctx context.Context, retries int, work func(*modbus.Client) error) error {
	for lost, broken := 0, 0; ; {
		err := l.use(ctx, work)
		switch {
		case errors.Is(err, modbus.ErrLinkDown) && l.Link.Serial == "" && broken < redials:
			broken++
			select {
			case <-time.After(time.Duration(broken) * redialPause):
			case <-ctx.Done():
				return ctx.Err()
			}
		case (silent(err) || garbled(err) || errors.Is(err, modbus.DeviceBusy)) && lost < retries:
			lost++
		default:
			return err
		}
	}
}

// device returns the site's device at a unit id, or nil.
func (l *line) device(unit uint8) *devicedefs.Device {
	for _, device := range l.service.site().Devices {
		if l.ID != "" && device.Bus == l.ID && device.Unit == unit {
			return device
		}
	}
	return nil
}

func (l *line) stats() modbus.Stats {
	if l.client != nil {
		return l.client.Stats()
	}
	return l.service.linkStats(l.ID)
}

func (s *Service) linkStats(id string) modbus.Stats {
	for _, bus := range s.poller.Stats() {
		if bus.ID == id {
			return bus.Link
		}
	}
	return modbus.Stats{}
}
