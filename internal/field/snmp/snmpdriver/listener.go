package snmpdriver

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// listenRetry is the pause before a port that cannot be opened is tried again.
const listenRetry = 10 * time.Second

// listener receives the traps that are sent to one address, for all buses that name it.
type listener struct {
	address  string
	engineID string
	boots    uint32
	notices  chan<- driver.Notice

	stop    context.CancelFunc // nil until it is started
	running sync.WaitGroup

	buses   atomic.Pointer[[]*bus]
	stale   atomic.Bool // senders no longer matches the buses and their devices' addresses
	dropped atomic.Uint64
	problem atomic.Pointer[error] // why the port is not open; nil while it is

	// The next fields are used only by the listener's goroutine.
	senders    map[netip.Addr]*sender
	responders map[snmp.Settings]*snmp.Responder
	complaints rateLimit
}

func newListener(address string, notices chan<- driver.Notice) *listener {
	// Derive a stable engine id from the host name and the address, because some agents must be configured
	// with it. SNMPv3 then requires the boot count to grow with every start, so it is taken from the clock.
	host, _ := os.Hostname()
	digest := sha256.Sum256([]byte(host + " " + address))
	const localEngine = "\x80\x00\x00\x00\x05" // no enterprise, and "octets follow" (RFC 3411)
	epoch := time.Date(2026, time.January, 1, 0, 0, 0, 0, time.UTC)

	l := &listener{
		address:    address,
		engineID:   localEngine + string(digest[:8]),
		boots:      uint32(max(1, time.Since(epoch)/time.Second)),
		notices:    notices,
		complaints: rateLimit{burst: 5, every: time.Minute},
	}
	return l
}

func (l *listener) setBuses(buses []*bus) {
	l.buses.Store(&buses)
	l.stale.Store(true)
}

func (l *listener) start() {
	ctx, stop := context.WithCancel(context.Background())
	l.stop = stop
	l.running.Go(func() {
		for ctx.Err() == nil {
			err := l.listen(ctx)
			if err != nil && ctx.Err() == nil {
				l.report(err)
				timespec.Sleep(ctx, listenRetry)
			}
		}
	})
}

func (l *listener) close() {
	if l.stop != nil {
		l.stop()
	}
	l.running.Wait()
}

func (l *listener) report(err error) {
	message := "cause.snmp_traps_port"
	if errors.Is(err, os.ErrPermission) {
		message = "cause.snmp_traps_permission"
	}

	problem := i18n.NewCause(message, "cause", snmp.SystemCause(err))
	if last := l.problem.Swap(&problem); last == nil || (*last).Error() != problem.Error() {
		slog.Error("polling goes on without traps", "bus", (*l.buses.Load())[0].id, "error", problem)
	}
}

func (l *listener) listen(ctx context.Context) error {
	opened, err := new(net.ListenConfig).ListenPacket(ctx, "udp", l.address)
	if err != nil {
		return err
	}
	conn := opened.(*net.UDPConn)
	defer conn.Close()
	defer context.AfterFunc(ctx, func() { _ = conn.Close() })()

	l.problem.Store(nil)
	slog.Info("receiving SNMP traps", "bus", (*l.buses.Load())[0].id, "engine_id", fmt.Sprintf("%X", l.engineID))

	buffer := make([]byte, snmp.MaxMessageSize)
	for {
		size, from, err := conn.ReadFromUDPAddrPort(buffer)
		if err != nil {
			return err
		}

		reply := l.receive(buffer[:size], from.Addr())
		if reply != nil {
			_, _ = conn.WriteToUDPAddrPort(reply, from) // the sender repeats an inform that gets no reply
		}
	}
}

// rateLimit allows a burst of events, and then one in each period.
type rateLimit struct {
	burst  int
	every  time.Duration
	usedTo time.Time // each event moves this on by a period, and it may not pass the present
}

func (r *rateLimit) allow() bool {
	now := time.Now()
	earliest := now.Add(-time.Duration(r.burst) * r.every)
	if r.usedTo.Before(earliest) {
		r.usedTo = earliest
	}

	allowed := !r.usedTo.Add(r.every).After(now)
	if allowed {
		r.usedTo = r.usedTo.Add(r.every)
	}
	return allowed
}
