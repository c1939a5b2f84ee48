package boards

import (
	"net/http"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

func (s *server) showPinForm(w http.ResponseWriter, r *http.Request) error {
	snapshot, err := s.VisibleDevice(r.Context(), r.FormValue("device"))
	if err != nil {
		return err
	}
	boards, err := s.Boards.List(r.Context())
	if err != nil {
		return err
	}
	boards = slices.DeleteFunc(boards, func(b board.Board) bool { return !b.EditableBy(auth.From(r.Context())) })
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "board.pin"), Section: boardsPath, Body: s.pinForm(snapshot.Device, boards)})
}

// pin adds an item to the chosen board, or to a new dashboard if none is chosen.
func (s *server) pin(w http.ResponseWriter, r *http.Request) (err error) {
	ctx, item := r.Context(), chosenItem(board.Kind(r.PostFormValue("kind")), r.PostFormValue("target"))
	b := board.Board{ID: wholeNumber(r.PostFormValue("board")), Name: i18n.T(ctx, "board.first_name"), Layout: board.Dashboard}
	if b.ID != 0 {
		err = s.changeBoard(ctx, b.ID, 0, func(b *board.Board) error { return s.addItem(ctx, b, item) })
	} else if err = s.addItem(ctx, &b, item); err == nil {
		b, err = s.Boards.Add(ctx, b)
	}
	if err != nil {
		return boardError(err)
	}
	return s.Render(w, r, core.Page{Title: i18n.T(ctx, "board.pinned"), Section: boardsPath, Body: s.pinnedPage(b)})
}

// pinnable returns a device's points that have something to show, its summary first.
func pinnable(device *devicedefs.Device) []*devicedefs.Point {
	points := slices.DeleteFunc(slices.Clone(device.Points), func(point *devicedefs.Point) bool { return point.Secret })
	rank := func(point *devicedefs.Point) int {
		if slices.Contains(device.Profile.Summary, point.Key) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(points, func(a, b *devicedefs.Point) int { return rank(a) - rank(b) })
	return points
}
