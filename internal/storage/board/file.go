package board

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// MaxFileBytes is the size of the largest board file. It holds the largest image in base64.
const MaxFileBytes = 12 << 20

const fileVersion = 1

// File is a board as it is downloaded and imported. It has no owner, and is not shared.
type File struct {
	Version int    `json:"coilwatch_board"`
	Name    string `json:"name"`
	Layout  Layout `json:"layout"`
	Range   string `json:"range,omitempty"`
	Items   []Item `json:"items"`
	Image   []byte `json:"image,omitempty"`
}

// FileOf returns the file of a board and its image.
func FileOf(b Board, image []byte) File {
	return File{Version: fileVersion, Name: b.Name, Layout: b.Layout, Range: b.Range, Items: append([]Item{}, b.Items...), Image: image}
}

// Board returns the board that a file describes.
func (f File) Board() Board {
	return Board{Name: f.Name, Layout: f.Layout, Range: f.Range, Items: f.Items}
}

// Write writes the file as indented JSON.
func (f File) Write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(f)
}

// ReadFile reads and validates a board file, or a board as the API gives it. An error about one item is an
// ItemError.
func ReadFile(content []byte) (File, error) {
	content, err := utf8Of(content)
	if err != nil {
		return File{}, err
	}
	if err := checkOutline(content); err != nil {
		return File{}, err
	}

	var read struct {
		File
		// Accept and ignore the API's other fields, which have a meaning only on the server that the board
		// came from.
		ID       json.RawMessage `json:"id"`
		Revision json.RawMessage `json:"revision"`
		Owner    json.RawMessage `json:"owner"`
		Shared   json.RawMessage `json:"shared"`
		HasImage json.RawMessage `json:"has_image"`
	}
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&read); err != nil {
		return File{}, explainJSON(content, err)
	}

	b := read.Board()
	if err := b.Normalize(); err != nil {
		return File{}, err
	}
	if err := checkImage(b.Layout, read.Image); len(read.Image) > 0 && err != nil {
		return File{}, err
	}
	return FileOf(b, read.Image), nil
}

// utf8Of removes a byte-order mark, and converts the UTF-16 that Windows tools save.
func utf8Of(content []byte) ([]byte, error) {
	content, _, err := transform.Bytes(unicode.BOMOverride(encoding.Nop.NewDecoder()), content)
	if err != nil || !utf8.Valid(content) || bytes.IndexByte(content, 0) >= 0 {
		return nil, i18n.NewError("board.file_encoding")
	}
	// 0x1A is the end-of-file mark that some Windows tools append.
	return bytes.TrimRight(bytes.TrimLeft(content, "\uFEFF"), "\x1A"), nil
}

// itemCount counts a list's entries without keeping them, so that a huge list is refused cheaply.
type itemCount []struct{}

// checkOutline rejects JSON that is not a board file, such as another program's dashboard, or that is of a
// later version.
func checkOutline(content []byte) error {
	if !bytes.HasPrefix(bytes.TrimSpace(content), []byte("{")) {
		return i18n.NewError("board.file_foreign")
	}

	var outline struct {
		Version int              `json:"coilwatch_board"`
		Layout  *json.RawMessage `json:"layout"`
		Items   *itemCount       `json:"items"`
	}
	err := json.Unmarshal(content, &outline)
	switch {
	case outline.Version > fileVersion:
		return i18n.NewError("board.file_newer")
	case err != nil:
		return explainJSON(content, err)
	case outline.Version == 0 && (outline.Layout == nil || outline.Items == nil):
		return i18n.NewError("board.file_foreign")
	case outline.Items != nil && len(*outline.Items) > MaxItems:
		return i18n.NewError("board.file_full", "dashboard", strconv.Itoa(maxDashboardSize), "plan", strconv.Itoa(MaxItems))
	}
	return nil
}

// explainJSON turns a decoder's error into one that names the line or the key.
func explainJSON(content []byte, err error) error {
	lineAt := func(offset int64) string {
		return strconv.Itoa(1 + bytes.Count(content[:min(max(int(offset)-1, 0), len(content))], []byte("\n")))
	}

	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return i18n.NewError("board.file_syntax", "line", lineAt(syntax.Offset))
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return i18n.NewError("board.file_type", "line", lineAt(mismatch.Offset), "key", mismatch.Field[strings.LastIndexByte(mismatch.Field, '.')+1:])
	}
	if key, ok := strings.CutPrefix(err.Error(), "json: unknown field "); ok {
		return i18n.NewError("board.file_key", "key", strings.ToValidUTF8(key[:min(len(key), 64)], ""))
	}
	return i18n.NewError("board.bad_image") // the only remaining cause is invalid base64 in the image
}
