package forward

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"time"

	"github.com/klauspost/compress/snappy"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const (
	readingsPart = "readings"

	// throttledToShrink is how many 429 responses a request gets before it is halved, down to about
	// fewestThrottledSamples.
	throttledToShrink      = 5
	fewestThrottledSamples = 500
)

// remoteWriter sends the history by Prometheus Remote-Write 1.0, one request at a time.
type remoteWriter struct {
	*Forwarder
	client  *outbound.Client
	headers map[string]string
	timeout time.Duration // of a request; 0 for firstPostTimeout
	loaded  bool

	done position
	// unconfirmed is the end of a request that the receiver may or may not have. It is sent again as it
	// was, since Prometheus refuses a request whole if some of it is older than what it has.
	unconfirmed history.Cursor
	tail        *history.Tail // nil when it has to start again from done
	lookedAt    time.Time
	behind      bool // the tail has more

	batch      batch
	maxSamples int
	accepted   bool // the receiver has taken a request
	statusesOf map[int64][]pointStatus
}

func newRemoteWriter(f *Forwarder, settings RemoteWrite) *remoteWriter {
	return &remoteWriter{
		Forwarder: f, client: outbound.NewClient(f.target.TLS), headers: settings.requestHeaders(f.target.Receiver), maxSamples: settings.MaxSamples,
		batch: batch{request: request{site: f.source.Site}}, statusesOf: map[int64][]pointStatus{},
	}
}

func (w *remoteWriter) load(ctx context.Context) error {
	state, err := w.loadState(ctx, readingsPart)
	if err != nil {
		return err
	}
	w.done, w.unconfirmed, err = decodePosition(state)
	if err == nil {
		w.loaded = true
		return nil
	}

	start := w.started.Add(-w.target.Backfill)
	cursor, err := bounded.Within(ctx, storeTimeout, func(ctx context.Context) (history.Cursor, error) {
		return w.source.History.CursorAt(ctx, start)
	})
	if err != nil {
		return err
	}
	if state != nil {
		w.lost(loss{message: "forward.lost_position", to: start.UnixMilli()})
	}

	w.done = newPosition(cursor)
	w.loaded = true
	w.save(ctx, readingsPart, w.done.encode(nil))
	return nil
}

func (w *remoteWriter) run(ctx context.Context) {
	defer w.client.Close()
	var pause backoff
	for wait := time.Duration(0); timespec.Sleep(ctx, wait); {
		switch err := w.step(ctx); {
		case ctx.Err() != nil:
		case err != nil:
			w.failed(err)
			w.tail, wait = nil, pause.next()
		case w.behind:
			pause, wait = 0, 0
		case w.batch.scans == 0:
			pause, wait = 0, min(w.target.Interval, time.Second)
		default:
			pause, wait = 0, w.target.Interval-time.Since(w.lookedAt)
		}
	}
}

// step sends one batch.
func (w *remoteWriter) step(ctx context.Context) error {
	if !w.loaded {
		if err := w.load(ctx); err != nil {
			return err
		}
	}

	if w.tail == nil {
		w.tail, w.behind = w.source.History.Tail(w.done.cursor), false
	}
	if !w.behind {
		w.lookedAt = time.Now()
		if err := w.tail.Refresh(ctx); err != nil {
			return err
		}
	}
	if err := w.fill(ctx, w.unconfirmed); err != nil {
		return err
	}

	b, sent := &w.batch, 0
	if b.samples > 0 {
		w.waiting(time.UnixMilli(b.from))
		w.save(ctx, readingsPart, w.done.encode(b.end.cursor))
		refused, err := w.deliver(ctx)
		switch {
		case err != nil:
			return err
		case refused == nil:
			sent = b.samples
			w.recovered()
		case refused.wantsLess() && b.scans > 1:
			w.maxSamples = max(1, min(w.maxSamples, b.samples)/2)
			w.unconfirmed = nil
			w.tail = nil
			w.behind = true
			slog.Warn("a receiver wants smaller requests", "forwarder", w.target.ID, "max_samples", w.maxSamples)
			return nil
		default:
			w.failed(refused)
			w.lost(loss{message: "forward.lost_refused", from: b.from, to: b.to, samples: b.samples, cause: w.target.explain(refused)})
		}
	}
	return w.finish(ctx, sent)
}

