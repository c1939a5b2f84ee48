package notify

import (
	"cmp"
	"context"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/outbox"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// testGap keeps the test button from using up a chat service's allowance.
const testGap = 15 * time.Second

// The reasons for which Test sends nothing.
var (
	ErrUnknown = i18n.NewError("notice.no_channel")
	ErrTooSoon = i18n.NewError("notice.test_too_soon")
)

// Notifier sends the messages of all channels.
type Notifier struct {
	outbox  *outbox.Outbox
	engine  *alarm.Engine
	config  Config
	workers []*worker
}

// New returns a notifier for an engine that was given config.Routes().
func New(_ *records.Store, engine *alarm.Engine, config Config) *Notifier {
	config.Zone = cmp.Or(config.Zone, time.UTC)
	config.Log = cmp.Or(config.Log, slog.Default())
	n := &Notifier{outbox: engine.Outbox(), engine: engine, config: config}
	for _, channel := range config.Channels {
		n.workers = append(n.workers, newWorker(n, channel))
	}
	return n
}

// Run sends until ctx ends. What is then unsent waits in the outbox for the next start.
func (n *Notifier) Run(ctx context.Context) {
	var running sync.WaitGroup
	defer running.Wait()
	for _, w := range n.workers {
		running.Go(func() { w.run(ctx) })
	}
	if n.config.Heartbeat != nil {
		running.Go(func() { n.beat(ctx, *n.config.Heartbeat) })
	}
	<-ctx.Done()
}

func (n *Notifier) worker(id string) *worker {
	if at := slices.IndexFunc(n.workers, func(w *worker) bool { return w.id == id }); at >= 0 {
		return n.workers[at]
	}
	return nil
}

// Test sends a message at once, past the outbox, and logs the attempt. By is who asked for it.
// A failure to deliver is the Delivery's Problem, not an error.
func (n *Notifier) Test(ctx context.Context, id, by string) (records.Delivery, error) {
	w := n.worker(id)
	if w == nil {
		return records.Delivery{}, ErrUnknown
	}
	if !w.mayTest() {
		return records.Delivery{}, ErrTooSoon
	}
	delivery, _ := w.attempt(ctx, w.writer.test(by), 1)
	n.outbox.Log(delivery)
	return delivery, nil
}

// Status is how a channel is doing. It holds no address and no secret.
type Status struct {
	Route   alarm.Route
	Kind    Kind
	Waiting int    // notices in the outbox
	Problem string // of the last attempt, or ""
}

// Statuses returns the status of each channel, in the order of the site file.
func (n *Notifier) Statuses(context.Context) ([]Status, error) {
	counts := n.outbox.Counts()
	statuses := make([]Status, len(n.workers))
	for i, w := range n.workers {
		w.mu.Lock()
		statuses[i] = Status{Route: w.channel.Route, Kind: w.channel.Kind, Problem: w.problem}
		w.mu.Unlock()
		statuses[i].Waiting = counts[w.id]
	}
	return statuses, nil
}

// report keeps a system alarm in step with an attempt. A failure raises it only once it is lasting,
// but any failure keeps up one that is active, as after a restart.
func (n *Notifier) report(name string, failed, lasting bool, priority devicedefs.Priority, message devicedefs.Text) {
	if a, _ := n.engine.Get(alarm.SystemID(name)); !failed || lasting || a.Active {
		n.engine.SetSystem(name, failed, priority, message)
	}
}
