package boards

import (
	"cmp"
	"context"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// boardForm is the state of the board editor's form, apart from the board itself.
type boardForm struct {
	search, typed, mistake string
	kind                   board.Kind
}

func (s *server) showBoardEditor(w http.ResponseWriter, r *http.Request) error {
	return s.renderBoardEditor(w, r, nil)
}

func (s *server) renderBoardEditor(w http.ResponseWriter, r *http.Request, failure error) error {
	b, err := s.Boards.Get(r.Context(), boardID(r))
	if err == nil && !b.EditableBy(auth.From(r.Context())) {
		err = board.ErrNotOwner
	}
	if err != nil {
		return boardError(err)
	}
	b.Items = s.shownItems(r.Context(), b)

	status, mistake := http.StatusOK, ""
	if failure != nil {
		status, mistake = core.Describe(r.Context(), boardError(failure))
		if wholeNumber(r.PostFormValue("revision")) == b.Revision && formFits(r, b) {
			applyBoardFields(r, &b) // so that a slip in one field does not undo the dragging
		}
	}
	form := boardForm{search: r.FormValue("q"), kind: board.Kind(r.FormValue("kind")), typed: r.PostFormValue("target"), mistake: mistake}
	return s.Render(w, r, core.Page{Title: b.Name, Section: boardsPath, Status: status, Scripts: []string{"arrange.js", "plan.js"}, Body: s.boardEditor(b, form)})
}

// editBoard saves the whole form, and then does what its button says.
func (s *server) editBoard(w http.ResponseWriter, r *http.Request) error {
	action, subject, _ := strings.Cut(r.PostFormValue("do"), ":")
	index, kind := int(wholeNumber(subject)), board.Kind(cmp.Or(r.PostFormValue("kind"), string(board.Value)))
	err := s.changeBoard(r.Context(), boardID(r), wholeNumber(r.PostFormValue("revision")), func(b *board.Board) error {
		if !formFits(r, *b) {
			return board.ErrConflict
		}

		applyBoardFields(r, b)
		switch typed := strings.TrimSpace(r.PostFormValue("target")); {
		case action == "place":
			err := s.addItem(r.Context(), b, chosenItem(kind, subject))
			applyBoardFields(r, b) // what was dropped on a plan comes with its place
			return err
		case action == "add", typed != "" && (action == "done" || action == "search"):
			return s.addItem(r.Context(), b, board.Item{Kind: kind, Target: typed})
		}
		if index >= 0 && index < len(b.Items) {
			b.Items = rearranged(b.Items, action, index)
		}
		return nil
	})
	if err != nil {
		return s.renderBoardEditor(w, r, err)
	}
	path := board.Board{ID: boardID(r)}.Path()
	if action != "done" {
		path = core.WithQuery(path+"/edit", nil, "q", r.PostFormValue("q"), "kind", r.PostFormValue("kind"))
	}
	return s.Redirect(w, r, path)
}

// formFits reports whether the form lists as many items as the caller sees now. The form refers to items by
// index, so if the caller's locations have changed it would act on the wrong ones.
func formFits(r *http.Request, b board.Board) bool {
	return !r.PostForm.Has("shown") || wholeNumber(r.PostFormValue("shown")) == int64(len(b.Items))
}

func applyBoardFields(r *http.Request, b *board.Board) {
	b.Name, b.Shared = r.PostFormValue("name"), r.PostFormValue("shared") != ""
	place := func(field string, i int, old float64) float64 {
		number, err := strconv.ParseFloat(r.PostFormValue(field+strconv.Itoa(i)), 64)
		if err != nil || math.IsNaN(number) {
			return old
		}
		return number
	}
	for i, item := range b.Items {
		b.Items[i].X, b.Items[i].Y = place("x", i, item.X), place("y", i, item.Y)
	}
}

func rearranged(items []board.Item, action string, index int) []board.Item {
	swap := func(other int) {
		if other >= 0 && other < len(items) {
			items[index], items[other] = items[other], items[index]
		}
	}
	switch action {
	case "earlier":
		swap(index - 1)
	case "later":
		swap(index + 1)
	case "wide":
		items[index].Wide = !items[index].Wide
	case "remove":
		return slices.Delete(items, index, index+1)
	}
	return items
}

// chosenItem returns the item to add. If its kind shows whole devices and a point was chosen, it uses the
// point's device.
func chosenItem(kind board.Kind, target string) board.Item {
	if kind == board.Alarms || kind == board.Device {
		target, _, _ = strings.Cut(target, ".")
	}
	return board.Item{Kind: kind, Target: target}
}

func (s *server) addItem(ctx context.Context, b *board.Board, item board.Item) error {
	if _, err := s.VisibleDevice(ctx, item.Target); err == nil && item.Kind != board.Alarms {
		item.Kind = board.Device
	}
	if err := s.checkItem(ctx, item); err != nil {
		return err
	}
	if b.Layout == board.Plan {
		// New markers are laid out in rows, so that none covers another.
		const across, down = 5, 9
		item.X, item.Y = float64(10+20*(len(b.Items)%across)), float64(10+10*(len(b.Items)/across%down))
	} else {
		item.Wide = item.Kind == board.Trend || item.Kind == board.Alarms
	}
	b.Items = append(b.Items, item)
	return nil
}

// checkItem returns why an item would show nothing to the caller.
func (s *server) checkItem(ctx context.Context, item board.Item) (err error) {
	switch item.Kind {
	case board.Device:
		_, err = s.VisibleDevice(ctx, item.Target)
	case board.Alarms:
		if _, noDevice := s.VisibleDevice(ctx, item.Target); noDevice != nil && item.Target != "" && len(s.devices.FindTiles(ctx, item.Target, "")) == 0 {
			err = i18n.NewError("board.no_place", "target", item.Target)
		}
	case board.Trend:
		err = s.trends.CheckPoints(ctx, item.Target)
	default:
		device, key, _ := strings.Cut(item.Target, ".")
		_, _, err = s.VisiblePoint(ctx, device, key)
	}
	if err != nil {
		return core.WithStatus(err, http.StatusUnprocessableEntity)
	}
	return nil
}
