package spec

import (
	"iter"
	"slices"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Section is a map with a fixed set of keys: a whole file, a part of one, or an item of a list.
type Section struct {
	Name   string  // for the ids of messages; see Field.LabelID
	Fields []Field // in the order of forms and the reference

	names        []string
	holdsSecrets bool // at any depth
	variants     map[string]*Section
	foreign      map[string]string // in a section for one variant: the variant that each other key belongs to
}

// Member is a Key, or a Group of keys.
type Member interface{ fields() []Field }

// Group is several members that sections list together.
type Group []Member

func (g Group) fields() []Field {
	var fields []Field
	for _, member := range g {
		fields = append(fields, member.fields()...)
	}
	return fields
}

// Named returns the keys of the group.
func (g Group) Named() []Named {
	var keys []Named
	for _, field := range g.fields() {
		keys = append(keys, Name(field.Name))
	}
	return keys
}

// marked is a group whose fields have been given a mark.
type marked []Field

func (m marked) fields() []Field { return m }

func mark(members Group, change func(*Field)) Member {
	fields := members.fields()
	for i := range fields {
		change(&fields[i])
	}
	return marked(fields)
}

// Fold groups keys that a form shows in a collapsed section, whose heading is the message
// config.section.TITLE.
func Fold(title string, members ...Member) Member {
	return mark(members, func(field *Field) { field.Fold = title })
}

// OneOf groups the kinds that an item can be, such as email and webhook. An item has exactly one
// of these keys. See Map.Kinds.
func OneOf(members ...Member) Member {
	return mark(members, func(field *Field) { field.OneOf = true })
}

// Variant groups keys that only apply in one case, such as on the buses of one driver. Several
// variants may each have a key of the same name. See Section.For.
func Variant(name string, members ...Member) Member {
	return mark(members, func(field *Field) { field.Variant = name })
}

// NewSection declares a section.
func NewSection(name string, members ...Member) *Section {
	fields := Group(members).fields()
	for i := range fields {
		fields[i].Parent = name
	}

	section := newSection(name, fields)
	section.variants = map[string]*Section{}
	for _, variant := range append(section.Variants(), "") {
		section.variants[variant] = section.narrow(variant)
	}
	return section
}

func (s *Section) narrow(variant string) *Section {
	var fields []Field
	foreign := map[string]string{}
	for _, field := range s.Fields {
		if field.Variant == "" || field.Variant == variant {
			fields = append(fields, field)
		} else {
			foreign[field.Name] = field.Variant
		}
	}

	narrowed := newSection(s.Name, fields)
	narrowed.foreign = foreign
	return narrowed
}

func newSection(name string, fields []Field) *Section {
	section := &Section{Name: name, Fields: fields}
	for _, field := range fields {
		if !slices.Contains(section.names, field.Name) {
			section.names = append(section.names, field.Name)
		}
		section.holdsSecrets = section.holdsSecrets || field.holdsSecrets()
	}
	return section
}

// Variants returns the names of the section's variants.
func (s *Section) Variants() []string {
	var names []string
	for _, field := range s.Fields {
		if field.Variant != "" && !slices.Contains(names, field.Variant) {
			names = append(names, field.Variant)
		}
	}
	return names
}

// For returns the section with only the common keys and those of one variant.
func (s *Section) For(variant string) *Section {
	if narrowed := s.variants[variant]; narrowed != nil {
		return narrowed
	}
	if common := s.variants[""]; common != nil {
		return common
	}
	return s
}

// Kinds returns the names of the section's OneOf keys.
func (s *Section) Kinds() []string {
	var names []string
	for _, field := range s.Fields {
		if field.OneOf {
			names = append(names, field.Name)
		}
	}
	return names
}

// IDKey returns the name of the key that identifies an item in its list, or "" if there is none.
func (s *Section) IDKey() string {
	for _, field := range s.Fields {
		if field.Kind == KindID && field.Required {
			return field.Name
		}
	}
	return ""
}

// Field returns the first key with a name.
func (s *Section) Field(name string) (Field, bool) {
	for i := range s.Fields {
		if s.Fields[i].Name == name {
			return s.Fields[i], true
		}
	}
	return Field{}, false
}

// At returns the section that a path of keys leads to, through lists too, or nil if there is none.
func (s *Section) At(path ...string) *Section {
	for _, name := range path {
		field, _ := s.Field(name)
		if s = field.Innermost().Section; s == nil {
			return nil
		}
	}
	return s
}

// All returns every key at any depth, each before those under it, with the fields that lead to it.
func (s *Section) All() iter.Seq2[[]Field, Field] {
	return func(yield func([]Field, Field) bool) { s.walk(nil, yield) }
}

func (s *Section) walk(parents []Field, yield func([]Field, Field) bool) bool {
	for _, field := range s.Fields {
		if !yield(parents, field) {
			return false
		}

		nested := field.Innermost().Section
		if nested != nil && !nested.walk(append(slices.Clip(parents), field), yield) {
			return false
		}
	}
	return true
}

// Open reads a value as this section, and reports the keys that it does not declare. A missing
// value gives an empty Map, in which every key has its default.
func (s *Section) Open(n yamlfile.Node) Map {
	before := n.MistakeCount()
	return Map{Map: n.MapFor(s.names, s.foreign), section: s, mistakesBefore: before}
}

// ConcealSecrets keeps the secrets of a whole file out of its errors. It is called before anything
// is read.
func (s *Section) ConcealSecrets(n yamlfile.Node) {
	switch {
	case n.Len() > 0:
		for _, item := range n.List() {
			s.ConcealSecrets(item)
		}
		return
	case !n.IsMap():
		n.Conceal() // such as a webhook's address in place of its keys
		return
	}

	for _, field := range s.Fields {
		if field.Secret {
			n.Peek(field.Name).Conceal()
		} else if field.holdsSecrets() {
			field.Innermost().Section.ConcealSecrets(n.Peek(field.Name))
		}
	}
}
