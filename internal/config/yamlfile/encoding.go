package yamlfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// decode returns the file as UTF-8 with LF line ends.
func (f *file) decode(data []byte) (string, bool) {
	if len(data) > maxSize {
		f.mistake(0, "mistake.file_too_large", "size", maxSize>>20)
		return "", false
	}
	if wide := wideEncoding(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if err != nil || bytes.ContainsRune(decoded, utf8.RuneError) {
			f.mistake(1, "mistake.damaged_utf16")
			return "", false
		}
		data = decoded
	}
	// 0x1A is the end-of-file mark that some Windows tools append.
	text := strings.TrimSuffix(strings.TrimLeft(string(data), "\uFEFF"), "\x1A")
	if strings.Contains(text, "\r") { // Replace would copy the file even without one
		text = lineEnds.Replace(text)
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if isPlainASCII(line) {
			continue
		}
		if !utf8.ValidString(line) {
			f.mistake(number, "mistake.not_utf8")
			return "", false
		}
		if at := strings.IndexFunc(line, isForbidden); at >= 0 {
			character, _ := utf8.DecodeRuneInString(line[at:])
			f.mistake(number, "mistake.control_character", "character", fmt.Sprintf("%U", character))
			return "", false
		}
	}
	return resolveJSONEscapes(text), true
}

// wideEncoding recognises UTF-16 and UTF-32 by their byte-order mark, or by the zero bytes of an
// ASCII first character (YAML 1.2, section 5.2).
func wideEncoding(data []byte) encoding.Encoding {
	if len(data) < 4 {
		return nil
	}
	littleMark, bigMark := data[0] == 0xFF && data[1] == 0xFE, data[0] == 0xFE && data[1] == 0xFF
	switch {
	case data[0] == 0 && data[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case (littleMark || data[1] == 0) && data[2] == 0 && data[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case littleMark || data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bigMark || data[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// isPlainASCII is a fast check that lets most lines skip the decoding of each character.
func isPlainASCII(line string) bool {
	for i := range len(line) {
		if (line[i] < ' ' || line[i] > '~') && line[i] != '\n' {
			return false
		}
	}
	return true
}

func isForbidden(r rune) bool {
	return (r < ' ' && r != '\t' && r != '\n') || (r >= 0x7F && r < 0xA0 && r != 0x85)
}

var jsonEscape = regexp.MustCompile(`\\\\|\\/|\\u[dD][89abAB][[:xdigit:]]{2}\\u[dD][c-fC-F][[:xdigit:]]{2}`)

// resolveJSONEscapes replaces the escapes that JSON has but the YAML parser rejects: \/ and surrogate pairs.
func resolveJSONEscapes(text string) string {
	if !strings.Contains(text, `\`) || !json.Valid([]byte(text)) {
		return text
	}
	return jsonEscape.ReplaceAllStringFunc(text, func(escape string) string {
		var character string
		if escape == `\\` || json.Unmarshal([]byte(`"`+escape+`"`), &character) != nil {
			return escape
		}
		return character
	})
}
