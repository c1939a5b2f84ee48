package table

import (
	"bytes"
	"fmt"
	"io"
	"math"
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

// Workbook is a Writer of an XLSX file (ECMA-376), one sheet after another. It writes straight
// into the archive, where spreadsheet libraries gather the whole file before its first byte is sent.
type Workbook struct {
	out     Buffer
	archive *zip.Writer
	zone    *time.Location

	sheet, row, column int    // the first two count from 1, and column from 0
	rowName            []byte // row, as text
}

// NewWorkbook starts a file with the named sheets. Call NextSheet for each of them, in order.
// A name has at most 31 characters, and none of \ / ? * [ ] and the colon.
func NewWorkbook(to io.Writer, sheets []string, options Options) *Workbook {
	s := &Workbook{archive: zip.NewWriter(to), zone: options.Zone}
	s.archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })

	for _, p := range workbookParts(sheets, options.Milliseconds) {
		s.startPart(p)
	}
	return s
}

// newSingleSheet starts a workbook of one table, whose rows are not known yet.
func newSingleSheet(to io.Writer, options Options) *Workbook {
	const roomForATime = 24

	widths := make([]int, len(options.Header))
	for i, title := range options.Header {
		widths[i] = min(max(len(title)+2, roomForATime), 60)
	}

	s := NewWorkbook(to, []string{"Coilwatch"}, options)
	s.NextSheet(1, widths)
	for _, title := range options.Header {
		s.StyledText(title, Bold)
	}
	_ = s.EndRow() // the next row gives the error again
	return s
}

// NextSheet starts a sheet whose first rows do not scroll. The widths of its columns are in characters.
func (s *Workbook) NextSheet(frozenRows int, widths []int) {
	if s.sheet > 0 {
		s.write(sheetEnd)
	}

	s.sheet++
	s.startPart(part{"xl/" + sheetPath(s.sheet), sheetStart(frozenRows, widths)})
	s.goToRow(1)
}

func (s *Workbook) startPart(p part) {
	if s.out.To != nil {
		_ = s.out.Flush() // the buffer keeps any error
	}
	if s.out.err == nil {
		s.out.To, s.out.err = s.archive.CreateHeader(&zip.FileHeader{Name: p.name, Method: zip.Deflate, Modified: time.Now()})
	}
	s.write(xmlHeader + p.text)
}

func (s *Workbook) write(xml string) { s.out.Bytes = append(s.out.Bytes, xml...) }

func (s *Workbook) goToRow(row int) {
	s.row = row
	s.rowName = strconv.AppendInt(s.rowName[:0], int64(row), 10)
	s.column = 0
}

// startCell writes the next cell's opening tag, without its closing bracket.
func (s *Workbook) startCell(style Style) {
	s.startRow()
	s.write(`<c r="`)
	s.out.Bytes = append(appendColumnName(s.out.Bytes, s.column), s.rowName...)
	s.write(`"`)
	s.write(string(style))
	s.column++
}

func (s *Workbook) startRow() {
	if s.column == 0 {
		s.write(`<row r="`)
		s.out.Bytes = append(s.out.Bytes, s.rowName...)
		s.write(`">`)
	}
}

func appendColumnName(dst []byte, index int) []byte {
	if index >= 26 {
		dst = appendColumnName(dst, index/26-1)
	}
	return append(dst, byte('A'+index%26))
}

// Text implements Writer.
func (s *Workbook) Text(text string) { s.StyledText(text, Plain) }

// StyledText is Text with a style.
func (s *Workbook) StyledText(text string, style Style) {
	if text == "" {
		s.startRow()
		s.column++
		return
	}

	s.startCell(style)
	s.write(` t="inlineStr"><is><t xml:space="preserve">`)
	s.out.Bytes = appendEscaped(s.out.Bytes, text)
	s.write(`</t></is></c>`)
}

// appendEscaped appends text escaped for XML, and truncates a text that is too long for a cell.
func appendEscaped(dst []byte, text string) []byte {
	units := 0
	for i, r := range text {
		units += utf16.RuneLen(r)

		switch {
		case units >= maxText:
			return append(dst, "…"...)
		case r == '<' || r == '>' || r == '&' || r == '\r':
			dst = fmt.Appendf(dst, "&#%d;", r)
		// What XML cannot hold is written as _xHHHH_, so text that looks like that must be escaped too.
		case (r < ' ' && r != '\n' && r != '\t') || r == 0xfffe || r == 0xffff || looksEscaped(text[i:]):
			dst = fmt.Appendf(dst, "_x%04X_", r)
		default:
			dst = utf8.AppendRune(dst, r)
		}
	}
	return dst
}

func looksEscaped(text string) bool {
	return len(text) >= 7 && strings.HasPrefix(text, "_x") && text[6] == '_'
}

// Number implements Writer. A whole number that a spreadsheet would round becomes text, to stay exact.
func (s *Workbook) Number(digits []byte) {
	if len(bytes.TrimPrefix(digits, []byte("-"))) > maxDigits && !bytes.ContainsAny(digits, ".e") {
		s.Text(string(digits))
		return
	}

	s.startCell(Plain)
	s.write(`><v>`)
	s.out.Bytes = append(s.out.Bytes, digits...)
	s.write(`</v></c>`)
}

// Float writes a number with a style. NaN and infinity leave the cell empty.
func (s *Workbook) Float(value float64, style Style) {
	if math.IsNaN(value) || math.IsInf(value, 0) {
		s.Text("")
		return
	}

	s.startCell(style)
	s.write(`><v>`)
	s.out.Bytes = strconv.AppendFloat(s.out.Bytes, value, 'f', -1, 64)
	s.write(`</v></c>`)
}

// Bool implements Writer. It writes 0 or 1, which unlike FALSE and TRUE can be summed and charted.
func (s *Workbook) Bool(value bool) {
	if value {
		s.Float(1, Plain)
	} else {
		s.Float(0, Plain)
	}
}

// Time implements Writer. A spreadsheet's times have no zone, so it writes the local time.
func (s *Workbook) Time(at time.Time) {
	_, offset := at.In(s.zone).Zone()
	days := float64(at.UnixMilli()+int64(offset)*1000) / 86_400_000
	s.Float(days+unixEpochDay, timeStyle)
}

// EndRow implements Writer.
func (s *Workbook) EndRow() error {
	if s.row > MaxSheetRows+1 && s.out.err == nil {
		s.out.err = ErrSheetFull
	}

	s.startRow()
	s.write(`</row>`)
	s.goToRow(s.row + 1)
	return s.out.Spill()
}

// Close implements Writer.
func (s *Workbook) Close() error {
	s.write(sheetEnd)
	if err := s.out.Flush(); err != nil {
		return err
	}
	return s.archive.Close()
}
