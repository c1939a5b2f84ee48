package records

import (
	"context"
	"database/sql"
)

// Board is a dashboard or a floor plan.
type Board struct {
	ID        int64
	Revision  int64
	Owner     string
	Name      string
	Shared    bool
	Layout    string
	Range     string
	Items     string // JSON
	ImageType string // "" where it has no image
}

// Boards returns all boards, by name.
func (s *Store) Boards(ctx context.Context) ([]Board, error) {
	return collect(ctx, s.reader, func(rows *sql.Rows) (b Board, err error) {
		err = rows.Scan(&b.ID, &b.Revision, &b.Owner, &b.Name, &b.Shared, &b.Layout, &b.Range, &b.Items, &b.ImageType)
		return b, err
	}, "SELECT id, revision, owner, name, shared, layout, time_range, items, image_type FROM boards ORDER BY name COLLATE NOCASE, id")
}

// AddBoard stores a new board and returns its id.
func (s *Store) AddBoard(ctx context.Context, b Board) (id int64, err error) {
	err = s.write(ctx, func(tx *sql.Tx) error {
		return tx.QueryRowContext(ctx, "INSERT INTO boards (owner, name, shared, layout, time_range, items) VALUES (?, ?, ?, ?, ?, ?) RETURNING id",
			b.Owner, b.Name, b.Shared, b.Layout, b.Range, b.Items).Scan(&id)
	})
	return id, err
}

// UpdateBoard stores a board's name, sharing, range and items, or returns ErrNotFound if it is no longer
// at its Revision.
func (s *Store) UpdateBoard(ctx context.Context, b Board) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		return mustChangeRow(ctx, tx, ErrNotFound, "UPDATE boards SET revision = revision + 1, name = ?, shared = ?, time_range = ?, items = ? WHERE id = ? AND revision = ?",
			b.Name, b.Shared, b.Range, b.Items, b.ID, b.Revision)
	})
}

// RemoveBoard deletes a board.
func (s *Store) RemoveBoard(ctx context.Context, id int64) error {
	return s.execute(ctx, "DELETE FROM boards WHERE id = ?", id)
}

// SetBoardImage replaces a board's image.
func (s *Store) SetBoardImage(ctx context.Context, id int64, mediaType string, image []byte) error {
	return s.execute(ctx, "UPDATE boards SET revision = revision + 1, image_type = ?, image = ? WHERE id = ?", mediaType, image, id)
}

// BoardImage returns a board's image.
func (s *Store) BoardImage(ctx context.Context, id int64) (mediaType string, image []byte, err error) {
	err = s.reader.QueryRowContext(ctx, "SELECT image_type, image FROM boards WHERE id = ?", id).Scan(&mediaType, &image)
	return mediaType, image, err
}
