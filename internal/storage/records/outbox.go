package records

import (
	"context"
	"database/sql"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// MaxDeliveries is how many attempts the delivery log keeps.
const MaxDeliveries = 10_000

// Notice is one thing that a notification channel has to be told.
type Notice struct {
	ID      int64 // unique over all channels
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
	Problem string // in English; "" if the message was accepted

	ProblemData i18n.Data // empty in a row of version 0.1
}

// WithProblem returns a copy of the delivery with its problem set, both as text and in translatable form.
func (d Delivery) WithProblem(problem i18n.Message) Delivery {
	d.Problem = problem.En
	d.ProblemData = problem.Data
	return d
}

// Why returns the delivery's Problem as a translatable message.
func (d Delivery) Why() i18n.Message { return i18n.Message{En: d.Problem, Data: d.ProblemData} }

func saveNotices(ctx context.Context, tx *sql.Tx, notices []Notice) error {
	var kept, deleted [][]any
	for _, notice := range notices {
		if notice.Body == nil {
			deleted = append(deleted, []any{notice.Channel, notice.ID})
		} else {
			kept = append(kept, []any{notice.Channel, notice.ID, string(notice.Body)})
		}
	}

	if err := executeEach(ctx, tx, `REPLACE INTO outbox (channel, id, notice) VALUES (?, ?, ?)`, kept); err != nil {
		return err
	}
	return executeEach(ctx, tx, `DELETE FROM outbox WHERE channel = ? AND id = ?`, deleted)
}

// Notices returns every notice in the outbox. With an error, it returns those that it had read by then.
func (s *Store) Notices(ctx context.Context) ([]Notice, error) {
	var notices []Notice
	_, err := collect(ctx, s.reader, func(rows *sql.Rows) (n Notice, err error) {
		if err = rows.Scan(&n.ID, &n.Channel, &n.Body); err == nil {
			notices = append(notices, n)
		}
		return n, err
	}, `SELECT id, channel, notice FROM outbox`)
	return notices, err
}

// LastNoticeID returns the greatest id that CheckAlarmWrites, or version 0.1 for one of its channels, has stored.
func (s *Store) LastNoticeID(ctx context.Context) (int64, error) {
	return only(collect(ctx, s.reader, func(rows *sql.Rows) (id int64, err error) {
		err = rows.Scan(&id)
		return id, err
	}, `SELECT coalesce(max(id), 0) FROM outbox_cursors`))
}

func appendDeliveries(ctx context.Context, tx *sql.Tx, batch *Batch[Delivery]) error {
	const match = `SELECT 1 FROM deliveries WHERE id = ? AND time = ? AND channel = ?`
	identify := func(d Delivery) []any { return []any{d.Time.UnixMilli(), d.Channel} }

	return batch.appendOnce(ctx, tx, match, identify, func(deliveries []Delivery) error {
		rows := make([][]any, len(deliveries))
		for i, d := range deliveries {
			rows[i] = []any{d.Time.UnixMilli(), d.Channel, d.Subject, d.Notices, d.Attempt, d.Problem, string(d.ProblemData)}
		}

		err := executeEach(ctx, tx, `INSERT INTO deliveries (time, channel, subject, notices, attempt, problem, problem_data) VALUES (?,?,?,?,?,?,?)`, rows)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `DELETE FROM deliveries WHERE id <= (SELECT max(id) FROM deliveries) - ?`, MaxDeliveries)
		return err
	})
}

// Deliveries returns up to limit attempts, the newest first.
func (s *Store) Deliveries(ctx context.Context, limit int) ([]Delivery, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (d Delivery, err error) {
		var at int64
		err = rows.Scan(&at, &d.Channel, &d.Subject, &d.Notices, &d.Attempt, &d.Problem, &d.ProblemData)
		d.Time = time.UnixMilli(at)
		return d, err
	}, `SELECT time, channel, subject, notices, attempt, problem, problem_data FROM deliveries ORDER BY id DESC LIMIT ?`, limit)
}
