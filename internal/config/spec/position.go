package spec

import (
	"regexp"
	"slices"
)

// Position is a place in a file, as the declarations describe it. It decides what may be shown of
// the value there.
//
// It fails safe. What the declarations do not expect, such as the value of a misspelt key or a text
// in place of a section, may be a secret that has slipped, and is hidden like one.
type Position struct {
	shape       *Shape // nil for a place that is not declared
	secret      bool
	destination bool
	nearSecrets bool // within a section that has a secret, other than the whole file
}

// Root returns the position of a whole file that has these keys.
func (s *Section) Root() Position {
	return Position{shape: &Shape{Kind: KindSection, Section: s}}
}

var plainText = Shape{Kind: KindText}

// Key returns the position of a key's value, in the map at p.
func (p Position) Key(name string) Position {
	inner := p
	inner.shape = nil

	switch {
	case p.shape == nil:
	case p.shape.Kind == KindTable:
		inner.shape = p.shape.Item
	case p.shape.Kind == KindBilingual && slices.Contains(BilingualKeys, name):
		inner.shape = &plainText
	case p.shape.Kind == KindSection:
		// Several drivers may declare a key of this name. It is secret, or a destination, if any of them says
		// so.
		for i := range p.shape.Section.Fields {
			if field := &p.shape.Section.Fields[i]; field.Name == name {
				inner.shape = &field.Shape
				inner.secret = inner.secret || field.Secret
				inner.destination = inner.destination || field.Destination
				inner.nearSecrets = inner.nearSecrets || field.holdsSecrets()
			}
		}
	}
	return inner
}

// Item returns the position of the items of the list at p.
func (p Position) Item() Position {
	if p.IsList() {
		p.shape = p.shape.Item
	} else {
		p.shape = nil
	}
	return p
}

// IsList reports whether a list is declared at the position.
func (p Position) IsList() bool { return p.shape != nil && p.shape.Kind == KindList }

// At follows a path. A step into a map is a key, and a step into a list is any name for its item.
func (p Position) At(path ...string) Position {
	for _, step := range path {
		if p.IsList() {
			p = p.Item()
		} else {
			p = p.Key(step)
		}
	}
	return p
}

// IsSecret reports whether the position is at or under a key that is marked Secret.
func (p Position) IsSecret() bool { return p.secret }

// IsDestination reports whether the position is at or under a key that is marked Destination.
func (p Position) IsDestination() bool { return p.destination }

var (
	onlyVariable = regexp.MustCompile(`^\$\{\w+\}$`)
	webAddress   = regexp.MustCompile(`^\s*\w+://`)
	ordinaryKey  = regexp.MustCompile(`^[\w.+-]+$`)
)

// IsVariable reports whether a text, as written in a file, is one ${NAME} and nothing else.
func IsVariable(written string) bool { return onlyVariable.MatchString(written) }

// ShowsValue reports whether a plain value, as it is written at p, may be shown.
func (p Position) ShowsValue(written string) bool {
	switch {
	case p.secret || p.shape == nil || p.shape.Kind == KindTable:
		return IsVariable(written)
	case p.shape.Kind == KindList:
		return p.Item().ShowsValue(written)
	case p.shape.Kind == KindSection && p.shape.Short == nil:
		return IsVariable(written)
	case p.nearSecrets && p.shape.Format != FormatURL:
		return !webAddress.MatchString(written) // such as a webhook's, pasted into the wrong key
	}
	return true
}

// ShowsKey reports whether the name of a key in the map at p may be shown. Within braces, a comma
// or a missing space turns part of a value into a key.
func (p Position) ShowsKey(name string, hasValue bool) bool {
	isDeclared := !p.secret && p.Key(name).shape != nil
	return isDeclared || (hasValue && ordinaryKey.MatchString(name))
}
