// Package boards has the dashboards, floor plans and wall display.
package boards

import (
	"errors"
	"io"
	"net/http"
	"strconv"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/auth"
	"github.com/coilwatch/coilwatch/internal/board"
	"github.com/coilwatch/coilwatch/internal/i18n"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
	"github.com/coilwatch/coilwatch/web/internal/trends"
)

type server struct {
	*core.Server
	devices *devices.Server
	trends  *trends.Server
}

// Add adds the routes to a server.
func Add(base *core.Server, devicePages *devices.Server, trendPages *trends.Server) {
	s := &server{Server: base, devices: devicePages, trends: trendPages}
	s.Get(boardsPath, auth.Viewer, s.showBoards)
	s.Post(boardsPath, auth.Viewer, s.createBoard)
	s.Get(boardsPath+"/pin", auth.Viewer, s.showPinForm)
	s.Post(boardsPath+"/pin", auth.Viewer, s.pin)
	s.Get(boardsPath+"/{id}", auth.Viewer, s.showBoard)
	s.Get(boardsPath+"/{id}/edit", auth.Viewer, s.showBoardEditor)
	s.Post(boardsPath+"/{id}/edit", auth.Viewer, s.editBoard)
	s.Post(boardsPath+"/{id}/remove", auth.Viewer, s.removeBoard)
	s.Get(boardsPath+"/{id}/image", auth.Viewer, s.servePlanImage)
	s.PostUpload(boardsPath+"/{id}/image", auth.Operator, board.MaxImageBytes, s.uploadPlanImage)
	s.Get("/wall", auth.Viewer, s.showWall)
	s.AddFragment("widget", s.widgetFragment)
	s.AddFragment("plan", s.planFragment)
	s.AddFragment("clock", s.clockFragment)
	s.addBoardOperations()
}

const boardsPath = "/boards"

func (s *server) boards() board.Shelf { return board.Shelf{Store: s.Store} }

// boardError gives the shelf's refusals their statuses.
func boardError(err error) error {
	for refused, status := range map[error]int{board.ErrUnknown: http.StatusNotFound, board.ErrNotOwner: http.StatusForbidden, board.ErrConflict: http.StatusConflict} {
		if errors.Is(err, refused) {
			return core.WithStatus(err, status)
		}
	}
	return err
}

// wholeNumber gives 0, which is no board's id or revision, for anything that is not a number.
func wholeNumber(text string) int64 {
	number, _ := strconv.ParseInt(text, 10, 64)
	return number
}

func boardID(r *http.Request) int64 { return wholeNumber(chi.URLParam(r, "id")) }

func (s *server) showBoards(w http.ResponseWriter, r *http.Request) error {
	boards, err := s.boards().List(r.Context())
	if err != nil {
		return err
	}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "board.title"), Section: boardsPath, Body: s.boardsPage(boards)})
}

func (s *server) createBoard(w http.ResponseWriter, r *http.Request) error {
	created, err := s.boards().Add(r.Context(), board.Board{Name: r.PostFormValue("name"), Layout: board.Layout(r.PostFormValue("layout"))})
	if err != nil {
		return err
	}
	return s.Redirect(w, r, created.Path()+"/edit")
}

func (s *server) showBoard(w http.ResponseWriter, r *http.Request) error {
	b, err := s.boards().Get(r.Context(), boardID(r))
	if err != nil {
		return boardError(err)
	}
	return s.Render(w, r, core.Page{Title: b.Name, Section: boardsPath, Body: s.boardPage(b)})
}

func (s *server) removeBoard(w http.ResponseWriter, r *http.Request) error {
	if err := s.boards().Remove(r.Context(), boardID(r)); err != nil {
		return boardError(err)
	}
	return s.Redirect(w, r, boardsPath)
}

func (s *server) uploadPlanImage(w http.ResponseWriter, r *http.Request) error {
	var content []byte
	if r.PostFormValue("remove") == "" {
		file, _, err := r.FormFile("image")
		if err != nil {
			return i18n.NewError("board.bad_image")
		}
		defer file.Close()
		if content, err = io.ReadAll(file); err != nil || len(content) == 0 {
			return i18n.NewError("board.bad_image")
		}
	}
	if err := s.boards().SetImage(r.Context(), boardID(r), content); err != nil {
		return boardError(err)
	}
	return s.Redirect(w, r, board.Board{ID: boardID(r)}.Path()+"/edit")
}

func (s *server) servePlanImage(w http.ResponseWriter, r *http.Request) error {
	kind, content, err := s.boards().Image(r.Context(), boardID(r))
	if err != nil {
		return boardError(err)
	}
	// An <img> runs no script. This keeps it so when someone opens an SVG by its address.
	w.Header().Set("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:")
	w.Header().Set("Content-Type", kind)
	_, _ = w.Write(content) //nolint:gosec // Sandboxed above. It fails only if the client has gone.
	return nil
}