// finish moves the forwarder's position to the end of the batch.
func (w *remoteWriter) finish(ctx context.Context, sent int) error {
	b := &w.batch
	w.done, w.unconfirmed = b.end, nil
	if len(b.gaps) > 0 {
		all := loss{message: "forward.lost_purged", from: b.gaps[0].From}
		for _, gap := range b.gaps {
			all.from, all.to = min(all.from, gap.From), max(all.to, gap.To)
		}
		w.lost(all)
	}
	if b.withheld.samples > 0 {
		w.lost(b.withheld)
	}

	through, behind, err := w.tail.Oldest(ctx)
	w.behind = behind
	if !behind {
		through = w.lookedAt
	}
	// Save the position only when caught up. With a backlog, the next request saves it.
	if !behind && b.samples+b.scans+len(b.gaps) > 0 {
		w.save(ctx, readingsPart, w.done.encode(nil))
	}
	if err == nil {
		w.advanced(through, sent)
	}
	return err
}

// deliver posts the batch until the receiver accepts it, refuses it permanently or asks for smaller requests.
// It fails only when ctx ends.
func (w *remoteWriter) deliver(ctx context.Context) (*rejection, error) {
	body := snappy.Encode(nil, w.batch.bytes)
	var pause backoff
	throttled := 0
	for {
		err := w.post(ctx, body)
		if err == nil {
			w.accepted = true
			return nil, nil //nolint:nilnil // No rejection is the good outcome.
		}

		refused, answered := errors.AsType[*rejection](err)
		if answered && refused.Status == http.StatusTooManyRequests {
			throttled++
		}
		// A request that is larger than the receiver's burst limit gets a 429 however long it waits.
		if throttled >= throttledToShrink && w.batch.scans > 1 && w.batch.samples > fewestThrottledSamples {
			return refused, nil
		}
		denied := answered && !refused.temporary()
		if denied && !w.isAboutAddress(ctx, refused) {
			return refused, nil
		}

		if !w.pauseAfter(ctx, err, &pause) || denied && !w.awaitAccess(ctx, &pause) {
			return nil, ctx.Err()
		}
	}
}

// pauseAfter reports a failure and waits. It returns false if ctx has ended.
func (w *remoteWriter) pauseAfter(ctx context.Context, err error, pause *backoff) bool {
	if ctx.Err() != nil {
		return false
	}
	w.failed(err)

	wait := pause.next()
	if refused, ok := errors.AsType[*rejection](err); ok {
		wait = max(wait, min(refused.RetryAfter, maxRetryAfter))
	}
	return timespec.Sleep(ctx, wait)
}

// awaitAccess sends empty requests until the receiver accepts the URL and the login. It returns false if ctx
// has ended.
func (w *remoteWriter) awaitAccess(ctx context.Context, pause *backoff) bool {
	for {
		err := w.probe(ctx)
		refused, answered := errors.AsType[*rejection](err)
		// Some receivers refuse a request for being empty, which still shows that the URL and the login are
		// right.
		if err == nil || answered && !refused.aboutAccess() && !refused.temporary() {
			return true
		}
		if !w.pauseAfter(ctx, err, pause) {
			return false
		}
	}
}

// isAboutAddress reports whether a refusal is of the address or the login, and says nothing of the samples.
// VictoriaMetrics answers a wrong path with 400, so until something has been accepted, an empty request tests that.
func (w *remoteWriter) isAboutAddress(ctx context.Context, refused *rejection) bool {
	return refused.aboutAccess() || !refused.wantsLess() && !w.accepted && w.probe(ctx) != nil
}

// probe posts a request of no samples.
func (w *remoteWriter) probe(ctx context.Context) error { return w.post(ctx, snappy.Encode(nil, nil)) }
