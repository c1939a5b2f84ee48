package board

import (
	"bytes"
	"context"
	"encoding/xml"
	"io"
	"net/http"
	"slices"
	"strconv"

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
	if !auth.From(ctx).Has(auth.Operator) {
		return ErrNotOwner
	}
	if err := checkImage(b.Layout, content); err != nil {
		return err
	}

	return s.afterWrite(ctx, s.store.SetBoardImage(ctx, id, imageType(content), content))
}

func checkImage(layout Layout, content []byte) error {
	switch {
	case layout != Plan:
		return i18n.NewError("board.not_a_plan")
	case len(content) > MaxImageBytes:
		return i18n.NewError("board.large_image", "mib", strconv.Itoa(MaxImageBytes>>20))
	case len(content) > 0 && imageType(content) == "":
		return i18n.NewError("board.bad_image")
	}
	return nil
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
	if _, isSVG := svgRoot(content); isSVG {
		return "image/svg+xml"
	}
	return ""
}

// svgRoot returns a file's first XML element, whatever its encoding and entities, and whether that is an svg.
func svgRoot(content []byte) (xml.StartElement, bool) {
	decoder := xml.NewDecoder(bytes.NewReader(content))
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for {
		token, err := decoder.Token()
		if err != nil {
			return xml.StartElement{}, false
		}
		if element, ok := token.(xml.StartElement); ok {
			return element, element.Name.Local == "svg"
		}
	}
}
