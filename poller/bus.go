package poller

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// maxJobsInARow is how many writes and fresh reads may run before a poll gets a turn, so that a flood of
// them cannot stop monitoring.
const maxJobsInARow = 16

// task is the kind of work that a bus is doing, in order of priority. A higher one may interrupt a lower
// one between two requests.
type task uint8

const (
	polling task = iota
	reading
	writing
)

// job is a write or a fresh read, run on the goroutine of the bus.
type job func()

// bus is the state of one bus. Only the goroutine of run touches it, except for the channels, the watchdog
// and the fields under statsLock.
type bus struct {
	Bus
	client   *modbus.Client
	trace    *trace
	consumer func(*devicedefs.Scan)
	devices  []*device
	rounds   []*round
	phase    int
	watchdog watchdog

	writes, reads chan job // unbuffered: a job that is taken is run at once
	stop          context.CancelFunc
	stopped       chan struct{}
	task          task
	jobTime       time.Duration // spent on jobs so far
	reply         []byte        // the data of the last read
	scanning      *readPass     // nil between scans
	lending       lending
	reservation   atomic.Pointer[<-chan struct{}] // closed when the latest call of Reserve has ended

	linkWait        time.Duration // between tries of a link that is down
	nextCostlyProbe time.Time
	probedLast      bool // a probe has failed since the last scan

	statsLock sync.Mutex
	stats     BusStats
	lateUntil time.Time // until then, a reply to a failed request may still come
}

// newBus makes the bus with the given index, on a site of busCount buses.
func newBus(config Bus, index, busCount int, publish func(*devicedefs.Scan)) (*bus, error) {
	trace := newTrace(busCount)
	link := trace.attach(config.Link)
	link.ListenFirst = listenTime(link)
	client, err := modbus.NewClient(link)
	return &bus{
		Bus: config, client: client, trace: trace, consumer: publish, phase: index / busesInPhase % phases,
		writes: make(chan job), reads: make(chan job), stopped: make(chan struct{}),
		watchdog: watchdog{hung: make(chan struct{}, 1)},
		lending:  lending{queue: make(chan func() error)},
		stats:    BusStats{ID: config.ID, Started: time.Now(), Stretch: 1},
	}, err
}

func (b *bus) run(ctx context.Context) {
	defer close(b.stopped)
	defer b.watchdog.mute(true)
	defer b.client.Close()
	b.awaitLateReplies(ctx)
	for _, d := range b.devices {
		d.start()
	}

	timer := time.NewTimer(0)
	defer timer.Stop()
	for ctx.Err() == nil {
		b.watchdog.beat()
		b.recoverFromHang()
		now := time.Now()
		next, idleUntil := b.nextRound(now)
		dead, probeAt := b.nextProbe(now, idleUntil)
		switch {
		case !now.Before(b.lending.nextAt) && b.lendIfAsked(ctx, idleUntil):
		case dead != nil:
			b.probe(ctx, dead, idleUntil)
		case next != nil:
			b.poll(ctx, next)
		default:
			b.idle(ctx, timer, idleUntil, earlier(idleUntil, probeAt))
		}
	}
}

// publish passes a scan on, unless the watchdog has declared the bus hung and its devices offline.
func (b *bus) publish(scan *devicedefs.Scan) {
	b.watchdog.publishing.Lock()
	defer b.watchdog.publishing.Unlock()
	if !b.watchdog.muted {
		b.consumer(scan)
	}
}

// idle waits until wakeAt, or until it has run one job or one call of Borrow. The next poll is due at
// idleUntil.
func (b *bus) idle(ctx context.Context, timer *time.Timer, idleUntil, wakeAt time.Time) {
	now, loans := time.Now(), b.lending.queue
	if now.Before(b.lending.nextAt) && idleUntil.Before(now.Add(b.lending.cost)) {
		loans, wakeAt = nil, earlier(wakeAt, b.lending.nextAt)
	}

	timer.Reset(wakeAt.Sub(now))
	b.watchdog.rest()
	defer b.watchdog.beat()
	select {
	case work := <-b.writes:
		b.serve(work, writing)
	case work := <-b.reads:
		b.serve(work, reading)
	case loan := <-loans:
		b.lend(ctx, loan, idleUntil)
	case <-timer.C:
	case <-ctx.Done():
	}
}

// submit runs a job on the bus's goroutine and waits for it. If it returns an error, the job has not run
// and never will.
func (b *bus) submit(ctx context.Context, queue chan<- job, work func()) error {
	done := make(chan struct{})
	select {
	case queue <- func() { defer close(done); work() }:
		<-done
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-b.stopped:
		return ErrStopped
	}
}

// queues returns the queues whose jobs may interrupt the present task, and nil for the others.
func (b *bus) queues() (writes, reads chan job) {
	if b.task < writing {
		writes = b.writes
	}
	if b.task < reading {
		reads = b.reads
	}
	return writes, reads
}

func (b *bus) serve(work job, as task) {
	b.watchdog.beat()
	interrupted, before, start := b.task, b.jobTime, time.Now()
	b.task = as
	work()
	b.task, b.jobTime = interrupted, before+time.Since(start)
}

// runUrgentJobs runs the waiting jobs that have a higher priority than the current task.
func (b *bus) runUrgentJobs() {
	writes, reads := b.queues()
	for range maxJobsInARow {
		select {
		case work := <-writes:
			b.serve(work, writing)
			continue
		default:
		}
		select {
		case work := <-reads:
			b.serve(work, reading)
		default:
			if !b.serveReservation() {
				return
			}
		}
	}
}

// await waits for the timer or ctx. A more urgent job that comes first is run and ends the wait.
func (b *bus) await(ctx context.Context, timer *time.Timer) {
	writes, reads := b.queues()
	select {
	case work := <-writes:
		b.serve(work, writing)
	case work := <-reads:
		b.serve(work, reading)
	case <-timer.C:
	case <-ctx.Done():
	}
}

// pause waits for the given time, and runs more urgent jobs meanwhile.
func (b *bus) pause(ctx context.Context, length time.Duration) {
	end := time.Now().Add(length) // before the timer starts, so that the timer never fires ahead of end
	timer := time.NewTimer(length)
	defer timer.Stop()
	for ctx.Err() == nil && time.Now().Before(end) {
		b.await(ctx, timer)
	}
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}
