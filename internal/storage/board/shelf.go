package board

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/bounded"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/records"
)

const maxBoardsEach = 50

// The errors for a refused change, other than validation errors.
var (
	ErrUnknown  = i18n.NewError("board.unknown")
	ErrNotOwner = i18n.NewError("board.not_owner")
	ErrConflict = i18n.NewError("board.conflict")
)

// Shelf reads and changes the stored boards. Each method acts with the rights of the user in its context.
type Shelf struct {
	store *records.Store
	cache cache
}

// NewShelf returns the boards of a store. It reads them, so that they can be shown if the disk fails later.
func NewShelf(ctx context.Context, st *records.Store) *Shelf {
	s := &Shelf{store: st, cache: cache{aspects: map[int64]knownAspect{}}}
	_, _ = bounded.Call(ctx, &s.cache.reads, readWait, s.readRows) // the next List tries again
	return s
}

// List returns the boards that the caller may see, sorted by name. While the store hangs or fails, it returns
// cached copies.
func (s *Shelf) List(ctx context.Context) ([]Board, error) {
	stored, err := s.rows(ctx)
	var boards []Board
	for _, row := range stored {
		b := Board{ID: row.ID, Revision: row.Revision, Owner: row.Owner, Name: row.Name, Shared: row.Shared, Layout: Layout(row.Layout), Range: row.Range, HasImage: row.ImageType != ""}
		if b.visibleTo(auth.From(ctx)) {
			err = errors.Join(err, json.Unmarshal([]byte(row.Items), &b.Items))
			boards = append(boards, b)
		}
	}
	return boards, err
}

// Get returns one board.
func (s *Shelf) Get(ctx context.Context, id int64) (Board, error) {
	boards, err := s.List(ctx)
	if err != nil {
		return Board{}, err
	}
	if index := slices.IndexFunc(boards, func(b Board) bool { return b.ID == id }); index >= 0 {
		return boards[index], nil
	}
	return Board{}, ErrUnknown
}

// Add stores a new board of the caller's, and returns it.
func (s *Shelf) Add(ctx context.Context, b Board) (Board, error) {
	b.Owner = auth.From(ctx).Name
	boards, err := s.List(ctx)
	if err != nil {
		return b, err
	}
	if len(slices.DeleteFunc(boards, func(other Board) bool { return other.Owner != b.Owner })) >= maxBoardsEach {
		return b, i18n.NewError("board.too_many", "max", strconv.Itoa(maxBoardsEach))
	}
	row, err := rowOf(ctx, b)
	if err == nil {
		b.ID, err = s.store.AddBoard(ctx, row)
	}
	if err != nil {
		return b, err
	}

	if _, err := s.readRows(ctx); err != nil {
		return b, err
	}
	return s.Get(ctx, b.ID)
}

// Change edits a board, unless it has changed since the given revision. Revision 0 skips that check.
func (s *Shelf) Change(ctx context.Context, id, revision int64, edit func(*Board) error) error {
	b, err := s.own(ctx, id)
	if err != nil {
		return err
	}
	if revision != 0 && revision != b.Revision {
		return ErrConflict
	}
	if err := edit(&b); err != nil {
		return err
	}
	row, err := rowOf(ctx, b)
	if err == nil {
		err = s.store.UpdateBoard(ctx, row)
	}
	if errors.Is(err, records.ErrNotFound) {
		return ErrConflict
	}
	return s.afterWrite(ctx, err)
}

// Remove deletes a board.
func (s *Shelf) Remove(ctx context.Context, id int64) error {
	if _, err := s.own(ctx, id); err != nil {
		return err
	}

	return s.afterWrite(ctx, s.store.RemoveBoard(ctx, id))
}

// own returns a board that the caller may change, as the store has it now.
func (s *Shelf) own(ctx context.Context, id int64) (Board, error) {
	if _, err := s.readRows(ctx); err != nil {
		return Board{}, err
	}

	b, err := s.Get(ctx, id)
	if err == nil && !b.EditableBy(auth.From(ctx)) {
		err = ErrNotOwner
	}
	return b, err
}

func rowOf(ctx context.Context, b Board) (records.Board, error) {
	if err := b.Normalize(); err != nil {
		return records.Board{}, err
	}
	// Sharing needs the operator role, since everyone sees a shared board.
	if b.Shared && !auth.From(ctx).Has(auth.Operator) {
		return records.Board{}, i18n.NewError("board.sharing_role")
	}
	items, err := json.Marshal(append([]Item{}, b.Items...))
	return records.Board{ID: b.ID, Revision: b.Revision, Owner: b.Owner, Name: b.Name, Shared: b.Shared, Layout: string(b.Layout), Range: b.Range, Items: string(items)}, err
}
