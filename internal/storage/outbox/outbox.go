// Package outbox holds, in memory, the notices that notification channels have still to send.
// Posting and sending never wait for the disk: the alarm journal stores the changes afterwards.
package outbox

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const (
	// MaxWaiting is how many notices one channel holds.
	MaxWaiting = 50_000
	// readTimeout is how long the delivery log waits for its stored part.
	readTimeout = 2 * time.Second
)

// Notice is one thing that a channel has to be told.
type Notice struct {
	ID       int64 // never used twice
	Channel  string
	Body     []byte            // a JSON object
	Posted   time.Time         // on the monotonic clock, also after a restart
	Progress map[string]string // what SetProgress has noted; do not change it
}

// queue is one channel's notices.
type queue struct {
	notices []Notice      // by ascending id
	added   chan struct{} // closed and replaced when notices are added
}

// Outbox is the notices of all channels, and the unstored part of the delivery log. Its methods may
// be called from many goroutines.
type Outbox struct {
	store   *records.Store
	changed chan struct{}

	mu         sync.Mutex
	lastID     int64
	knownID    int64 // the highest that an earlier process has used or reserved
	queues     map[string]*queue
	channels   []string // nil until SetChannels is called
	rows       map[rowKey]*rowState
	batch      []rowKey // the rows that are being stored
	version    uint64   // grows with every change
	deliveries records.Spool[records.Delivery]
	lost       int
}

// New returns an empty outbox. Reserved is what an earlier process last got from [Outbox.Reserve], or 0.
func New(store *records.Store, reserved int64) *Outbox {
	return &Outbox{
		store:      store,
		changed:    make(chan struct{}, 1),
		lastID:     startID(reserved, clock.Now()),
		knownID:    reserved,
		queues:     map[string]*queue{},
		rows:       map[rowKey]*rowState{},
		deliveries: records.Spool[records.Delivery]{Limit: records.MaxDeliveries},
	}
}

func (o *Outbox) queue(channel string) *queue {
	if o.queues[channel] == nil {
		o.queues[channel] = &queue{added: make(chan struct{})}
	}
	return o.queues[channel]
}

func (q *queue) find(id int64) (index int, found bool) {
	return slices.BinarySearchFunc(q.notices, id, func(n Notice, id int64) int { return cmp.Compare(n.ID, id) })
}

func (q *queue) wake() {
	close(q.added)
	q.added = make(chan struct{})
}

// Post adds a notice for a channel.
func (o *Outbox) Post(channel string, body []byte) {
	o.mu.Lock()
	defer o.mu.Unlock()

	o.lastID++
	q := o.queue(channel)
	q.notices = append(q.notices, Notice{ID: o.lastID, Channel: channel, Body: body, Posted: time.Now()})
	o.markChanged(rowKey{channel, o.lastID})
	o.trim(channel)
	q.wake()
}

// trim gives up notices of a channel that holds too many. They come from the middle, since the
// first ones show how the trouble began and the last how things stand.
func (o *Outbox) trim(channel string) {
	notices := o.queue(channel).notices
	if len(notices) <= MaxWaiting {
		return
	}
	excess := notices[MaxWaiting*4/10 : len(notices)-MaxWaiting/2]
	o.lost += len(excess)
	o.giveUp(channel, excess, i18n.NewMessage("cause.outbox_full"))
}

func (o *Outbox) giveUp(channel string, notices []Notice, problem i18n.Message) {
	ids := make([]int64, len(notices))
	for i, notice := range notices {
		ids[i] = notice.ID
	}
	o.deliveries.Add(records.Delivery{Time: clock.Now(), Channel: channel, Notices: len(ids)}.WithProblem(problem))
	o.complete(channel, ids)
}

// SetChannels sets the site's channels. Notices that wait for any other channel are dropped, and that is
// logged.
func (o *Outbox) SetChannels(channels []string) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.channels = append([]string{}, channels...)
	o.dropRemovedChannels()
}

func (o *Outbox) dropRemovedChannels() {
	for channel, q := range o.queues {
		if o.channels != nil && len(q.notices) > 0 && !slices.Contains(o.channels, channel) {
			o.giveUp(channel, q.notices, i18n.NewMessage("cause.channel_removed"))
		}
	}
}

// Waiting returns a channel's incomplete notices, the oldest first, and a channel that is closed
// when there are more.
func (o *Outbox) Waiting(channel string) ([]Notice, <-chan struct{}) {
	o.mu.Lock()
	defer o.mu.Unlock()
	q := o.queue(channel)
	return slices.Clone(q.notices), q.added
}

// Counts returns how many notices wait, for each channel that has any.
func (o *Outbox) Counts() map[string]int {
	o.mu.Lock()
	defer o.mu.Unlock()

	counts := map[string]int{}
	for channel, q := range o.queues {
		if len(q.notices) > 0 {
			counts[channel] = len(q.notices)
		}
	}
	return counts
}

// Complete removes notices that were sent or given up. Unknown ids are ignored.
func (o *Outbox) Complete(channel string, ids ...int64) {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.complete(channel, ids)
}

func (o *Outbox) complete(channel string, ids []int64) {
	q := o.queue(channel)
	completed := make(map[int64]bool, len(ids))
	for _, id := range ids {
		if _, found := q.find(id); found {
			completed[id] = true
			o.markCompleted(rowKey{channel, id})
		}
	}

	q.notices = slices.DeleteFunc(q.notices, func(n Notice) bool { return completed[n.ID] })
	if len(q.notices) == 0 {
		q.notices = nil // frees the memory of a flood
	}
}

// SetProgress notes, on notices that stay incomplete, how far one recipient has got. An empty mark
// removes the note.
func (o *Outbox) SetProgress(channel, key, mark string, ids ...int64) {
	o.mu.Lock()
	defer o.mu.Unlock()

	q := o.queue(channel)
	for _, id := range ids {
		index, found := q.find(id)
		if !found || q.notices[index].Progress[key] == mark {
			continue
		}

		// Copy the map before changing it, since callers of Waiting may still hold it.
		progress := map[string]string{}
		maps.Copy(progress, q.notices[index].Progress)
		progress[key] = mark
		if mark == "" {
			delete(progress, key)
		}
		q.notices[index].Progress = progress
		o.markChanged(rowKey{channel, id})
	}
}

// Log adds attempts to the delivery log.
func (o *Outbox) Log(deliveries ...records.Delivery) {
	o.mu.Lock()
	defer o.mu.Unlock()
	for _, delivery := range deliveries {
		o.deliveries.Add(delivery) // the stored log drops its old rows too
	}
	o.signal()
}

// Deliveries returns up to limit attempts, the newest first. If the store cannot be read, it
// returns those that are still in memory along with the error.
func (o *Outbox) Deliveries(ctx context.Context, limit int) ([]records.Delivery, error) {
	// Memory is read first, so that a row that is stored meanwhile is seen twice rather than missed.
	o.mu.Lock()
	all := o.deliveries.Rows()
	o.mu.Unlock()
	slices.Reverse(all)

	unstored := map[records.Delivery]bool{}
	for _, delivery := range all {
		delivery.Time = time.UnixMilli(delivery.Time.UnixMilli())
		unstored[delivery] = true
	}

	stored, err := bounded.Within(ctx, readTimeout, func(ctx context.Context) ([]records.Delivery, error) {
		return o.store.Deliveries(ctx, limit)
	})
	all = append(all, slices.DeleteFunc(stored, func(d records.Delivery) bool { return unstored[d] })...)
	return all[:min(limit, len(all))], err
}
