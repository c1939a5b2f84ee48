package boards

import (
	"net/http"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
)

// uploadPlanImage sets or removes a plan's image. Without a script the editor's other fields come with it, and
// are saved first so that they are not lost.
func (s *Server) uploadPlanImage(w http.ResponseWriter, r *http.Request) error {
	if r.PostForm.Has("revision") {
		if err := s.saveForm(r); err != nil {
			return s.showRefusedForm(w, r, err)
		}
	}

	var content []byte
	if r.PostFormValue("remove") == "" {
		var found bool
		if content, found = uploaded(r, "image"); !found {
			return i18n.NewError("board.bad_image")
		}
	}
	if err := s.Boards.SetImage(r.Context(), boardID(r), content); err != nil {
		return boardError(err)
	}
	return s.Redirect(w, r, board.Board{ID: boardID(r)}.Path()+"/edit")
}

func (s *Server) servePlanImage(w http.ResponseWriter, r *http.Request) error {
	kind, content, err := s.Boards.Image(r.Context(), boardID(r))
	if err != nil {
		return boardError(err)
	}
	// An SVG runs no scripts inside an <img>. This header also blocks them when someone opens the image's own
	// address.
	w.Header().Set("Content-Security-Policy", "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:")
	w.Header().Set("Content-Type", kind)
	_, _ = w.Write(content) //nolint:gosec // Sandboxed above. It fails only if the client has gone.
	return nil
}
