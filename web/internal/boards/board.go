package boards

import (
	"net/http"
	"strconv"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// boardError gives each error of package board its HTTP status.
func boardError(err error) error {
	return core.WithStatusOf(err, map[error]int{board.ErrUnknown: http.StatusNotFound, board.ErrNotOwner: http.StatusForbidden, board.ErrConflict: http.StatusConflict})
}

// wholeNumber parses a board's id or revision. For other text it returns 0, which no board has.
func wholeNumber(text string) int64 {
	number, _ := strconv.ParseInt(text, 10, 64)
	return number
}

func boardID(r *http.Request) int64 { return wholeNumber(chi.URLParam(r, "id")) }

func (s *server) showBoards(w http.ResponseWriter, r *http.Request) error {
	boards, err := s.Boards.List(r.Context())
	if err != nil {
		return err
	}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "board.title"), Section: boardsPath, Body: s.boardsPage(boards)})
}

func (s *server) createBoard(w http.ResponseWriter, r *http.Request) error {
	created, err := s.Boards.Add(r.Context(), board.Board{Name: r.PostFormValue("name"), Layout: board.Layout(r.PostFormValue("layout"))})
	if err != nil {
		return err
	}
	return s.Redirect(w, r, created.Path()+"/edit")
}

func (s *server) showBoard(w http.ResponseWriter, r *http.Request) error {
	b, err := s.Boards.Get(r.Context(), boardID(r))
	if err != nil {
		return boardError(err)
	}
	return s.Render(w, r, core.Page{Title: b.Name, Section: boardsPath, Body: s.boardPage(b)})
}

func (s *server) removeBoard(w http.ResponseWriter, r *http.Request) error {
	if err := s.Boards.Remove(r.Context(), boardID(r)); err != nil {
		return boardError(err)
	}
	return s.Redirect(w, r, boardsPath)
}
