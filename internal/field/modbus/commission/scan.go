package commission

import (
	"context"
	"crypto/rand"
	"errors"
	"log/slog"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// ScanRequest says where to look for units.
type ScanRequest struct {
	Target
	Units []uint8

	// Table and Address are what each unit is asked for. A refusal counts as an answer.
	Table   modbus.Table
	Address uint16
	// Timeout is the wait for each unit. If zero, a suitable one is taken.
	Timeout time.Duration

	// Sweep tries the usual baud rates and formats of a serial port, or both framings of a gateway,
	// beginning with the Link's own. It is not for a bus of the site.
	Sweep bool
}

// ScanState is how far a scan has come.
type ScanState string

// The states.
const (
	Running   ScanState = "running"
	Finished  ScanState = "finished"
	Cancelled ScanState = "cancelled"
	Failed    ScanState = "failed"
)

// Scan is the progress and the results of a scan at one moment.
type Scan struct {
	ID      string
	Bus     string        // empty for a link that is not in the site
	Link    modbus.Config // the settings being tried, or those that got an answer; zero for a bus of the site
	State   ScanState
	Problem devicedefs.Text // why it failed

	Asked, Total int
	Units        []Finding

	AnswersAnyUnit bool // the device ignores the unit id, so the scan stopped at the first
	LateReplies    bool // units may be missing because the wait was too short
	Noise          bool // bytes arrived that were not a valid reply
}

// Finding is a unit id from which any reply came, even a damaged one.
type Finding struct {
	Unit    uint8
	Device  string // the site's device at this id, which was not asked
	Garbled bool   // only damaged or foreign replies came
	// Suggestions are the profiles that fit, the best first.
	Suggestions []Suggestion
}

// ErrScanRunning is wrapped by the error of a scan that must wait for another.
var ErrScanRunning = errors.New("a scan is running")

// StartScan starts a scan in the background. It replaces the results of the previous one.
func (s *Service) StartScan(ctx context.Context, request ScanRequest) error {
	bus, err := s.resolve(request.Target)
	switch {
	case err != nil:
		return err
	case bus.ID != "" && request.Sweep && (request.Bus != "" || bus.Link.Serial != ""):
		return i18n.NewError("scan.sweep_polled", "id", bus.ID)
	case len(request.Units) == 0:
		return i18n.NewError("scan.bad_units")
	case slices.Contains(request.Units, modbus.Broadcast) && bus.Link.Mode != modbus.TCP:
		return i18n.NewError("scan.broadcast")
	}

	s.lock.Lock()
	defer s.lock.Unlock()
	if s.closed || s.scan != nil && s.scan.State == Running {
		return errors.Join(ErrScanRunning, i18n.NewError("scan.busy"))
	}

	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	s.scan = &scanner{
		service: s, request: request, cancel: cancel, ended: make(chan struct{}),
		Scan: Scan{ID: rand.Text(), Bus: bus.ID, State: Running, Total: len(request.Units)},
	}

	if bus.ID == "" {
		s.scan.Link = bus.Link
	}
	s.version.Add(1)
	go s.scan.run(ctx, bus)
	return nil
}

// Scan returns the latest scan, and false if there has been none.
func (s *Service) Scan() (Scan, bool) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if s.scan == nil {
		return Scan{}, false
	}
	scan := s.scan.Scan
	scan.Units = slices.Clone(scan.Units)
	return scan, true
}

// ScanVersion grows whenever the result of Scan changes.
func (s *Service) ScanVersion() uint64 { return s.version.Load() }

// CancelScan ends a running scan, and waits until its port is closed. Its findings stay.
func (s *Service) CancelScan() {
	s.lock.Lock()
	scan := s.scan
	s.lock.Unlock()
	if scan != nil {
		scan.cancel()
		<-scan.ended
	}
}

// scanner is a scan under way. Only its own goroutine changes Scan, under the service's lock.
type scanner struct {
	Scan
	service    *Service
	request    ScanRequest
	candidates []candidate
	cancel     context.CancelFunc
	ended      chan struct{}
}

func (s *scanner) update(change func()) {
	s.service.lock.Lock()
	defer s.service.lock.Unlock()
	change()
	s.service.version.Add(1)
}

func (s *scanner) run(ctx context.Context, bus poller.Bus) {
	defer close(s.ended)
	defer s.cancel()
	err := s.search(ctx, bus)
	s.update(func() {
		words, explained := errors.AsType[*i18n.Error](err)
		switch {
		case err == nil:
			s.State = Finished
		case ctx.Err() != nil:
			s.State = Cancelled
		case explained:
			s.State, s.Problem = Failed, words.Text
		default:
			slog.Error("a scan failed", "error", err)
			s.State, s.Problem = Failed, i18n.Text("error.internal")
		}
	})
}
