package forward

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"time"

	"github.com/klauspost/compress/snappy"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/history"
)

const readingsPart = "readings"

// remoteWriter sends the history by Prometheus Remote-Write 1.0, one request at a time.
type remoteWriter struct {
	*Forwarder
	client *http.Client

	done place
	// unconfirmed is the end of a request that the receiver may or may not have. It is sent again as it
	// was, since Prometheus refuses a request whole if some of it is older than what it has.
	unconfirmed history.Cursor
	tail        *history.Tail // nil when it has to start again from done
	lookedAt    time.Time
	behind      bool // the tail has more

	batch       batch
	maxSamples  int
	accepted    bool // the receiver has taken a request
	standingsOf map[int64][]standing
}

func newRemoteWriter(f *Forwarder) *remoteWriter {
	return &remoteWriter{
		Forwarder: f, client: newClient(f.target), maxSamples: f.target.MaxSamples,
		batch: batch{request: request{site: f.source.Site}}, standingsOf: map[int64][]standing{},
	}
}

func (w *remoteWriter) load(ctx context.Context) error {
	state, err := w.source.Store.ForwardState(ctx, w.target.ID, readingsPart)
	if err != nil {
		return err
	}
	if w.done, w.unconfirmed, err = decodePlace(state); err == nil {
		return nil
	}
	start := time.Now().Add(-w.target.Backfill)
	if state != nil {
		w.lost(loss{message: "forward.lost_place", to: start.UnixMilli()})
	}
	cursor, err := w.source.History.CursorAt(ctx, start)
	if err != nil {
		return err
	}
	w.done = newPlace(cursor)
	w.save(ctx, readingsPart, w.done.encode(nil))
	return nil
}

func (w *remoteWriter) run(ctx context.Context) {
	defer w.client.CloseIdleConnections()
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
	if w.tail == nil {
		w.tail, w.behind = w.source.History.Tail(w.done.cursor), false
	}
	if !w.behind {
		w.lookedAt = time.Now()
		if err := w.tail.Look(ctx); err != nil {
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
		case refused.status == http.StatusRequestEntityTooLarge && b.scans > 1:
			w.maxSamples, w.unconfirmed, w.tail, w.behind = max(1, min(w.maxSamples, b.samples)/2), nil, nil, true
			slog.Warn("a receiver wants smaller requests", "forwarder", w.target.ID, "max_samples", w.maxSamples)
			return nil
		default:
			w.failed(refused)
			w.lost(loss{message: "forward.lost_refused", from: b.from, to: b.to, samples: b.samples, cause: w.target.explain(refused)})
		}
	}
	return w.finish(ctx, sent)
}

// finish moves the forwarder's place to the end of the batch.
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
	if w.behind = behind; !behind {
		through = w.lookedAt
	}
	// While it is behind, the next request saves the place.
	if !behind && b.samples+b.scans+len(b.gaps) > 0 {
		w.save(ctx, readingsPart, w.done.encode(nil))
	}
	if err == nil {
		w.advanced(through, sent)
	}
	return err
}

// deliver posts the batch until the receiver takes it or refuses it for good. It fails only when ctx ends.
func (w *remoteWriter) deliver(ctx context.Context) (refused *answer, err error) {
	body := snappy.Encode(nil, w.batch.bytes)
	var pause backoff
	for barred := false; ; {
		if barred {
			err = w.probe(ctx)
			barred = err != nil
		}
		if !barred {
			if err = w.post(ctx, body); err == nil {
				w.accepted = true
				return refused, nil
			}
		}
		wait := pause.next()
		if said, ok := errors.AsType[*answer](err); ok && said.passing() {
			wait = max(wait, said.retryAfter)
		} else if ok && !barred {
			if barred = w.isBarred(ctx, said); !barred {
				return said, nil
			}
		}
		if ctx.Err() == nil {
			w.failed(err)
		}
		if !timespec.Sleep(ctx, wait) {
			return nil, ctx.Err()
		}
	}
}

// isBarred reports whether a refusal is of the address or the login, and says nothing of the samples.
// VictoriaMetrics answers a wrong path with 400, so until something has been accepted, that is put to the test.
func (w *remoteWriter) isBarred(ctx context.Context, said *answer) bool {
	return said.aboutAccess() || said.status != http.StatusRequestEntityTooLarge && !w.accepted && w.probe(ctx) != nil
}

// probe posts a request of no samples.
func (w *remoteWriter) probe(ctx context.Context) error { return w.post(ctx, snappy.Encode(nil, nil)) }
