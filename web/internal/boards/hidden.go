package boards

import (
	"context"
	"slices"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/storage/board"
)

// isHidden reports whether an item lies outside the caller's locations. Nothing is hidden from a caller who
// sees the whole site, not even an item whose device has been removed.
func (s *Server) isHidden(ctx context.Context, item board.Item) bool {
	return !auth.From(ctx).WholeSite() && s.checkTarget(ctx, item) != nil
}

// shownItems returns the items of a board that the caller may see.
func (s *Server) shownItems(ctx context.Context, b board.Board) []board.Item {
	return slices.DeleteFunc(slices.Clone(b.Items), func(item board.Item) bool { return s.isHidden(ctx, item) })
}

// changeBoard lets edit work on the items that the caller sees, and keeps the others where they were.
func (s *Server) changeBoard(ctx context.Context, id, revision int64, edit func(*board.Board) error) error {
	return s.Boards.Change(ctx, id, revision, func(b *board.Board) error {
		all := b.Items
		b.Items = s.shownItems(ctx, *b)
		if err := edit(b); err != nil {
			return err
		}

		for index, item := range all {
			if s.isHidden(ctx, item) {
				b.Items = slices.Insert(b.Items, min(index, len(b.Items)), item)
			}
		}
		return nil
	})
}
