package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// workbook reads XLSX (ECMA-376, part 1, section 18) as a stream, so that the limits hold before
// memory is spent: a library would lay out every cell up to the last that has a style.
type workbook struct {
	parts   map[string]*zip.File
	strings []string
	rows    int
}

func readWorkbook(data []byte) ([]Sheet, error) {
	sheets, err := readSheets(data)
	if _, explained := errors.AsType[*i18n.Error](err); err != nil && !explained {
		return nil, i18n.NewError("import.bad_workbook", "cause", err.Error())
	}
	return sheets, err
}

func readSheets(data []byte) ([]Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}

	book := workbook{parts: map[string]*zip.File{}}
	var size uint64
	for _, part := range archive.File {
		// The declared size can be trusted, because archive/zip returns an error for a part that is longer.
		if size += min(part.UncompressedSize64, MaxUnzipped+1); size > MaxUnzipped {
			return nil, i18n.NewError("import.unzips_too_large", "limit", strconv.Itoa(MaxUnzipped>>20))
		}
		book.parts[partName(part.Name)] = part
	}

	targets := map[string]string{}
	err = book.walk("xl/_rels/workbook.xml.rels", func(_ *xml.Decoder, e xml.StartElement) error {
		target := attribute(e, "Target")
		if !strings.HasPrefix(target, "/") {
			target = "xl/" + target
		}
		if strings.HasSuffix(attribute(e, "Type"), "/sharedStrings") {
			return book.walk(target, book.readString)
		}
		targets[attribute(e, "Id")] = target
		return nil
	})
	if err != nil {
		return nil, err
	}

	var sheets []Sheet
	err = book.walk("xl/workbook.xml", func(_ *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "sheet" {
			return nil
		}
		rows, err := book.readRows(targets[attribute(e, "id")])
		hidden := strings.HasSuffix(attribute(e, "state"), "idden")
		sheets = append(sheets, Sheet{Name: attribute(e, "name"), Hidden: hidden, Rows: rows})
		return err
	})
	return sheets, err
}

func partName(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

// walk visits each element of a part. A part is read once only, which bounds the work.
func (b *workbook) walk(name string, visit func(*xml.Decoder, xml.StartElement) error) error {
	part := b.parts[partName(name)]
	if part == nil {
		return errors.New("no " + name)
	}

	delete(b.parts, partName(name))
	source, err := part.Open()
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	decoder := xml.NewDecoder(source)
	for {
		token, err := decoder.Token()
		if start, ok := token.(xml.StartElement); ok {
			err = visit(decoder, start)
		}
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

var escapedCharacter = regexp.MustCompile(`_x[0-9A-F]{4}_`)

func (t richText) String() string {
	return escapedCharacter.ReplaceAllStringFunc(t.Plain+strings.Join(t.Runs, ""), func(escape string) string {
		code, _ := strconv.ParseUint(escape[2:6], 16, 16)
		return string(rune(code))
	})
}

func (b *workbook) readString(decoder *xml.Decoder, e xml.StartElement) error {
	if e.Name.Local != "si" {
		return nil
	}
	var text richText
	err := decoder.DecodeElement(&text, &e)
	b.strings = append(b.strings, text.String())
	return err
}
