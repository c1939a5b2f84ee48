package board

import (
	"bytes"
	"context"
	"encoding/xml"
	"io"
	"net/http"
	"slices"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// MaxImageBytes is the size of the largest plan.
const MaxImageBytes = 8 << 20

// SetImage sets a floor plan's background image; empty content restores the plain grid. It needs the operator
// role, because images use disk space that the history needs.
func (s *Shelf) SetImage(ctx context.Context, id int64, content []byte) error {
	b, err := s.own(ctx, id)
	if err != nil {
		return err
	}
	kind := imageType(content)
	switch {
	case !auth.From(ctx).Has(auth.Operator):
		return ErrNotOwner
	case b.Layout != Plan:
		return i18n.NewError("board.not_a_plan")
	case kind == "" && len(content) > 0:
		return i18n.NewError("board.bad_image")
	}

	return s.afterWrite(ctx, s.store.SetBoardImage(ctx, id, kind, content))
}

// Image returns a plan's image and its media type.
func (s *Shelf) Image(ctx context.Context, id int64) (kind string, content []byte, err error) {
	b, err := s.Get(ctx, id)
	if err != nil {
		return "", nil, err
	}
	if !b.HasImage {
		return "", nil, ErrUnknown
	}

	found, err := s.image(ctx, id)
	return found.mediaType, found.content, err
}

// imageType returns an image's media type, judged by its content alone, or "" if it is not an image.
func imageType(content []byte) string {
	if kind := http.DetectContentType(content); slices.Contains([]string{"image/png", "image/jpeg", "image/gif", "image/webp"}, kind) {
		return kind
	}
	decoder := xml.NewDecoder(bytes.NewReader(content))
	// Only the first element's name is wanted, whatever the file's encoding and entities.
	decoder.Strict, decoder.CharsetReader = false, func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for {
		token, err := decoder.Token()
		if err != nil {
			return ""
		}
		if element, ok := token.(xml.StartElement); ok {
			if element.Name.Local == "svg" {
				return "image/svg+xml"
			}
			return ""
		}
	}
}
