package records

import (
	"context"
	"database/sql"
	"time"
)

// maxDeliveries is how many attempts the delivery log keeps.
const maxDeliveries = 10_000

// Notice is one thing that a notification channel has to be told.
type Notice struct {
	ID      int64 // ascending over all channels
	Channel string
	Body    []byte
}

// Delivery is one attempt to send a message.
type Delivery struct {
	Time    time.Time
	Channel string
	Subject string
	Notices int    // how many the message carried
	Attempt int    // counted from 1
	Problem string // "" if the message was accepted
}

func insertNotices(ctx context.Context, tx *sql.Tx, notices []Notice) error {
	rows := make([][]any, len(notices))
	for i, notice := range notices {
		rows[i] = []any{notice.Channel, notice.ID, string(notice.Body)}
	}
	// A notice may have been sent from memory while the disk was full.
	return executeEach(ctx, tx, `REPLACE INTO outbox (channel, id, notice) SELECT ?1, ?2, ?3
		WHERE NOT EXISTS (SELECT 1 FROM outbox_cursors WHERE channel = ?1 AND id >= ?2)`, rows)
}

// LastNoticeID returns the greatest id that a notice has had, or 0.
func (s *Store) LastNoticeID(ctx context.Context) (id int64, err error) {
	err = s.reader.QueryRowContext(ctx,
		`SELECT coalesce(max(id), 0) FROM (SELECT id FROM outbox UNION ALL SELECT id FROM outbox_cursors)`).Scan(&id)
	return id, err
}

// Notices returns up to limit of a channel's waiting notices with ids above after, the oldest first.
func (s *Store) Notices(ctx context.Context, channel string, after int64, limit int) ([]Notice, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (n Notice, err error) {
		err = rows.Scan(&n.ID, &n.Channel, &n.Body)
		return n, err
	}, `SELECT id, channel, notice FROM outbox WHERE channel = ? AND id > ? ORDER BY id LIMIT ?`, channel, after, limit)
}

// Backlog is the notices that wait for one channel.
type Backlog struct {
	Channel string
	Count   int
	LastID  int64
}

// Backlogs returns what waits in the outbox.
func (s *Store) Backlogs(ctx context.Context) ([]Backlog, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (b Backlog, err error) {
		err = rows.Scan(&b.Channel, &b.Count, &b.LastID)
		return b, err
	}, `SELECT channel, count(*), max(id) FROM outbox GROUP BY channel`)
}

// LogDeliveries adds attempts to the delivery log, and takes the channel's notices with ids up to
// done out of the outbox.
func (s *Store) LogDeliveries(ctx context.Context, channel string, done int64, deliveries []Delivery) error {
	rows := make([][]any, len(deliveries))
	for i, d := range deliveries {
		rows[i] = []any{d.Time.UnixMilli(), d.Channel, d.Subject, d.Notices, d.Attempt, d.Problem}
	}
	return s.write(ctx, func(tx *sql.Tx) error {
		err := executeEach(ctx, tx, `INSERT INTO deliveries (time, channel, subject, notices, attempt, problem) VALUES (?,?,?,?,?,?)`, rows)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `
			DELETE FROM outbox WHERE channel = ?1 AND id <= ?2;
			INSERT INTO outbox_cursors (channel, id) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET id = max(id, ?2);
			DELETE FROM deliveries WHERE id <= (SELECT max(id) FROM deliveries) - ?3`, channel, done, maxDeliveries)
		return err
	})
}

// Deliveries returns up to limit attempts, the newest first.
func (s *Store) Deliveries(ctx context.Context, limit int) ([]Delivery, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (d Delivery, err error) {
		var at int64
		err = rows.Scan(&at, &d.Channel, &d.Subject, &d.Notices, &d.Attempt, &d.Problem)
		d.Time = time.UnixMilli(at)
		return d, err
	}, `SELECT time, channel, subject, notices, attempt, problem FROM deliveries ORDER BY id DESC LIMIT ?`, limit)
}
