package outbox

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/clock"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

// maxBatch keeps one transaction short when a long backlog is stored.
const maxBatch = 10_000

type rowKey struct {
	channel string
	id      int64
}

// rowState tracks whether a notice's database row is up to date. It is dropped once the notice is complete and
// has no row.
type rowState struct {
	version  uint64 // of its last change, or 0 if the store has that
	mayExist bool   // the store has a row, or was asked for one
	complete bool
}

// metadata is stored in a notice's JSON, under the key "outbox".
type metadata struct {
	Posted   clock.Stamp       `json:"posted"`
	Progress map[string]string `json:"progress,omitempty"`
}

// Changed returns a channel that is signalled when there is something new to store.
func (o *Outbox) Changed() <-chan struct{} { return o.changed }

// Version grows with every change to the notices.
func (o *Outbox) Version() uint64 {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.version
}

func (o *Outbox) signal() {
	select {
	case o.changed <- struct{}{}:
	default:
	}
}

func (o *Outbox) markChanged(key rowKey) *rowState {
	if o.rows[key] == nil {
		o.rows[key] = &rowState{}
	}
	o.version++
	o.rows[key].version = o.version
	o.signal()
	return o.rows[key]
}

func (o *Outbox) markCompleted(key rowKey) {
	row := o.markChanged(key)
	row.complete = true
	if !row.mayExist {
		delete(o.rows, key)
	}
}

// MarkAllUnstored has every waiting notice stored again.
func (o *Outbox) MarkAllUnstored() {
	o.mu.Lock()
	defer o.mu.Unlock()
	for key := range o.rows {
		o.markChanged(key)
	}
}

// Change is the present state of a notice that the store does not have yet.
type Change struct {
	notice   Notice
	complete bool
	version  uint64
}

// Complete reports whether the change removes its notice.
func (c Change) Complete() bool { return c.complete }

// Rows encodes changes for the store. It is a separate step so that the caller can encode without holding its
// lock.
func Rows(changes []Change) []records.Notice {
	rows := make([]records.Notice, len(changes))
	for i, change := range changes {
		notice := change.notice
		rows[i] = records.Notice{ID: notice.ID, Channel: notice.Channel}
		if change.complete {
			continue
		}

		encoded, _ := json.Marshal(metadata{clock.At(notice.Posted), notice.Progress}) // only a year past 9999 could fail
		rows[i].Body = slices.Concat([]byte(`{"outbox":`), encoded, []byte(","), notice.Body[1:])
	}
	return rows
}

func (o *Outbox) unstoredKeys() []rowKey {
	var keys []rowKey
	for key, row := range o.rows {
		if row.version != 0 {
			keys = append(keys, key)
		}
	}
	slices.SortFunc(keys, func(a, b rowKey) int { return cmp.Compare(a.id, b.id) })
	return keys
}

func (o *Outbox) changes(keys []rowKey) []Change {
	changes := make([]Change, len(keys))
	for i, key := range keys {
		row := o.rows[key]
		changes[i] = Change{notice: Notice{ID: key.id, Channel: key.channel}, complete: row.complete, version: row.version}

		q := o.queue(key.channel)
		if index, found := q.find(key.id); found {
			changes[i].notice = q.notices[index]
		}
	}
	return changes
}

// NextNotices returns the changes to store, and whether more may be waiting. It returns the same notices until
// they are stored, so that retries on a failing disk do not add rows that have to be deleted.
func (o *Outbox) NextNotices() (changes []Change, more bool) {
	o.mu.Lock()
	defer o.mu.Unlock()

	if len(o.batch) > 0 {
		return o.changes(o.batch), true
	}

	keys := o.unstoredKeys()
	o.batch = keys[:min(len(keys), maxBatch)]
	for _, key := range o.batch {
		o.rows[key].mayExist = true
	}
	return o.changes(o.batch), len(keys) > maxBatch
}

// NoticesStored records that the changes which NextNotices returned have been stored.
func (o *Outbox) NoticesStored(changes []Change) {
	o.mu.Lock()
	defer o.mu.Unlock()

	o.batch = nil
	o.version++
	for _, change := range changes {
		key := rowKey{change.notice.Channel, change.notice.ID}
		switch row := o.rows[key]; {
		case row.version != change.version: // it has changed again
		case row.complete:
			delete(o.rows, key)
		default:
			row.version = 0
		}
	}
}

// Unstored returns every change that the store does not have, the oldest notice first.
func (o *Outbox) Unstored() []Change {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.changes(o.unstoredKeys())
}

// NextDeliveries returns the attempts to store, or nil, and whether more wait behind them.
func (o *Outbox) NextDeliveries() (batch *records.Batch[records.Delivery], more bool) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.deliveries.Next()
}

// DeliveriesStored records that the attempts which NextDeliveries returned have been stored.
func (o *Outbox) DeliveriesStored() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.deliveries.Stored()
}

// TakeLost returns how many notices were given up for want of room, or as damaged, since the last call.
func (o *Outbox) TakeLost() int {
	o.mu.Lock()
	defer o.mu.Unlock()
	lost := o.lost
	o.lost = 0
	return lost
}

// Restore adds the rows of an earlier process, which was last running at lastAlive. Those that
// never reached the store come first, with stored false: a notice that is already known stays as it is.
func (o *Outbox) Restore(rows []records.Notice, stored bool, lastAlive clock.Stamp) {
	restored := make([]Notice, len(rows))
	for i, row := range rows {
		restored[i] = decode(row, lastAlive)
	}

	o.mu.Lock()
	defer o.mu.Unlock()

	damaged := map[string]int{}
	for i, notice := range restored {
		key := rowKey{notice.Channel, notice.ID}
		if o.rows[key] != nil {
			continue
		}
		o.skipPast(notice.ID)
		o.rows[key] = &rowState{mayExist: true}

		if notice.Body == nil {
			o.markCompleted(key)
			if rows[i].Body != nil {
				damaged[notice.Channel]++
			}
			continue
		}
		q := o.queue(notice.Channel)
		q.notices = append(q.notices, notice)
		if !stored {
			o.markChanged(key)
		}
	}

	for _, channel := range slices.Sorted(maps.Keys(damaged)) {
		o.lost += damaged[channel]
		o.deliveries.Add(records.Delivery{Time: clock.Now(), Channel: channel, Notices: damaged[channel]}.WithProblem(i18n.NewMessage("cause.undelivered")))
	}
	for channel, q := range o.queues {
		slices.SortFunc(q.notices, func(a, b Notice) int { return cmp.Compare(a.ID, b.ID) })
		o.trim(channel)
		q.wake()
	}
	o.dropRemovedChannels()
}

// decode returns a notice without a body for a row that is deleted or damaged.
func decode(row records.Notice, lastAlive clock.Stamp) Notice {
	notice := Notice{ID: row.ID, Channel: row.Channel}
	var fields map[string]json.RawMessage
	if json.Unmarshal(row.Body, &fields) != nil {
		return notice
	}

	var stored metadata
	if json.Unmarshal(fields["outbox"], &stored) != nil {
		// Version 0.1 stored only the time on the wall clock.
		stored.Posted.Wall = clock.Now()
		_ = json.Unmarshal(fields["time"], &stored.Posted.Wall)
	}
	delete(fields, "outbox")
	if len(fields) == 0 {
		return notice
	}

	notice.Body, _ = json.Marshal(fields) // they have just been parsed
	// Leave the server's downtime out of the notice's age, since no delivery was tried then and the clock may
	// have jumped.
	notice.Posted = time.Now().Add(-lastAlive.Since(stored.Posted))
	notice.Progress = stored.Progress
	return notice
}
