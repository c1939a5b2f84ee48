// Package form derives the fields of forms from the declared keys of a site file, and turns items
// into the values of those fields and back. What has no field is left as it is.
package form

import (
	"slices"

	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// Control is how a field is shown, and how it is written to the file.
type Control int

// The controls.
const (
	Word  Control = iota // a number, a time or one of the Choices, written without quotes
	Text                 // stays text even if it looks like a number
	Words                // a list, separated by commas
	Lines                // a list with one item on each line
	Table                // a map with one "key: value" on each line
)

// Field is one value of an item.
type Field struct {
	Name    string // its path in the item, joined by dots
	Control Control
	Choices []string
	// Leaf is the key that holds the value if Name is written as a map: "name: A" is short for
	// "name: {en: A}".
	Leaf string

	Label, Help string     // the ids of messages; Help may be ""
	Key         spec.Field // its declaration
}

// Section is fields that fold away under a heading. The first of a form has none.
type Section struct {
	Title  string // the end of a message's id
	Fields []Field
}

// List is a list of items within an item, such as a device's points. Its items have their own form.
type List struct {
	Name string // its path in the item, joined by dots
	Key  spec.Field
}

// Form is the fields of one kind of item.
type Form struct {
	Kind     string // the name of the item's section
	IDKey    string // "" if the item has no id
	Sections []Section
	Lists    []List
}

// Of returns the form for a section. If the section has kinds or variants, choice names the one to
// show, and "" is the first.
func Of(section *spec.Section, choice string) Form {
	if choices := slices.Concat(section.Kinds(), section.Variants()); choice == "" && len(choices) > 0 {
		choice = choices[0]
	}

	form := Form{Kind: section.Name, IDKey: section.IDKey(), Sections: []Section{{}}}
	for _, key := range section.For(choice).Fields {
		if !key.OneOf || key.Name == choice {
			form.add(key.Name, key.Fold, key)
		}
	}
	return form
}

// add adds the fields for a key at a path.
func (f *Form) add(path, fold string, key spec.Field) {
	field := Field{Name: path, Label: key.LabelID(), Help: key.HelpID(), Key: key}
	switch {
	case key.Kind == spec.KindSection:
		f.addNested(field, fold)
	case key.Innermost().Kind == spec.KindSection:
		f.Lists = append(f.Lists, List{Name: path, Key: key})
	case key.Kind == spec.KindBilingual:
		chinese := Field{Name: path + ".zh", Control: Text, Label: field.Label + ".zh", Key: key}
		field.Control, field.Leaf = Text, "en"
		f.append(fold, field, chinese)
	default:
		field.Control, field.Choices = controlOf(key.Shape)
		f.append(fold, field)
	}
}

func (f *Form) addNested(field Field, fold string) {
	key := field.Key
	if key.Short != nil {
		field.Control, field.Choices = controlOf(*key.Short)
		field.Leaf = key.ShortKey
		f.append(fold, field)
	}

	for _, inner := range key.Section.Fields {
		innerFold := fold
		if innerFold == "" {
			innerFold = inner.Fold
		}
		if inner.Name != key.ShortKey {
			f.add(field.Name+"."+inner.Name, innerFold, inner)
		}
	}
}

func (f *Form) append(fold string, fields ...Field) {
	at := slices.IndexFunc(f.Sections, func(section Section) bool { return section.Title == fold })
	if at < 0 {
		at = len(f.Sections)
		f.Sections = append(f.Sections, Section{Title: fold})
	}
	f.Sections[at].Fields = append(f.Sections[at].Fields, fields...)
}

func controlOf(shape spec.Shape) (control Control, choices []string) {
	switch shape.Kind {
	case spec.KindBool:
		return Word, []string{"true", "false"}
	case spec.KindTable:
		return Table, nil
	case spec.KindList:
		if canHoldCommas(*shape.Item) {
			return Lines, nil
		}
		return Words, nil
	case spec.KindID:
		return Text, nil
	case spec.KindText:
		if !slices.Contains([]spec.Format{spec.FormatWord, spec.FormatSpan, spec.FormatValue}, shape.Format) {
			return Text, nil
		}
	}
	return Word, shape.Choices
}

// canHoldCommas reports whether a comma may be part of a value, and so cannot separate several.
func canHoldCommas(item spec.Shape) bool {
	namesIDs := slices.Contains([]spec.Target{spec.ToOwnPoint, spec.ToGroup, spec.ToAlarm, spec.ToDevice}, item.Refers)
	return item.Kind == spec.KindText && !namesIDs && item.Format != spec.FormatSpan && item.Format != spec.FormatDays
}

// Fields returns the fields of all sections.
func (f Form) Fields() []Field {
	var fields []Field
	for _, section := range f.Sections {
		fields = append(fields, section.Fields...)
	}
	return fields
}

// pick returns the named fields, with a prefix before their names.
func (f Form) pick(prefix string, names ...string) []Field {
	fields := slices.DeleteFunc(f.Fields(), func(field Field) bool { return !slices.Contains(names, field.Name) })
	for i := range fields {
		fields[i].Name = prefix + fields[i].Name
	}
	return fields
}
