package boards

import (
	"context"
	"errors"
	"io"
	"mime"
	"net/http"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// exportBoard sends a board as a file, with the items that the caller sees.
func (s *Server) exportBoard(w http.ResponseWriter, r *http.Request) error {
	b, err := s.Boards.Get(r.Context(), boardID(r))
	if err != nil {
		return boardError(err)
	}
	b.Items = s.shownItems(r.Context(), b)
	image, err := s.imageOf(r.Context(), b)
	if err != nil {
		return boardError(err)
	}

	isReserved := func(r rune) bool { return strings.ContainsRune(`/\:*?"<>|`, r) }
	name := strings.Join(strings.FieldsFunc(b.Name, isReserved), "-") + ".board.json"
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	return core.Download(w, board.FileOf(b, image).Write)
}

// imageOf returns a plan's image, or nil if it has none.
func (s *Server) imageOf(ctx context.Context, b board.Board) ([]byte, error) {
	if !b.HasImage {
		return nil, nil
	}
	_, image, err := s.Boards.Image(ctx, b.ID)
	return image, err
}

// importBoard makes a new private board from a file. If some of it cannot be shown on this site, it answers
// with a page that lists those parts.
func (s *Server) importBoard(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	file, err := readBoardFile(r)
	if err != nil {
		return s.renderBoards(w, r, err)
	}

	file.Items = board.Renamed(file.Items, s.renames())
	var notes []string
	for index, item := range file.Items {
		err := s.checkItem(ctx, item)
		if s.isHidden(ctx, item) {
			return s.renderBoards(w, r, inItem(index, err)) // its owner could neither see nor remove it
		}
		if err != nil {
			_, note := core.Describe(ctx, inItem(index, err))
			notes = append(notes, note)
		}
	}

	added, err := s.addFile(ctx, file)
	if err != nil {
		return s.renderBoards(w, r, err)
	}
	if len(file.Image) > 0 && !added.HasImage {
		notes = append(notes, i18n.T(ctx, "board.image_left_out"))
	}
	if len(notes) == 0 {
		return s.Redirect(w, r, added.Path())
	}
	return s.Render(w, r, core.Page{Title: added.Name, Section: boardsPath, Body: s.importedPage(added, notes)})
}

func readBoardFile(r *http.Request) (board.File, error) {
	content, found := uploaded(r, "file")
	if !found {
		return board.File{}, i18n.NewError("board.file_empty")
	}

	file, err := board.ReadFile(content)
	if item, ok := errors.AsType[board.ItemError](err); ok {
		return file, inItem(item.Index, item.Err)
	}
	return file, err
}

// uploaded returns the content of a form's file, and whether there is any.
func uploaded(r *http.Request, field string) ([]byte, bool) {
	file, _, err := r.FormFile(field)
	if err != nil {
		return nil, false
	}
	defer file.Close()

	content, err := io.ReadAll(file)
	return content, err == nil && len(content) > 0
}

// inItem adds the number of a file's item to an error about it.
func inItem(index int, err error) error {
	return i18n.ErrorOf(i18n.NewMessage("board.in_item", "number", strconv.Itoa(index+1), "problem", err))
}

// addFile stores a file as a new board. It leaves out the image unless the caller may upload one.
func (s *Server) addFile(ctx context.Context, file board.File) (board.Board, error) {
	added, err := s.Boards.Add(ctx, file.Board())
	if err != nil || len(file.Image) == 0 || !auth.From(ctx).Has(auth.Operator) {
		return added, err
	}

	if err := s.Boards.SetImage(ctx, added.ID, file.Image); err != nil {
		_ = s.Boards.Remove(ctx, added.ID) // so that trying again leaves no half-made board; the first error says why
		return added, err
	}
	added.HasImage = true
	return added, nil
}
