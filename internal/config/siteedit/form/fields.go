// Package form derives form fields from the declared keys of a site file, and converts items to field values
// and back. Keys that have no field are left unchanged.
package form

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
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

// Section is a group of fields that can be collapsed under a heading. A form's first section has no heading.
type Section struct {
	Title  string // the end of a message's id
	Fields []Field
	IsOpen bool // even while it is empty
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
	Choice   string // the kind or the driver that the form is for; "" if there are none
	ItemKind string // Choice, if the item has a key of that name, such as email
	Sections []Section
	Lists    []List

	firstItems []string // the names of the lists whose first item has fields in this form
}

// lastFold names the collapsed section that comes last and holds the least used keys.
const lastFold = "more"

// Of returns the form for a section. If the section has kinds or variants, choice names the one to
// show, and "" is the first.
func Of(section *spec.Section, choice string) Form {
	if choices := slices.Concat(section.Kinds(), section.Variants()); choice == "" && len(choices) > 0 {
		choice = choices[0]
	}
	return of(section, choice)
}

func of(section *spec.Section, choice string) Form {
	form := Form{Kind: section.Name, IDKey: section.IDKey(), Choice: choice, Sections: []Section{{}}}
	for _, key := range section.Fields {
		if key.OneOf && key.Name == choice {
			form.ItemKind = choice
		}
		if !key.OneOf || key.Name == choice {
			form.add(key.Name, key.Fold, key)
		}
	}

	if at := slices.IndexFunc(form.Sections, func(s Section) bool { return s.Title == lastFold }); at >= 0 {
		last := form.Sections[at]
		form.Sections = append(slices.Delete(form.Sections, at, at+1), last)
	}
	return form
}

// WithFirstItems adds fields for the first item of each required list that is still empty, since the item
// could not be saved otherwise. If points is true, it does the same for the list of points.
func (f Form) WithFirstItems(item yamledit.Value, points bool) Form {
	for _, list := range f.Lists {
		isNeeded := list.Key.Required || (points && list.Name == "points")
		if !isNeeded || item.Get(strings.Split(list.Name, ".")...).Present() {
			continue
		}

		inner := Of(list.Key.Innermost().Section, f.Choice)
		first := Section{Title: "first_" + inner.Kind, IsOpen: list.Key.Required}
		for _, field := range inner.Sections[0].Fields {
			field.Name = list.Name + "." + field.Name
			field.Key.Required = field.Key.Required && list.Key.Required
			first.Fields = append(first.Fields, field)
		}

		f.Sections = slices.Insert(slices.Clone(f.Sections), 1, first)
		f.firstItems = append(slices.Clip(f.firstItems), list.Name)
	}
	return f
}

// add adds the fields for a key at a path.
func (f *Form) add(path, fold string, key spec.Field) {
	field := Field{Name: path, Label: key.LabelID(), Help: key.HelpID(), Key: key}
	switch {
	case key.Variant != "" && key.Variant != f.Choice:
	case key.Kind == spec.KindSection:
		f.addNested(field, fold)
	case key.Innermost().Kind == spec.KindSection:
		f.Lists = append(f.Lists, List{Name: path, Key: key})
	case key.Kind == spec.KindBilingual:
		chinese := Field{Name: path + ".zh", Control: Text, Label: field.Label + ".zh", Key: key}
		chinese.Key.Required = false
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
		inner.Required = inner.Required && (key.Required || key.OneOf)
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
	isOneWord := slices.Contains([]spec.Format{spec.FormatNetwork, spec.FormatSpan, spec.FormatDays, spec.FormatWord}, item.Format)
	return item.Kind == spec.KindText && !namesIDs && !isOneWord
}

// Fields returns the fields of all sections.
func (f Form) Fields() []Field {
	var fields []Field
	for _, section := range f.Sections {
		fields = append(fields, section.Fields...)
	}
	return fields
}
