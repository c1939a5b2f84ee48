package yamlfile

import (
	"regexp"
	"sort"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// maxSearchedSize is the largest file that is parsed again to find the line of a syntax error.
const maxSearchedSize = 1 << 20

var syntaxError = regexp.MustCompile(`^(?:yaml: )?(?:line (\d+): )?`)

// anchorName matches an anchor's name in a parser error so that it can be removed. An unquoted password that
// starts with * is parsed as such a name.
var anchorName = regexp.MustCompile(`anchor '.*'`)

// syntaxHints are tried in order on the line of a syntax error, then on the line above.
var syntaxHints = []struct {
	line *regexp.Regexp
	hint string // a message
}{
	{regexp.MustCompile(`^ *\t`), "mistake.hint_tabs"},
	{regexp.MustCompile(`(^[ -]*|:)[\x{A0}\x{3000}]`), "mistake.hint_space"},
	{regexp.MustCompile("^```"), "mistake.hint_fence"},
	{regexp.MustCompile(`^\s*(//|/\*)`), "mistake.hint_comment"},
	{regexp.MustCompile(`^[\s-]*\w+：`), "mistake.hint_wide_colon"},
	{regexp.MustCompile(`[{\[](.*[,:] *)?\$\{`), "mistake.hint_variable"},
	{regexp.MustCompile(`[:,\[-]\s*([%@]|\*\W)`), "mistake.hint_indicator"},
	{regexp.MustCompile(`"[^"]*\\[^"]*"`), "mistake.hint_backslash"},
	{regexp.MustCompile(`^[\s-]*\w+: [^"'{\[]*:(\s|$)`), "mistake.hint_colon"},
	{regexp.MustCompile(`^[\s-]*\w+:\S`), "mistake.hint_colon_space"},
}

func (f *file) explainSyntax(text string, err error) {
	match := syntaxError.FindStringSubmatch(err.Error())
	lines := strings.SplitAfter(text, "\n")
	number, _ := strconv.Atoi(match[1])
	// The parser reports the line where the enclosing block starts. To find the faulty line, search for the
	// fewest leading lines that give the same error.
	if len(text) <= maxSearchedSize {
		number = sort.Search(len(lines), func(count int) bool {
			_, again := parseDocuments(strings.Join(lines[:count], ""))
			return again != nil && again.Error() == err.Error()
		})
	}
	number = min(max(number, 1), len(lines))
	cause := anchorName.ReplaceAllString(err.Error()[len(match[0]):], "anchor '…'")
	f.mistake(number, "mistake.syntax", "cause", cause, "hint", hintFor(lines, number))
}

func hintFor(lines []string, number int) devicedefs.Text {
	for _, known := range syntaxHints {
		if known.line.MatchString(lines[number-1]) {
			return i18n.Text(known.hint)
		}
	}
	for _, known := range syntaxHints {
		if number > 1 && known.line.MatchString(lines[number-2]) {
			return i18n.Phrase("mistake.hint_above", "hint", i18n.Text(known.hint))
		}
	}
	return i18n.Text("mistake.hint_syntax")
}
