package form

import (
	"cmp"
	"net/url"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// namingFields are the fields that an id is made from, the best first.
var namingFields = []string{"name", "point", "profile", "devices", "location", "serial", "every"}

// conditionWords gives the word that is added to a rule's suggested id for each condition field.
var conditionWords = []struct{ field, word string }{
	{"above", "high"}, {"below", "low"}, {"stuck", "stuck"}, {"rate.by", "rate"}, {"deviation.by", "deviation"},
}

var notForID = regexp.MustCompile(`[^a-z0-9_]+`)

const longestSuggestion = 40

// NamesItem reports whether SuggestID uses a field.
func (f Field) NamesItem() bool {
	for _, condition := range conditionWords {
		if f.Name == condition.field {
			return true
		}
	}
	return slices.Contains(namingFields, f.Name)
}

// SuggestID makes a free id for a new item from the values of its fields.
func (f Form) SuggestID(values url.Values, isTaken func(id string) bool) string {
	stem := ""
	for _, name := range namingFields {
		stem = cmp.Or(stem, slug(name, values.Get(name)))
	}
	if stem == "" {
		stem = cmp.Or(f.ItemKind, f.singular())
	}
	for _, condition := range conditionWords {
		if values.Get(condition.field) != "" {
			stem += "-" + condition.word
			break
		}
	}

	// Join the words of a key with underscores, because an expression cannot name a key that has a hyphen.
	joint := "-"
	if f.IDKey == "key" {
		joint = "_"
	}
	stem = strings.ReplaceAll(stem, "-", joint)

	id := stem
	for number := 2; isTaken(id); number++ {
		id = stem + joint + strconv.Itoa(number)
	}
	return id
}

// WithIDLast moves the id field to the end of the form's first section, below the fields from which an id is
// suggested.
func (f Form) WithIDLast() Form {
	fields := slices.Clone(f.Sections[0].Fields)
	if at := slices.IndexFunc(fields, func(field Field) bool { return field.Name == f.IDKey }); at >= 0 {
		id := fields[at]
		fields = append(slices.Delete(fields, at, at+1), id)
	}

	f.Sections = slices.Clone(f.Sections)
	f.Sections[0].Fields = fields
	return f
}

// slug returns the letters and digits of a field's first value, with hyphens between words.
func slug(field, text string) string {
	text, _, _ = strings.Cut(text, "\n")
	switch field {
	case "point":
		text = text[strings.LastIndex(text, ".")+1:]
	case "serial":
		text = path.Base(text)
	}

	text = notForID.ReplaceAllString(strings.ToLower(text), "-")
	return strings.Trim(text[:min(len(text), longestSuggestion)], "-")
}

func (f Form) singular() string {
	if f.Kind == "buses" {
		return "bus"
	}
	return strings.TrimSuffix(f.Kind, "s")
}
