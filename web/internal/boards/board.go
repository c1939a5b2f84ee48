package boards

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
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

func (s *Server) showBoards(w http.ResponseWriter, r *http.Request) error {
	return s.renderBoards(w, r, nil)
}

// renderBoards shows the list of boards and, if an import was refused, why.
func (s *Server) renderBoards(w http.ResponseWriter, r *http.Request, refusal error) error {
	boards, err := s.Boards.List(r.Context())
	if err != nil {
		return err
	}

	status, mistake := http.StatusOK, ""
	if refusal != nil {
		status, mistake = core.Describe(r.Context(), refusal)
	}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "board.title"), Section: boardsPath, Status: status, Body: s.boardsPage(boards, mistake)})
}

func (s *Server) createBoard(w http.ResponseWriter, r *http.Request) error {
	created, err := s.Boards.Add(r.Context(), board.Board{Name: r.PostFormValue("name"), Layout: board.Layout(r.PostFormValue("layout"))})
	if err != nil {
		return err
	}
	return s.Redirect(w, r, created.Path()+"/edit")
}

func (s *Server) showBoard(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	b, err := s.Boards.Get(ctx, boardID(r))
	if err != nil {
		return boardError(err)
	}

	v := s.viewOf(ctx, b)
	page := core.Page{Title: b.Name, Section: boardsPath, Scripts: []string{"board.js"}}
	if b.Layout == board.Plan {
		page.Scripts = append(page.Scripts, "plan-zoom.js")
		err = s.chooseReplay(ctx, &v, r.Form)
	} else {
		s.chooseRange(ctx, &v, r.FormValue("from"), r.FormValue("to"))
		v.like, err = s.likeDevicesOf(ctx, v.Items, strings.TrimSpace(r.FormValue("device")))
	}
	if err != nil {
		return err
	}

	if v.like.shown != v.like.subject {
		v.choices.Set("device", v.like.shown.ID)
		page.Title += " · " + ui.Local(ctx, v.like.shown.Name)
	}
	if v.replay != nil {
		page.Title = i18n.T(ctx, "replay.title") + " · " + page.Title
	}
	if v.mistake != "" {
		page.Status = http.StatusUnprocessableEntity
	}
	page.Body = s.boardPage(v)
	return s.Render(w, r, page)
}

func (s *Server) removeBoard(w http.ResponseWriter, r *http.Request) error {
	if err := s.Boards.Remove(r.Context(), boardID(r)); err != nil {
		return boardError(err)
	}
	return s.Redirect(w, r, boardsPath)
}
