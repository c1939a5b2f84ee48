package yamlfile

import (
	"regexp"
	"sort"
	"strconv"
	"strings"
)

// maxSearchedSize is the largest file that is parsed again to find the line of a syntax error.
const maxSearchedSize = 1 << 20

var syntaxError = regexp.MustCompile(`^(?:yaml: )?(?:line (\d+): )?`)

// syntaxHints are tried in order on the line of a syntax error, then on the line above.
var syntaxHints = []struct {
	line *regexp.Regexp
	hint string
}{
	{regexp.MustCompile(`^ *\t`), "indent with spaces, not tabs"},
	{regexp.MustCompile(`(^[ -]*|:)[\x{A0}\x{3000}]`), "there is a no-break or full-width space: type a plain one"},
	{regexp.MustCompile("^```"), "remove the lines of ``` that were copied with the text"},
	{regexp.MustCompile(`^\s*(//|/\*)`), "a comment starts with #"},
	{regexp.MustCompile(`^[\s-]*\w+：`), "type a plain colon and a space in place of the full-width ："},
	{regexp.MustCompile(`[{\[](.*[,:] *)?\$\{`), `inside { } or [ ], put quotes around a value with a variable: "${NAME}"`},
	{regexp.MustCompile(`[:,\[-]\s*([%@]|\*\W)`), `put quotes around a value that starts with %, * or @`},
	{regexp.MustCompile(`"[^"]*\\[^"]*"`), `put a value that has a backslash in single quotes`},
	{regexp.MustCompile(`^[\s-]*\w+: [^"'{\[]*:(\s|$)`), "put quotes around a value that has a colon"},
	{regexp.MustCompile(`^[\s-]*\w+:\S`), "put a space after the colon"},
}

func (f *file) explainSyntax(text string, err error) {
	match := syntaxError.FindStringSubmatch(err.Error())
	lines := strings.SplitAfter(text, "\n")
	number, _ := strconv.Atoi(match[1])
	// The parser names the line where the enclosing block starts. The mistake is on the first
	// line that is needed to get the same error.
	if len(text) <= maxSearchedSize {
		number = sort.Search(len(lines), func(count int) bool {
			_, again := parseDocuments(strings.Join(lines[:count], ""))
			return again != nil && again.Error() == err.Error()
		})
	}
	number = min(max(number, 1), len(lines))
	f.errorf(number, "not valid YAML (%s): %s", err.Error()[len(match[0]):], hintFor(lines, number))
}

func hintFor(lines []string, number int) string {
	for above, where := range []string{"", " (on the line above)"} {
		for _, known := range syntaxHints {
			if number > above && known.line.MatchString(lines[number-1-above]) {
				return known.hint + where
			}
		}
	}
	return "check the indentation, quotes and brackets here and on the line above"
}
