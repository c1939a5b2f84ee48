package snmpdriver

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

// device is one polled device. Its polls, reads and writes take turns at its client.
type device struct {
	*devicedefs.Device
	publish     driver.Publish
	busCounters *busCounters
	ip          atomic.Pointer[netip.Addr] // from which its traps come; nil until its name is resolved

	// life ends when the device is stopped, with the reason as its cause.
	life    context.Context //nolint:containedctx // It is the device's lifetime, not a request's.
	end     context.CancelCauseFunc
	started bool
	polling sync.WaitGroup
	hurried chan struct{} // asks for a poll of every round now

	turn   chan struct{} // holds a token while the fields below are in use
	client *snmp.Client
	warned map[*devicedefs.Point]bool

	mu       sync.Mutex
	stats    driver.DeviceStats
	times    responseTimes
	logLimit rateLimit
}

func newDevice(definition *devicedefs.Device, b *bus, dial snmp.Dialer, publish driver.Publish) *device {
	d := &device{
		Device:      definition,
		publish:     publish,
		busCounters: b.counters,
		hurried:     make(chan struct{}, 1),
		turn:        make(chan struct{}, 1),
		client:      snmp.NewClient(b.settings, definition.Address),
		warned:      map[*devicedefs.Point]bool{},
		logLimit:    logLimit,
		stats:       driver.DeviceStats{ID: definition.ID},
	}
	d.life, d.end = context.WithCancelCause(context.Background())

	d.client.Observe = d.count
	if dial == nil {
		dial = d.client.Dial
	}

	d.noteAddress(definition.Address, b.listener)
	d.client.Dial = func(ctx context.Context, address string) (net.Conn, error) {
		conn, err := dial(ctx, address)
		if err == nil {
			d.noteAddress(conn.RemoteAddr().String(), b.listener)
		}
		return conn, err
	}
	return d
}

// noteAddress records the device's IP address, if address has one, and tells the listener of a change.
func (d *device) noteAddress(address string, l *listener) {
	parsed, err := netip.ParseAddrPort(address)
	if err != nil || l == nil {
		return
	}

	ip := plainIP(parsed.Addr())
	previous := d.ip.Swap(&ip)
	if previous == nil || *previous != ip {
		l.stale.Store(true)
	}
}

func (d *device) start(delay time.Duration) {
	d.started = true
	d.polling.Go(func() { d.poll(d.life, delay) })
}

// stop returns once nothing more will be published or sent. It waits for a write that has been sent to finish.
func (d *device) stop(reason error) {
	d.end(reason)
	d.polling.Wait()

	d.turn <- struct{}{}
	defer d.release()
	d.client.Close()
}

// acquire waits for exclusive use of the device's client.
func (d *device) acquire(ctx context.Context) error {
	select {
	case d.turn <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	case <-d.life.Done():
		return context.Cause(d.life)
	}

	err := cmp.Or(ctx.Err(), context.Cause(d.life))
	if err != nil {
		d.release()
	}
	return err
}

func (d *device) release() { <-d.turn }

// untilStopped returns a context that also ends when the device is stopped.
func (d *device) untilStopped(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(parent)
	detach := context.AfterFunc(d.life, cancel)
	return ctx, func() {
		detach()
		cancel()
	}
}

func (d *device) hurry() {
	select {
	case d.hurried <- struct{}{}:
	default:
	}
}

// plan says which OIDs to ask for to read some points. Points that are bits of one object share it.
type plan struct {
	points  []*devicedefs.Point
	oids    []string
	oidOf   []int          // for each point, an index into oids
	indexes map[string]int // into oids; nil unless a point has neighbours
}

func planOf(definition *devicedefs.Device, indexes []int) plan {
	p := plan{points: make([]*devicedefs.Point, len(indexes)), oidOf: make([]int, len(indexes))}
	known := make(map[string]int, len(indexes))
	add := func(oid string) int {
		if _, found := known[oid]; !found {
			known[oid] = len(p.oids)
			p.oids = append(p.oids, oid)
		}
		return known[oid]
	}

	for i, index := range indexes {
		point := definition.Points[index]
		p.points[i] = point
		p.oidOf[i] = add(point.Source)
		for _, oid := range snmp.Neighbours(point) {
			add(oid)
			p.indexes = known
		}
	}
	return p
}

// decode reads one of the plan's points from the values of its OIDs.
func (p plan) decode(i int, values []snmp.Value) (devicedefs.Reading, string) {
	if p.indexes == nil {
		return snmp.Decode(p.points[i], values[p.oidOf[i]])
	}
	return snmp.DecodeAmong(p.points[i], func(oid string) snmp.Value { return values[p.indexes[oid]] })
}

// read returns the readings of a plan's points, and their texts by the same index. A secret point
// gets only its quality.
func (d *device) read(ctx context.Context, p plan) (readings []devicedefs.Reading, texts map[int]string, err error) {
	values, err := d.client.Get(ctx, p.oids...)
	if err != nil {
		return nil, nil, err
	}

	readings = make([]devicedefs.Reading, len(p.points))
	for i, point := range p.points {
		value := values[p.oidOf[i]]
		reading, text := p.decode(i, values)
		if point.Secret {
			readings[i].Quality = reading.Quality
			continue
		}

		readings[i] = reading
		if text != "" {
			if texts == nil {
				texts = map[int]string{}
			}
			texts[i] = text
		}
		if reading.Quality == devicedefs.NoValue {
			d.warnOfUnreadable(point, value)
		}
	}
	return readings, texts, nil
}

// warnOfUnreadable logs, once for each point, a value that the point's keys give no meaning to.
func (d *device) warnOfUnreadable(point *devicedefs.Point, value snmp.Value) {
	hasNothing := value.Type == snmp.Null || value.Type == snmp.Untested
	isSentinel := value.IsNumber() && len(point.Sentinels) > 0
	if hasNothing || isSentinel || point.Mapping.ValidIf != nil || d.warned[point] {
		return
	}

	d.warned[point] = true
	slog.Warn("an SNMP value does not fit its point: check the point's type, unit and texts",
		"point", d.PointID(point), "type", point.Type, "sent_as", value.Type, "value", fmt.Sprintf("%.80s", value))
}
