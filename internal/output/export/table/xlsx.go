package table

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/zip"
)

const (
	// A spreadsheet keeps 15 digits of a number and 32,767 UTF-16 units of a text.
	maxDigits = 15
	maxText   = 32767

	unixEpochDay = 25569 // spreadsheets count days from 30 December 1899
)

// sheet writes a workbook of one sheet (ECMA-376) straight into the archive. Spreadsheet
// libraries gather the file in memory or on disk before its first byte can be sent.
type sheet struct {
	Buffer
	archive      *zip.Writer
	zone         *time.Location
	row          []byte // the number of the current row, from 1
	rows, column int
}

func newSheet(to io.Writer, options Options) *sheet {
	s := &sheet{archive: zip.NewWriter(to), zone: options.Zone, rows: 1, row: []byte("1")}
	s.archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	for _, part := range workbookParts(options) {
		if s.err == nil {
			s.To, s.err = s.archive.CreateHeader(&zip.FileHeader{Name: part.name, Method: zip.Deflate, Modified: time.Now()})
		}
		s.Bytes = append(append(s.Bytes, xmlHeader...), part.text...)
		_ = s.Flush() // the buffer keeps any error
	}
	for _, title := range options.Header {
		s.text(title, headerStyle)
	}
	_ = s.EndRow()
	return s
}

// cell starts the next cell, up to the end of its tag.
func (s *sheet) cell(attributes string) {
	s.startRow()
	s.Bytes = append(appendColumnName(append(s.Bytes, `<c r="`...), s.column), s.row...)
	s.Bytes = append(append(s.Bytes, '"'), attributes...)
	s.column++
}

func (s *sheet) startRow() {
	if s.column == 0 {
		s.Bytes = append(append(append(s.Bytes, `<row r="`...), s.row...), `">`...)
	}
}

func appendColumnName(dst []byte, index int) []byte {
	if index >= 26 {
		dst = appendColumnName(dst, index/26-1)
	}
	return append(dst, byte('A'+index%26))
}

func (s *sheet) Text(text string) { s.text(text, "") }

func (s *sheet) text(text, style string) {
	if text == "" {
		s.startRow()
		s.column++
		return
	}
	s.cell(style)
	s.Bytes = append(s.Bytes, ` t="inlineStr"><is><t xml:space="preserve">`...)
	units := 0
	for i, r := range text {
		if units += utf16.RuneLen(r); units >= maxText {
			s.Bytes = append(s.Bytes, "…"...)
			break
		}
		switch {
		case r == '<' || r == '>' || r == '&' || r == '\r':
			s.Bytes = fmt.Appendf(s.Bytes, "&#%d;", r)
		// What XML cannot hold is written as _xHHHH_, so text that looks like that must be escaped too.
		case (r < ' ' && r != '\n' && r != '\t') || r == 0xfffe || r == 0xffff || looksEscaped(text[i:]):
			s.Bytes = fmt.Appendf(s.Bytes, "_x%04X_", r)
		default:
			s.Bytes = utf8.AppendRune(s.Bytes, r)
		}
	}
	s.Bytes = append(s.Bytes, `</t></is></c>`...)
}

func looksEscaped(text string) bool {
	return len(text) >= 7 && strings.HasPrefix(text, "_x") && text[6] == '_'
}

// Number writes a whole number that a spreadsheet would round as text, to keep it exact.
func (s *sheet) Number(digits []byte) {
	if len(bytes.TrimPrefix(digits, []byte("-"))) > maxDigits && !bytes.ContainsAny(digits, ".e") {
		s.Text(string(digits))
		return
	}
	s.cell(`><v>`)
	s.Bytes = append(append(s.Bytes, digits...), `</v></c>`...)
}

// Bool writes 0 or 1, which unlike FALSE and TRUE can be summed and charted.
func (s *sheet) Bool(value bool) {
	if value {
		s.Number([]byte("1"))
	} else {
		s.Number([]byte("0"))
	}
}

func (s *sheet) Time(at time.Time) {
	_, offset := at.In(s.zone).Zone()
	days := float64(at.UnixMilli()+int64(offset)*1000)/86_400_000 + unixEpochDay
	s.cell(timeStyle + `><v>`)
	s.Bytes = append(strconv.AppendFloat(s.Bytes, days, 'f', -1, 64), `</v></c>`...)
}

func (s *sheet) EndRow() error {
	if s.rows > MaxSheetRows+1 && s.err == nil {
		s.err = ErrSheetFull
	}
	s.startRow()
	s.Bytes = append(s.Bytes, `</row>`...)
	s.rows++
	s.row, s.column = strconv.AppendInt(s.row[:0], int64(s.rows), 10), 0
	return s.Spill()
}

func (s *sheet) Close() error {
	s.Bytes = append(s.Bytes, `</sheetData></worksheet>`...)
	if err := s.Flush(); err != nil {
		return err
	}
	return s.archive.Close()
}
