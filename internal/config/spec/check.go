package spec

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// CheckShape reports the unknown keys and choices in a value at any depth, without reading it.
func (s *Section) CheckShape(n yamlfile.Node) {
	m := s.Open(n)
	for _, field := range s.Fields {
		field.check(m.Get(Name(field.Name)))
	}
}

func (s Shape) check(n yamlfile.Node) {
	switch {
	case !n.Present():
	case s.Short != nil && !n.IsMap():
		s.Short.check(n)
	case s.Kind == KindSection:
		s.Section.CheckShape(n)
	case s.Kind == KindChoice:
		n.Choice("", slices.Concat(s.Choices, s.Aliases)...)
	case s.Kind == KindBilingual:
		readBilingual(n, devicedefs.Text{})
	case s.Kind == KindList:
		for _, item := range n.List() {
			s.Item.check(item)
		}
	case s.Kind == KindTable:
		for _, entry := range n.Entries() {
			s.Item.check(entry.Value)
		}
	}
}
