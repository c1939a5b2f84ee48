package boards

import (
	"cmp"
	"context"
	"errors"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// editor is what the editor's page shows.
type editor struct {
	view
	draft   draft
	clash   error // why the draft cannot simply be saved: board.ErrConflict, board.ErrUnknown or nil
	palette paletteChoice
	typed   string // in the field for patterns and locations
}

func (s *Server) showBoardEditor(w http.ResponseWriter, r *http.Request) error {
	b, err := s.editableBoard(r)
	if err != nil {
		return boardError(err)
	}
	return s.renderEditor(w, r, b, draftOf(b), nil)
}

// editableBoard returns the request's board, with only the items that the caller sees.
func (s *Server) editableBoard(r *http.Request) (board.Board, error) {
	b, err := s.Boards.Get(r.Context(), boardID(r))
	if err != nil {
		return b, err
	}
	if !b.EditableBy(auth.From(r.Context())) {
		return b, board.ErrNotOwner
	}

	b.Items = s.shownItems(r.Context(), b)
	return b, nil
}

// renderEditor shows the editor for a draft. The stored board has revision 0 if it has been deleted, and
// failure is the error of the last editing step, if any.
func (s *Server) renderEditor(w http.ResponseWriter, r *http.Request, stored board.Board, d draft, failure error) error {
	ctx := r.Context()
	e := editor{view: s.viewOf(ctx, d.appliedTo(stored)), draft: d, clash: d.clashWith(stored), palette: paletteChoiceOf(r, d.Layout)}
	e.Items = d.Items // the form refers to them by index

	status := http.StatusOK
	if failure != nil {
		status, e.mistake = core.Describe(ctx, boardError(failure))
		e.typed = r.PostFormValue("target")
	}
	if e.clash != nil && errors.Is(failure, e.clash) {
		e.mistake = i18n.T(ctx, "editor.not_saved") // the clash has its own notice
	}

	scripts := []string{"arrange.js", "widgets.js", "chart.js"}
	if d.Layout == board.Plan {
		scripts = []string{"arrange.js", "plan.js", "plan-zoom.js"}
	}
	return s.Render(w, r, core.Page{Title: d.Name, Section: boardsPath, Status: status, Scripts: scripts, Body: s.boardEditor(e)})
}

// editBoard handles one editing step, such as adding or moving an item. With JavaScript the request carries a
// draft to apply it to. Without JavaScript there is no draft, and each step is saved at once.
func (s *Server) editBoard(w http.ResponseWriter, r *http.Request) error {
	if r.PostForm.Has("draft") {
		return s.editDraft(w, r)
	}
	if err := s.saveForm(r); err != nil {
		return s.showRefusedForm(w, r, err)
	}

	path := board.Board{ID: boardID(r)}.Path()
	if r.PostFormValue("do") != "done" {
		path = core.WithQuery(path+"/edit", nil, "q", r.PostFormValue("q"), "kind", r.PostFormValue("kind"))
	}
	return s.Redirect(w, r, path)
}

func (s *Server) saveForm(r *http.Request) error {
	return s.changeBoard(r.Context(), boardID(r), wholeNumber(r.PostFormValue("revision")), func(b *board.Board) error {
		if !formFits(r.PostForm, *b) {
			return board.ErrConflict
		}
		return s.applyStep(r.Context(), b, r.PostForm)
	})
}

func (s *Server) showRefusedForm(w http.ResponseWriter, r *http.Request, failure error) error {
	stored, err := s.editableBoard(r)
	if err != nil {
		return boardError(err)
	}

	d := draftOf(stored)
	if wholeNumber(r.PostFormValue("revision")) == stored.Revision && formFits(r.PostForm, stored) {
		typed := d.appliedTo(stored)
		applyFields(&typed, r.PostForm) // so that a slip in one field does not undo the others
		d = d.holding(typed)
	}
	return s.renderEditor(w, r, stored, d, failure)
}

// formFits reports whether the form lists as many items as the caller sees now. The form refers to items by
// index, so if the caller's locations have changed it would act on the wrong ones.
func formFits(form url.Values, b board.Board) bool {
	return !form.Has("shown") || wholeNumber(form.Get("shown")) == int64(len(b.Items))
}

// applyStep copies a form's fields to a board, and then does what its button says.
func (s *Server) applyStep(ctx context.Context, b *board.Board, form url.Values) error {
	before := slices.Clone(b.Items)
	applyFields(b, form)
	if err := checkNewItems(ctx, b.Items, before, s.checkItem); err != nil {
		return err
	}

	action, subject, _ := strings.Cut(form.Get("do"), ":")
	kind := board.Kind(cmp.Or(form.Get("kind"), string(board.Value)))
	typed := strings.TrimSpace(form.Get("target"))
	switch {
	case action == "place":
		if err := s.addItem(ctx, b, chosenItem(kind, subject)); err != nil {
			return err
		}
		// An item that was dragged onto the board is sent with the position where it was dropped.
		last := len(b.Items) - 1
		applyItemFields(&b.Items[last], form, strconv.Itoa(last))
		applyItemFields(&b.Items[last], form, "")
		if form.Has("position") {
			b.Items = moved(b.Items, last, int(wholeNumber(form.Get("position"))))
		}
	case action == "add", typed != "" && (action == "done" || action == "search"):
		return s.addItem(ctx, b, board.Item{Kind: kind, Target: typed})
	default:
		b.Items = rearranged(b.Items, action, int(wholeNumber(subject)), int(wholeNumber(form.Get("position"))))
	}
	return nil
}

// applyFields copies the fields that a form has to a board. The names of an item's fields end in the item's
// index.
func applyFields(b *board.Board, form url.Values) {
	if form.Has("name") {
		b.Name = form.Get("name")
		b.Shared = form.Get("shared") != ""
	}
	if form.Has("range") {
		b.Range = form.Get("range")
	}
	for i := range b.Items {
		applyItemFields(&b.Items[i], form, strconv.Itoa(i))
	}
}

func applyItemFields(item *board.Item, form url.Values, suffix string) {
	number := func(field string, old float64) float64 {
		value, err := strconv.ParseFloat(form.Get(field+suffix), 64)
		if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			return old
		}
		return value
	}

	item.X = number("x", item.X)
	item.Y = number("y", item.Y)
	item.Width = int(number("width", float64(item.Width)))
	item.Height = int(number("height", float64(item.Height)))
	item.Kind = cmp.Or(board.Kind(form.Get("as"+suffix)), item.Kind)
	if form.Has("title" + suffix) {
		item.Title = form.Get("title" + suffix)
	}
}

func rearranged(items []board.Item, action string, index, position int) []board.Item {
	if index < 0 || index >= len(items) {
		return items
	}

	switch action {
	case "earlier":
		return moved(items, index, index-1)
	case "later":
		return moved(items, index, index+1)
	case "move":
		return moved(items, index, position)
	case "wide":
		width, _ := items[index].Size()
		items[index].Wide = width < board.Columns/2
		items[index].Width = 0
	case "remove":
		return slices.Delete(items, index, index+1)
	}
	return items
}

func moved(items []board.Item, from, to int) []board.Item {
	item := items[from]
	items = slices.Delete(items, from, from+1)
	return slices.Insert(items, min(max(to, 0), len(items)), item)
}
