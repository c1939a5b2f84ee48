package yamledit

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

func path(steps string) Path { return strings.Split(steps, ".") }

func set(steps string, value Value) func(*Document) {
	return func(d *Document) { d.Set(path(steps), value) }
}

func add(steps string, items ...Value) func(*Document) {
	return func(d *Document) { d.Append(path(steps), items...) }
}

func edited(t *testing.T, name, text string, change func(*Document)) (string, error) {
	t.Helper()
	d, err := Parse(name, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	change(d)
	data, err := d.Bytes()
	return string(data), err
}

func TestOnlyWhatIsChangedIsRewritten(t *testing.T) {
	b, point := Map(Key("id", Text("b")), Key("unit", Int(2))), Map(Key("key", Text("t")), Key("address", Word("0x6B")))
	for _, c := range []struct {
		name, before string
		change       func(*Document)
		after        string
	}{
		{"a scalar", "# top\na:   '1'   # one\n\nb: ${X}\n", set("a", Int(2)), "# top\na:   2   # one\n\nb: ${X}\n"},
		{"the same in other quotes", "a: '1'\n", set("a", Int(1)), "a: '1'\n"},
		{"a blank key", "a: # why\nb: 1\n", set("a", Text("x")), "a: x # why\nb: 1\n"},
		{"a literal", "a: |\n  one # not a comment\n  two\n# b\nb: 1\n", set("a", Text("x\ny")), "a: \"x\\ny\"\n# b\nb: 1\n"},
		{"a full-width space", "a: 一号\u3000\nb: 1\n", set("a", Text("二号")), "a: 二号\nb: 1\n"},
		{"a first run", "", add("l", b), "l:\n  - id: b\n    unit: 2\n"},
		{"only comments", "# mine\n", set("s.n", Text("no")), "# mine\ns: {\"n\": \"no\"}\n"},
		{"an empty list", "l: [] # none\nz: 1\n", add("l", point), "l: # none\n  - {key: t, address: 0x6B}\nz: 1\n"},
		{"like its flow sibling", "l:\n- {id: a}\nz: 1\n", add("l", b), "l:\n- {id: a}\n- {id: b, unit: 2}\nz: 1\n"},
		{
			"like its block siblings", "l:\n  - id: z\n\n  - id: a\n    # unit: 5\n# next\n", add("l", b),
			"l:\n  - id: z\n\n  - id: a\n    # unit: 5\n\n  - id: b\n    unit: 2\n# next\n",
		},
		{"an item", "l:\n  # row 1\n  - id: a # gone\n    unit: 1\n  - id: b # stays\n", set("l.a", Value{}), "l:\n  # row 1\n  - id: b # stays\n"},
		{"the last item", "l: # all\n- id: a\nz: 1\n", set("l.a", Value{}), "l: [] # all\nz: 1\n"},
		{"a first key", "- unit: 1\n  id: a\n", set("a.unit", Value{}), "-\n  id: a\n"},
		{"flow keys", "a: {b: 1, c: 2, d: 3} # e\n", set("a", Map(Key("c", Int(2)), Key("f", Text("x, y")))), "a: {c: 2, f: \"x, y\"} # e\n"},
		{"a flow item", "a: [b, c, d]\n", set("a", Texts("b", "x", "d", "e")), "a: [b, x, d, e]\n"},
		{"flow lines", "a: [\n  b, # 1\n  c # 2\n]\n", add("a", Text("d")), "a: [\n  b, # 1\n  c, # 2\n  d\n]\n"},
		{"one item becomes a list", "a: b\n", add("a", Text("c")), "a: [b, c]\n"},
		{"a forgotten dash", "l:\n  id: a\n", add("l", b), "l: [{id: a}, {id: b, unit: 2}]\n"},
		{"mixed line ends", "a: 1\r\nb: 2\nc: 3\rd: 4", set("e", Int(5)), "a: 1\r\nb: 2\nc: 3\rd: 4\r\ne: 5"},
		{"marks", "\uFEFF%YAML 1.1\n---\na: !!str 1\n...\n\x1A", set("b", Int(2)), "\uFEFF%YAML 1.1\n---\na: !!str 1\nb: 2\n...\n\x1A"},
		{
			"JSON", "{\n\t\"u\": \"a\\/b\\ud83d\\ude00\",\n\t\"l\": []\n}", func(d *Document) { add("l", point)(d); set("z", Bool(true))(d) },
			"{\n\t\"u\": \"a\\/b\\ud83d\\ude00\",\n\t\"l\": [{\"key\": \"t\", \"address\": \"0x6B\"}],\n\t\"z\": true\n}",
		},
		{"a scalar alias", "a: &x 1\nb: *x\n", set("b", Int(2)), "a: &x 1\nb: 2\n"},
		{"over a merge", "a: &x {u: 1}\nb:\n  <<: *x\n", set("b.u", Int(2)), "a: &x {u: 1}\nb:\n  <<: *x\n  u: 2\n"},
		{"an anchor's own key", "a: &x {u: 1}\nb: {<<: *x, u: 2}\n", set("a.u", Int(3)), "a: &x {u: 3}\nb: {<<: *x, u: 2}\n"},
	} {
		if got, err := edited(t, "site.yaml", c.before, c.change); got != c.after || err != nil {
			t.Errorf("%s: got %q, %v\nwant %q", c.name, got, err, c.after)
		}
	}
}

func TestWhatIsSharedIsNotChanged(t *testing.T) {
	const shared = "a: &x {u: 1, l: [1]}\nb: *x\nc: {<<: *x, u: 2}\nd: {<<: *x}\n"
	for name, change := range map[string]func(*Document){
		"the anchor":             set("a.u", Int(5)),
		"a new key of it":        set("a.v", Int(5)),
		"all of it":              set("a", Value{}),
		"through the alias":      set("b.u", Int(5)),
		"what hides a merged":    set("c.u", Value{}),
		"a merged key":           set("d.u", Value{}),
		"a list that is merged ": add("d.l", Int(2)),
	} {
		got, err := edited(t, "site.yaml", shared, change)
		if unsafe, ok := errors.AsType[*UnsafeError](err); !ok || unsafe.Anchor != "x" || !strings.Contains(err.Error(), "&x") {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestEncodingsAreKept(t *testing.T) {
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		for _, mark := range []unicode.BOMPolicy{unicode.UseBOM, unicode.IgnoreBOM} {
			encode := func(text string) string {
				encoded, _ := unicode.UTF16(order, mark).NewEncoder().String(text)
				return encoded
			}
			got, err := edited(t, "site.yaml", encode("a: 机房 # 注\r\n"), set("b", Text("空调")))
			if want := encode("a: 机房 # 注\r\nb: 空调\r\n"); got != want || err != nil {
				t.Errorf("got %q, %v, want %q", got, err, want)
			}
		}
	}
}

func TestANewJSONFileIsJSON(t *testing.T) {
	if got, err := edited(t, "site.JSON", "", set("a.b", Text("c"))); got != `{"a": {"b": "c"}}`+"\n" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWhatCannotBeParsedIsRefused(t *testing.T) {
	bomb := "a: &a [x, x, x, x, x, x, x, x, x]\n"
	for name := 'b'; name < 'm'; name++ {
		bomb += string(name) + ": &" + string(name) + " [" + strings.Repeat("*"+string(name-1)+", ", 9) + "]\n"
	}
	for _, text := range []string{"a: [", "a: 1\na: 2\n", "a: \xB0\n", "a: &a [*a]\n", bomb} {
		if _, err := Parse("site.yaml", []byte(text)); !errors.As(err, new(yamlfile.Problems)) {
			t.Errorf("%.20q: got %v", text, err)
		}
	}
	if _, err := Parse("site.yaml", []byte("a: 1\n? b\n: c\n")); !errors.As(err, new(*UnsafeError)) {
		t.Errorf("an explicit key: got %v", err)
	}
}

func FuzzAnEditIsExactOrRefused(f *testing.F) {
	f.Add("a: &x {u: 1}\nb: {<<: *x}\nl:\n- id: a\n  t: |\n    x\n", "b.u")
	f.Add(`{"a": [1, {"id": "b"}], "c": null}`, "a.b.c")
	f.Fuzz(func(t *testing.T, text, steps string) {
		for _, value := range []Value{{}, Text("x"), List(Map(Key("id", Text("y"))))} {
			d, err := Parse("site.yaml", []byte(text))
			if err != nil {
				return
			}
			d.Set(path(steps), value)
			if _, err := d.Bytes(); err != nil && !errors.As(err, new(*UnsafeError)) {
				t.Fatal(err)
			}
		}
	})
}
