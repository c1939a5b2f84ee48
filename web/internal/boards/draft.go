package boards

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"net/http"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/storage/board"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// draft is a board while it is being edited. The browser keeps it and sends it with each step, so it outlasts
// a restart of the server and the end of a session. Undoing a step is sending an earlier draft.
type draft struct {
	Name   string       `json:"name"`
	Shared bool         `json:"shared"`
	Layout board.Layout `json:"layout"`
	Range  string       `json:"range"`
	Items  []board.Item `json:"items"`
	// Base is the fingerprint of the stored board when editing began, and is used to detect conflicting edits.
	// The revision number cannot be used, because uploading a plan's image also changes it.
	Base string `json:"base"`
}

func draftOf(b board.Board) draft {
	d := draft{}.holding(b)
	d.Base = d.fingerprint()
	return d
}

// holding returns a copy of the draft whose content is replaced by that of a board.
func (d draft) holding(b board.Board) draft {
	return draft{Name: b.Name, Shared: b.Shared, Layout: b.Layout, Range: b.Range, Items: append([]board.Item{}, b.Items...), Base: d.Base}
}

// appliedTo returns a board with the draft's content.
func (d draft) appliedTo(b board.Board) board.Board {
	b.Name, b.Shared, b.Layout, b.Range = d.Name, d.Shared, d.Layout, d.Range
	b.Items = append([]board.Item{}, d.Items...)
	return b
}

func (d draft) json() string {
	encoded, _ := json.Marshal(d) // its numbers are finite
	return string(encoded)
}

func (d draft) fingerprint() string {
	d.Base = ""
	sum := sha256.Sum256([]byte(d.json()))
	return hex.EncodeToString(sum[:8])
}

func (d draft) isUnsaved() bool { return d.fingerprint() != d.Base }

// clashWith returns an error if the stored board has been deleted, or if saving would undo someone's change.
func (d draft) clashWith(stored board.Board) error {
	if stored.Revision == 0 {
		return board.ErrUnknown
	}
	if present := draftOf(stored).Base; present != d.Base && present != d.fingerprint() {
		return board.ErrConflict
	}
	return nil
}

// editDraft applies a step to a draft and shows the result. Only the steps that save touch the store.
func (s *Server) editDraft(w http.ResponseWriter, r *http.Request) error {
	stored, err := s.editableBoard(r)
	if errors.Is(err, board.ErrUnknown) {
		stored = board.Board{ID: boardID(r)} // the draft can still be saved as a copy
	} else if err != nil {
		return boardError(err)
	}

	d, err := s.readDraft(r.PostFormValue("draft"), stored)
	if err != nil {
		return err
	}

	edited := d.appliedTo(stored)
	if err = s.applyStep(r.Context(), &edited, r.PostForm); err == nil {
		err = edited.Normalize()
	}
	if err != nil {
		return s.renderEditor(w, r, stored, d, err)
	}
	d = d.holding(edited)

	switch action := r.PostFormValue("do"); action {
	case "done", "overwrite":
		err = s.saveDraft(r.Context(), stored.ID, d, action == "overwrite")
	case "copy":
		edited, err = s.saveCopy(r.Context(), edited)
	default:
		return s.renderEditor(w, r, stored, d, nil)
	}
	if err != nil {
		return s.renderEditor(w, r, stored, d, err)
	}
	return s.Redirect(w, r, edited.Path())
}

func (s *Server) readDraft(text string, stored board.Board) (draft, error) {
	var sent draft
	err := json.Unmarshal([]byte(text), &sent)
	b := sent.appliedTo(stored)
	b.Items = board.Renamed(b.Items, s.renames())
	if err != nil || b.Normalize() != nil || stored.Revision != 0 && b.Layout != stored.Layout {
		return draft{}, core.Refusal(http.StatusBadRequest, "board.bad_draft")
	}

	d := sent.holding(b)
	if saved := draftOf(stored); d.fingerprint() == saved.Base {
		return saved, nil // as after a save whose answer was lost
	}
	return d, nil
}

func (s *Server) saveDraft(ctx context.Context, id int64, d draft, overwrite bool) error {
	return s.changeBoard(ctx, id, 0, func(b *board.Board) error {
		if err := d.clashWith(*b); err != nil && !overwrite {
			return err
		}
		*b = d.appliedTo(*b)
		b.Items = s.shownItems(ctx, *b) // the caller's locations may have narrowed, and changeBoard keeps the rest
		return nil
	})
}

// saveCopy stores a draft as a new private board, with the image of the plan that it was made from.
func (s *Server) saveCopy(ctx context.Context, original board.Board) (board.Board, error) {
	image, err := s.imageOf(ctx, original)
	if err != nil {
		return original, err
	}

	original.Items = s.shownItems(ctx, original)
	file := board.FileOf(original, image)
	name := []rune(original.Name)
	suffix := i18n.T(ctx, "board.copy_suffix")
	file.Name = string(name[:min(len(name), board.MaxNameLength-utf8.RuneCountInString(suffix))]) + suffix
	return s.addFile(ctx, file)
}
