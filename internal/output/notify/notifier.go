package notify

import (
	"cmp"
	"context"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/storage/outbox"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// testGap keeps the test button from using up a service's rate limit.
	testGap = 15 * time.Second
	// testTimeout is short because someone is waiting for the result.
	testTimeout = 28 * time.Second
)

// Errors that Test returns when it sends nothing.
var (
	ErrUnknown = i18n.NewError("notice.no_channel")
	ErrTooSoon = i18n.NewError("notice.test_too_soon")
)

// Notifier sends the messages of all channels.
type Notifier struct {
	outbox     *outbox.Outbox
	engine     *alarm.Engine
	config     Config
	workers    []*worker
	maxScanGap time.Duration // 0 if nothing is polled
}

// New returns a notifier for an engine that was given config.Routes().
func New(engine *alarm.Engine, config Config) *Notifier {
	config.Zone = cmp.Or(config.Zone, time.UTC)
	config.Log = cmp.Or(config.Log, slog.Default())

	n := &Notifier{outbox: engine.Outbox(), engine: engine, config: config, maxScanGap: maxScanGap(config.Devices)}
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

// Test sends a message at once, bypassing the outbox, and logs the attempt. By is who asked for it.
// A failure to deliver is the Delivery's Problem, not an error.
func (n *Notifier) Test(ctx context.Context, id, by string) (records.Delivery, error) {
	index := slices.IndexFunc(n.workers, func(w *worker) bool { return w.id == id })
	if index < 0 {
		return records.Delivery{}, ErrUnknown
	}

	w := n.workers[index]
	if !w.mayTest() {
		return records.Delivery{}, ErrTooSoon
	}
	return w.test(ctx, by), nil
}

func (w *worker) mayTest() bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.channel.sender.gap > 0 && time.Since(w.lastTest) < testGap {
		return false
	}
	w.lastTest = time.Now()
	return true
}

func (w *worker) test(ctx context.Context, by string) records.Delivery {
	ctx, cancel := context.WithTimeout(ctx, testTimeout)
	defer cancel()

	m := w.writer.testMessage(w.id, by)
	delivery := records.Delivery{Time: clock.Now(), Subject: m.subject, Attempt: 1}
	results := sendOnce(w.channel.sender.addresses(), func(to []string) []error { return w.channel.sender.send(ctx, m, to) })

	numbers := make([]int, len(results))
	for i := range numbers {
		numbers[i] = i + 1
	}
	delivery = delivery.WithProblem(w.describe(numbers, results))
	w.setTestProblem(delivery.Why())

	if delivery.Problem == "" {
		select {
		case w.tested <- struct{}{}:
		default:
		}
	}
	return w.record(delivery)
}
