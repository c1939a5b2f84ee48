package table

import (
	"io"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// csvWriter ends every cell with a comma, and EndRow turns the last into a newline.
type csvWriter struct {
	Buffer
	zone   *time.Location
	layout string
}

func newCSV(to io.Writer, options Options) *csvWriter {
	w := &csvWriter{Buffer: Buffer{To: to}, zone: options.Zone, layout: TimeLayout(options.Milliseconds)}
	if options.BOM {
		w.Bytes = append(w.Bytes, "\ufeff"...)
	}
	for _, title := range options.Header {
		w.Text(title)
	}
	_ = w.EndRow() // the buffer keeps any error
	return w
}

func (w *csvWriter) Text(text string) {
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "\ufffd")
	}
	if couldBeFormula(text) {
		text = "'" + text
	}
	// Quote semicolons too, because spreadsheets in some locales treat them as separators.
	if strings.ContainsAny(text, ",;\"\t\r\n") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	w.Bytes = append(append(w.Bytes, text...), ',')
}

func couldBeFormula(text string) bool {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	switch first, size := utf8.DecodeRuneInString(text); first {
	case '=', '@', '＝', '＠':
		return true
	case '+', '-', '＋', '－':
		return strings.Trim(text[size:], "0123456789.") != "" // a lone sign or a number is harmless
	}
	return false
}

func (w *csvWriter) Number(digits []byte) { w.Bytes = append(append(w.Bytes, digits...), ',') }

func (w *csvWriter) Bool(value bool) { w.Bytes = append(strconv.AppendBool(w.Bytes, value), ',') }

func (w *csvWriter) Time(at time.Time) {
	w.Bytes = append(at.In(w.zone).AppendFormat(w.Bytes, w.layout), ',')
}

func (w *csvWriter) EndRow() error {
	if last := len(w.Bytes) - 1; last >= 0 && w.Bytes[last] == ',' {
		w.Bytes = w.Bytes[:last]
	}
	w.Bytes = append(w.Bytes, '\n')
	return w.Spill()
}

func (w *csvWriter) Close() error { return w.Flush() }
