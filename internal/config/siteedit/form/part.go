package form

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

// Part is a piece of the site file that is edited on its own: a list whose items each have a form,
// or a section or a plain value that has one form.
type Part struct {
	Path yamledit.Path // of the list or the section, such as devices, crac-1, groups
	Key  spec.Field

	isInItem bool
	owner    yamledit.Path // see Owner
}

// Parts returns the parts that are not inside an item of a list, in the order of their declarations.
func Parts() []Part {
	var parts []Part
	for _, key := range site.Keys.Fields {
		parts = appendParts(parts, Part{Path: yamledit.Path{key.Name}, Key: key})
	}
	return parts
}

// appendParts appends a part and the parts nested in it. A section that holds only lists is left out, since it
// needs no form.
func appendParts(parts []Part, part Part) []Part {
	if part.IsList() || len(part.Form("").Fields()) > 0 {
		parts = append(parts, part)
	}
	if part.Key.Kind != spec.KindSection {
		return parts
	}

	for _, key := range part.Key.Section.Fields {
		if holdsItems(key) {
			parts = appendParts(parts, part.under(key))
		}
	}
	return parts
}

// holdsItems reports whether a key is a list of sections, or a section with such a list in it.
func holdsItems(key spec.Field) bool {
	if key.Kind == spec.KindSection {
		return slices.ContainsFunc(key.Section.Fields, holdsItems)
	}
	return key.Innermost().Kind == spec.KindSection
}

// under returns the part for one of the keys in p's section.
func (p Part) under(key spec.Field) Part {
	inner := Part{Path: p.Path.To(key.Name), Key: key}
	if p.CanBeOff() {
		inner.owner = p.Path
	}
	return inner
}

// Owner returns the path of what must exist before the part can: its enclosing item, or a section that can be
// switched off. It is nil if there is none.
func (p Part) Owner() yamledit.Path { return p.owner }

// IsInItem reports whether the part is a list within an item of another list.
func (p Part) IsInItem() bool { return p.isInItem }

// Find returns the part with a Name.
func Find(name string) (Part, bool) {
	for _, part := range Parts() {
		if found, ok := part.find(name); ok {
			return found, true
		}
	}
	return Part{}, false
}

// find searches for a named part in p and in the lists within p's items.
func (p Part) find(name string) (Part, bool) {
	if p.Name() == name {
		return p, true
	}

	rest, isInside := strings.CutPrefix(name, p.Name()+".")
	if !isInside || !p.IsList() {
		return Part{}, false
	}

	id, _, _ := strings.Cut(rest, ".")
	for _, choice := range append(p.Choices(), "") {
		for _, list := range p.Form(choice).Lists {
			if found, ok := p.List(id, list).find(name); ok {
				return found, true
			}
		}
	}
	return Part{}, false
}

// List returns the part for a list within one of p's items.
func (p Part) List(id string, list List) Part {
	item := p.Path.To(id)
	return Part{Path: item.To(strings.Split(list.Name, ".")...), Key: list.Key, owner: item, isInItem: true}
}

// Name returns the path joined by dots, which no id or key contains.
func (p Part) Name() string { return strings.Join(p.Path, ".") }

// IsList reports whether the part has items.
func (p Part) IsList() bool { return p.Key.Kind == spec.KindList && p.section() != nil }

func (p Part) section() *spec.Section { return p.Key.Innermost().Section }

// Kind returns the name of the part's section, or of its key if it is a plain value.
func (p Part) Kind() string {
	if p.section() == nil {
		return p.Key.Name
	}
	return p.section().Name
}

// Choices returns the kinds or the drivers that an item can have. Each has a form of its own.
func (p Part) Choices() []string {
	if p.section() == nil {
		return nil
	}
	return slices.Concat(p.section().Kinds(), p.section().Variants())
}

// CanBeOff reports whether the part is a section that is switched off by removing it. Clearing its
// fields would not do, since it has required keys.
func (p Part) CanBeOff() bool {
	return p.Key.Kind == spec.KindSection && slices.ContainsFunc(p.section().Fields, func(key spec.Field) bool { return key.Required })
}

// Form returns the form for the part, or for one of its items. Choice is one of Choices, or "" for the first.
func (p Part) Form(choice string) Form {
	switch {
	case p.IsList():
		return Of(p.section(), choice)
	case p.section() == nil:
		form := Of(spec.NewSection(p.Kind()), "")
		form.add(p.Key.Name, "", p.Key)
		return form
	}

	// A nested section that holds lists is a part of its own.
	own := *p.section()
	own.Fields = slices.DeleteFunc(slices.Clone(own.Fields), func(key spec.Field) bool {
		return key.Kind == spec.KindSection && holdsItems(key)
	})
	return of(&own, "")
}

// Item returns the value of a part that is not a list, as the map that its form edits. A plain value is
// wrapped in a map under its key.
func (p Part) Item(value yamledit.Value) yamledit.Value {
	if p.section() == nil {
		return yamledit.Map(yamledit.Key(p.Key.Name, value))
	}
	return value
}

// Value converts the map that a form edits back to the part's value in the file.
func (p Part) Value(item yamledit.Value) yamledit.Value {
	if p.section() == nil {
		return item.Get(p.Key.Name)
	}
	return item
}

// ChoiceOf returns which of the Choices applies to an item of the list, or "" for the first. A device
// has the driver of its bus, and so have the lists within it.
func (p Part) ChoiceOf(file, item yamledit.Value) string {
	if p.Path[0] == "devices" {
		if len(p.Path) > 1 {
			item = file.Get(p.Path[:2]...)
		}
		item = busOf(file, item)
	}

	if p.section() != nil {
		for _, kind := range p.section().Kinds() {
			if item.Get(kind).Present() {
				return kind
			}
		}
	}
	if driver := strings.ToLower(item.Get("driver").String()); slices.Contains(p.Choices(), driver) {
		return driver
	}
	return ""
}

func busOf(file, device yamledit.Value) yamledit.Value {
	if buses := file.Get("buses").Items(); len(buses) == 1 {
		return buses[0]
	}
	return file.Get("buses", device.Get("bus").String())
}
