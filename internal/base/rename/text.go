package rename

import (
	"path"
	"regexp"
	"strings"
)

// Pattern updates the renamed ids in a [LOCATION/]DEVICE.KEY pattern. A part that is a glob stays as it is. If
// home is not "", it is the current id of the device that a pattern without a device refers to.
func (m Map) Pattern(pattern, home string) string {
	location, id := path.Split(pattern)
	if !strings.Contains(id, ".") {
		return location + m.Key(home, id)
	}
	return location + m.ID(id)
}

// token matches a string, a decimal number, a point's id, a function's name with its bracket, or a word.
var token = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\d+\.\d+(?:[eE][+-]?\d+)?|\w[\w-]*\.[A-Za-z_]\w*|\w+(?:\s*\()?`)

// Expression updates the renamed ids in a condition or a formula, and leaves the rest as it was written. Home
// is the device that a key without a device refers to, or "".
func (m Map) Expression(source, home string) string {
	if m.Empty() {
		return source
	}

	return token.ReplaceAllStringFunc(source, func(text string) string {
		switch {
		case isQuoted(text):
			return text[:1] + m.Pattern(text[1:len(text)-1], home) + text[:1]
		case strings.Contains(text, "."):
			return m.pointInExpression(text, home)
		case isLiteral(text):
			return text
		}
		return m.Key(home, text)
	})
}

func isLiteral(word string) bool { return strings.Trim(word, "0123456789") == "" }

// pointInExpression translates a point's id. As the parser does, it takes a hyphen for a minus sign
// if only the text after it names a device, as in "30-crac-1.return_temp".
func (m Map) pointInExpression(text, home string) string {
	for id, more := text, true; more; _, id, more = strings.Cut(id, "-") {
		device, _, _ := strings.Cut(id, ".")
		if m.devices[device] != nil || m.Device(device) != device {
			return m.Expression(text[:len(text)-len(id)], home) + m.ID(id)
		}
	}
	return text
}

// Patterns returns the quoted patterns of an expression.
func Patterns(source string) []string {
	var patterns []string
	for _, text := range token.FindAllString(source, -1) {
		if isQuoted(text) {
			patterns = append(patterns, text[1:len(text)-1])
		}
	}
	return patterns
}

func isQuoted(text string) bool { return text[0] == '"' || text[0] == '\'' }

// AlarmPattern updates the renamed ids in an entry of a rule's "suppresses". Home is the device that has the
// rule, or "" for a rule of the site.
func (m Map) AlarmPattern(pattern, home string) string {
	if home == "" {
		return m.Alarm(pattern)
	}
	return strings.TrimPrefix(m.Alarm(home+"."+pattern), home+".")
}
