package yamlfile

import (
	"encoding/binary"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

type sample struct {
	Name  string
	Count int
	On    bool
	Every time.Duration
	Tags  []string
}

func readSample(data string) (sample, error) {
	var report Report
	m := report.Parse("f.yaml", []byte(data)).Map("name", "count", "on", "every", "tags", "base")
	return sample{
		Name:  m.Need("name").Text(),
		Count: m.Get("count").Int(1, -5, 500),
		On:    m.Get("on").Bool(false),
		Every: m.Get("every").Duration(0, time.Second, 48*time.Hour),
		Tags:  m.Get("tags").Texts(),
	}, report.Err()
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func TestAFileReadsTheSameHoweverItWasSavedOrSpelt(t *testing.T) {
	t.Setenv("ROOM", "机房")
	const clean = "name: 机房 😀/A\ncount: 107\non: true\nevery: 36h\ntags: [a]\n"
	var utf32 []byte
	for _, character := range "\uFEFF" + clean {
		utf32 = binary.LittleEndian.AppendUint32(utf32, uint32(character))
	}
	for name, data := range map[string]string{
		"clean":                  clean,
		"BOM":                    "\uFEFF" + clean,
		"CRLF":                   strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                     strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16LE":               inUTF16("\uFEFF"+clean, binary.LittleEndian),
		"UTF-16BE":               inUTF16("\uFEFF"+clean, binary.BigEndian),
		"UTF-16LE without a BOM": inUTF16(clean, binary.LittleEndian),
		"UTF-32":                 string(utf32),
		"document marks":         "---\n" + clean + "---\n",
		"JSON":                   "{\n\t\"name\":\"\\u673a\\u623f \\ud83d\\ude00\\/A\",\n\t\"count\":107.0,\"on\":true,\"every\":\"36h\",\"tags\":[\"a\"],\"base\":null}",
		"other spellings":        "name: ${ROOM} 😀/A\ncount: 0107\non: Yes\nevery: 1d 12h\ntags: a\n",
		"merged":                 "base: &b {name: x, count: 0x6B, on: true}\n<<: [*b, {every: 36h, on: false}]\nname: 机房 😀/A\ntags: [a]",
	} {
		got, err := readSample(data)
		if text := fmt.Sprint(got); err != nil || text != "{机房 😀/A 107 true 36h0m0s [a]}" {
			t.Errorf("%s: read %s, %v", name, text, err)
		}
	}
}

func TestEachMistakeIsReportedOnceAtItsLine(t *testing.T) {
	laughs := "name: x\nbase:\n- &l0 [a, a, a, a, a, a, a, a, a, a]\n"
	for i := 1; i < 12; i++ {
		laughs += fmt.Sprintf("- &l%d [%s]\n", i, strings.Repeat(fmt.Sprintf("*l%d,", i-1), 10))
	}
	for data, want := range map[string]string{
		"":                                    "f.yaml:1: the file is empty",
		"just words":                          `f.yaml:1: the file takes keys with values`,
		"count: 2":                            `f.yaml:1: "name" is missing`,
		"count: 2\nnmae: x":                   `f.yaml:2: unknown key "nmae" in the file: did you mean "name"?`, //nolint:misspell // The slip is what is tested.
		"name: x\ncolour: red":                `f.yaml:2: unknown key "colour" in the file: use one of name, count,`,
		"name: x\ncount: 1\ncount: 2":         `f.yaml:3: "count" is given twice, here and on line 2`,
		"name: x\ncount: 501":                 `f.yaml:2: count must be a whole number from -5 to 500, not "501"`,
		"name: x\ncount: 1.5":                 `f.yaml:2: count must be a whole number`,
		"name: x\non: maybe":                  `f.yaml:2: on must be true or false`,
		"name: x\nevery: 2":                   `f.yaml:2: every must be a time with its unit`,
		"name: x\nevery: 3d":                  `f.yaml:2: every must be from 1s to 2d`,
		"name: [x]":                           `f.yaml:1: name must be a single value, not a list`,
		"name: x\ntags: {a: b}":               `f.yaml:2: tags must be a list`,
		"{name: x, count: 0,5}":               `write 0.5, not 0,5`,
		"name: x\n---\nname: y":               `f.yaml:3: a second YAML document`,
		"count: 1\nname: \xBB\xFA\xB7\xBF":    `f.yaml:2: this line is not UTF-8`,
		"count: 1\nname: a\x01":               `f.yaml:2: this line has the control character U+0001`,
		"name: x\ntags:\n\t- a":               `f.yaml:3: not valid YAML`,
		"base:\n  - a: 1\n    b: 2\n   c: 3":  `f.yaml:4: not valid YAML`,
		"count: 1\nname: %\n":                 `put quotes around a value that starts with %`,
		"count: 1\nbase: {a: ${B}}\n":         `put quotes around a value with a variable`,
		"count: 1\nname: *nowhere\non: no":    `f.yaml:2: not valid YAML (unknown anchor`,
		"name: ${COILWATCH_TEST_UNSET}":       `f.yaml:1: the environment variable COILWATCH_TEST_UNSET is not set`,
		"count: 1\nname:\u00A0x\non: no":      `no-break or full-width space`,
		"```yaml\nname: x\n```":               `f.yaml:1: not valid YAML (found character that cannot start any token): remove the lines`,
		"name: ${A B}":                        `f.yaml:1: a variable is written ${NAME}`,
		"name: x\nbase: &b [*b]":              `f.yaml:2: the alias *b is inside its own anchor`,
		laughs:                                `the aliases expand to more than`,
		"name: " + strings.Repeat("[", 20000): `max depth`,
		strings.Repeat("#", maxSize+1):        `f.yaml: the file is larger than 32 MB`,
	} {
		if _, err := readSample(data); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%.60q:\n got %v\nwant %s", data, err, want)
		}
	}
}

func TestMistakesComeInTheOrderOfTheirLines(t *testing.T) {
	_, err := readSample("every: x\non: x\nextra: x\ncount: x\nname: x")
	var lines []int
	for _, problem := range err.(Problems) { //nolint:errorlint // Err returns it unwrapped.
		lines = append(lines, problem.Line)
	}
	if fmt.Sprint(lines) != "[1 2 3 4]" {
		t.Errorf("got %v", err)
	}
}

func TestAVariableIsNeitherParsedNorShown(t *testing.T) {
	const secret = "hunter\"2: [${HOME}"
	t.Setenv("SECRET", secret)
	if got, err := readSample("name: ${SECRET} $${X} $5"); err != nil || got.Name != secret+" ${X} $5" {
		t.Errorf("read %q, %v", got.Name, err)
	}
	var report Report
	n := report.Parse("f.yaml", []byte("a: ${SECRET}")).Map("a").Get("a")
	n.Int(0, 0, 1)
	n.Choice("", "x")
	n.ID()
	n.Refuse(fmt.Errorf("a library said: %s and %q", n.Text(), n.Text()))
	words := i18n.Words(report.Err())
	for _, text := range []string{words.En, words.Zh} {
		if strings.Contains(text, "hunter") || strings.Count(text, "${SECRET}") != 5 {
			t.Errorf("got %s", text)
		}
	}
}

func TestReadNamesAMissingFile(t *testing.T) {
	var report Report
	path := filepath.Join(t.TempDir(), "site.yaml")
	if report.Read(path).Present() || !strings.HasPrefix(report.Err().Error(), path+": cannot read the file: ") {
		t.Errorf("got %v", report.Err())
	}
}

func TestSuggest(t *testing.T) {
	known := []string{"haiwu-crac", "baud", "timeout", "id"}
	for word, want := range map[string]string{
		"haiwu": "haiwu-crac", "haiwu_crca": "haiwu-crac", "baudrate": "baud", "Timeout": "timeout", "ID": "id", "x": "", "speed": "",
	} {
		if got, _ := closest(word, known); got != want {
			t.Errorf("%s suggests %q, want %q", word, got, want)
		}
	}
}
