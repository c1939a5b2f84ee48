package sqlitefile

import (
	"context"
	"log/slog"
	"os"
	"strconv"
)

// SQLite opens an older state of a database without complaint if its write-ahead log was deleted or
// damaged after a crash, or an old copy was put in its place. A file beside the database therefore
// says how far it had come.
const (
	progressSuffix = ".progress"
	// rolledBackNote is the content of the marker file of a loss, when the database has only lost its newest
	// records.
	rolledBackNote = "rolled back\n"
)

// Progress returns a number that grows with every entry of the audit log and the alarm log.
func Progress(ctx context.Context, db Querier) (progress int64, err error) {
	const query = `SELECT coalesce(sum(seq), 0) FROM sqlite_sequence WHERE name IN ('audit', 'alarm_events')`
	err = db.QueryRowContext(ctx, query).Scan(&progress)
	return progress, err
}

// NoteProgress keeps the [Progress] of the database at path for [CheckProgress].
func NoteProgress(path string, progress int64) error {
	return os.WriteFile(path+progressSuffix, strconv.AppendInt(nil, progress, 10), 0o600)
}

// CheckProgress writes the marker file for [WasLost] and [WasRolledBack] if the database at path is behind its
// recorded progress. If either cannot be read, it does nothing.
func CheckProgress(ctx context.Context, path string) {
	text, _ := os.ReadFile(path + progressSuffix)
	noted, err := strconv.ParseInt(string(text), 10, 64)
	if err != nil || WasLost(path) {
		return
	}

	db := Readers(path, 1)
	defer func() { _ = db.Close() }() // it has changed nothing
	found, err := Progress(ctx, db)
	if err != nil || found >= noted {
		return
	}

	slog.Error("the database has lost its newest records", "path", path, "entries", noted-found)
	_ = os.WriteFile(path+lostSuffix, []byte(rolledBackNote), 0o600) // even a full disk takes the file's name
}

// WasRolledBack reports whether the loss that [WasLost] reports is only of the newest records.
func WasRolledBack(path string) bool {
	note, _ := os.ReadFile(path + lostSuffix)
	return string(note) == rolledBackNote
}
