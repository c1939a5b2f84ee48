package form

import (
	"net/url"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

// languageBar separates the English and the Chinese name in a line of a Table.
const languageBar = " | "

// Path returns where the field stands in an item.
func (f Field) Path() yamledit.Path { return strings.Split(f.Name, ".") }

// Show returns the values of the fields for an item.
func (f Form) Show(item yamledit.Value) url.Values {
	values := url.Values{}
	for _, field := range f.Fields() {
		if text := field.show(item.Get(field.Path()...)); text != "" {
			values.Set(field.Name, text)
		}
	}
	return values
}

func (f Field) show(value yamledit.Value) string {
	var lines []string
	switch {
	case f.Leaf != "" && value.Kind() == yamledit.Mapping:
		return oneLine(value.Get(f.Leaf))
	case f.Control == Table:
		for _, pair := range value.Pairs() {
			lines = append(lines, pair.Key+": "+oneLine(pair.Value))
		}
	default:
		for _, item := range value.Items() {
			lines = append(lines, oneLine(item))
		}
	}
	if f.Control == Words {
		return strings.Join(lines, ", ")
	}
	return strings.Join(lines, "\n")
}

// oneLine formats a value on one line, exactly as a browser sends it back if the field is not edited.
func oneLine(value yamledit.Value) string {
	if value.Kind() == yamledit.Mapping {
		return strings.Trim(oneLine(value.Get("en"))+languageBar+oneLine(value.Get("zh")), " ")
	}
	return strings.TrimSpace(strings.NewReplacer("\r", " ", "\n", " ").Replace(value.String()))
}

// Changes returns the fields that were sent with other values than they were shown with.
func (f Form) Changes(shown, sent url.Values) url.Values {
	changes := url.Values{}
	for _, field := range f.Fields() {
		text := strings.TrimSpace(strings.ReplaceAll(sent.Get(field.Name), "\r\n", "\n"))
		if sent.Has(field.Name) && text != shown.Get(field.Name) {
			changes.Set(field.Name, text)
		}
	}
	return changes
}

// Apply returns an item with the changes. A field that cannot be read stays as it was.
func (f Form) Apply(item yamledit.Value, changes url.Values) (yamledit.Value, siteedit.FieldErrors) {
	before := item
	var refused siteedit.FieldErrors

	// Expand shorthand values to maps while the changes are made, and shorten them again afterwards.
	short := slices.DeleteFunc(f.Fields(), func(field Field) bool { return field.Leaf == "" })
	for _, field := range short {
		if value := item.Get(field.Path()...); value.Kind() == yamledit.Scalar {
			item = item.With(field.Path(), yamledit.Map(yamledit.Key(field.Leaf, value)))
		}
	}

	for _, field := range f.Fields() {
		if !changes.Has(field.Name) {
			continue
		}

		path := field.Path()
		if field.Leaf != "" {
			path = path.To(field.Leaf)
		}
		value, err := field.read(changes.Get(field.Name), item.Get(path...))
		if err != nil {
			refused = append(refused, err)
			continue
		}
		item = withoutEmptyParents(item.With(path, value), path)
	}

	for _, field := range slices.Backward(short) {
		long := item.Get(field.Path()...)
		leaf := long.Get(field.Leaf)
		isAlone := len(long.Pairs()) == 1 && before.Get(field.Path()...).Kind() != yamledit.Mapping
		removesAlarm := len(field.Choices) > 0 && changes.Get(field.Name) == profile.NoAlarm // which can only stand alone
		if leaf.Present() && (isAlone || removesAlarm) {
			item = item.With(field.Path(), leaf)
		}
	}

	// Setting the fields of a list's first item has stored a map where the list belongs, so wrap that map in a
	// list.
	for _, name := range f.firstItems {
		path := strings.Split(name, ".")
		if first := item.Get(path...); first.Kind() == yamledit.Mapping {
			item = item.With(path, yamledit.List(first))
		}
	}
	return item, refused
}

// withoutEmptyParents removes the maps on the way to a path that have no keys left.
func withoutEmptyParents(item yamledit.Value, path yamledit.Path) yamledit.Value {
	for depth := len(path) - 1; depth > 0; depth-- {
		parent := item.Get(path[:depth]...)
		if parent.Kind() == yamledit.Mapping && len(parent.Pairs()) == 0 {
			item = item.With(path[:depth], yamledit.Value{})
		}
	}
	return item
}

func (f Field) read(text string, old yamledit.Value) (yamledit.Value, *siteedit.FieldError) {
	switch {
	case text == "":
		return yamledit.Value{}, nil
	case f.Control == Word:
		return yamledit.Word(text), nil
	case f.Control == Words:
		return yamledit.Texts(split(text, ",，、")...), nil
	case f.Control == Lines:
		return yamledit.Texts(split(text, "\n")...), nil
	case f.Control == Table:
		return f.readTable(text, old)
	}
	return yamledit.Text(text), nil
}

func split(text, separators string) []string {
	var parts []string
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		if part = strings.TrimSpace(part); part != "" {
			parts = append(parts, part)
		}
	}
	return parts
}

func (f Field) readTable(text string, old yamledit.Value) (yamledit.Value, *siteedit.FieldError) {
	var pairs []yamledit.Pair
	for _, line := range split(text, "\n") {
		at := strings.IndexAny(line, ":：")
		if at <= 0 {
			return old, siteedit.Mistake(f.Name, "config.bad_table")
		}
		_, words, _ := strings.Cut(line, string([]rune(line[at:])[0]))
		words = strings.TrimSpace(words)
		pair := yamledit.Key(strings.TrimSpace(line[:at]), yamledit.Text(words))
		if slices.ContainsFunc(pairs, func(other yamledit.Pair) bool { return other.Key == pair.Key }) {
			return old, siteedit.Mistake(f.Name, "config.bad_table")
		}
		if was := old.Get(pair.Key); was.Present() && oneLine(was) == words {
			pair.Value = was
		} else if en, zh, both := strings.Cut(words, languageBar); both && f.Key.Innermost().Kind == spec.KindBilingual {
			pair.Value = yamledit.Map(yamledit.Key("en", yamledit.Text(en)), yamledit.Key("zh", yamledit.Text(zh)))
		}
		pairs = append(pairs, pair)
	}
	return yamledit.Map(pairs...), nil
}

// FieldFor returns the name of the field that an error belongs to, given the error's key or dotted path, or ""
// if there is none. If several fields match, it prefers one that was changed, and otherwise takes the first.
func (f Form) FieldFor(key string, changes url.Values) string {
	if key == "" {
		return ""
	}

	found := ""
	for _, field := range f.Fields() {
		if field.Name == key && changes.Has(key) {
			return key
		}

		isAbout := slices.Contains(field.Path().To(field.Leaf), key) || strings.HasPrefix(key+".", field.Name+".")
		if isAbout && (found == "" || (changes.Has(field.Name) && !changes.Has(found))) {
			found = field.Name
		}
	}
	return found
}
