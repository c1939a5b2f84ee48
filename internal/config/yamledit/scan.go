package yamledit

import (
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// outline is where everything stands in a text. The parser tells only where values start.
type outline struct {
	root    *node
	aliases []*node
}

// node is a value with its offsets in the text.
type node struct {
	value      Value
	slot       int // just after the colon, the dash or the anchor before it
	start, end int
	isFlow     bool
	entries    []entry

	anchor string // that an alias names
	target *node  // of an alias
}

// entry is one key of a map with its value, or one item of a list.
type entry struct {
	key      string
	start    int // of the key, the dash or the item
	comma    int // after it in a flow collection; 0 for none
	node     *node
	isMerge  bool
	hasColon bool
}

// scanner walks the text along the parser's tree, which tells it what comes next.
type scanner struct {
	outline
	text     string
	at       int
	anchored map[*yaml.Node]*node
	lost     bool // the text is not what the tree says
}

func scan(name, text string) (*outline, error) {
	tree, err := yamlfile.Tree(name, text)
	if err != nil {
		return nil, err
	}
	if tree == nil {
		return &outline{root: &node{start: len(text), end: len(text)}}, nil
	}
	s := scanner{text: text, anchored: map[*yaml.Node]*node{}}
	s.skipPreamble()
	if s.root = s.node(tree); s.lost {
		return nil, &UnsafeError{File: name, Line: lineAt(text, s.at)}
	}
	return &s.outline, nil
}

func (s *scanner) skipPreamble() {
	for {
		s.at = s.next()
		switch rest := s.text[s.at:]; {
		case strings.HasPrefix(rest, "%"):
			s.at += strings.IndexByte(rest, '\n')
		case strings.HasPrefix(rest, "---") || strings.HasPrefix(rest, "..."):
			s.at += len("---")
		default:
			return
		}
	}
}

// next returns the offset of what follows white space and comments.
func (s *scanner) next() int {
	at := s.at
	for at < len(s.text) {
		switch s.text[at] {
		case '#':
			at += strings.IndexByte(s.text[at:], '\n')
		case ' ', '\t', '\n':
			at++
		default:
			return at
		}
	}
	return at
}

// take moves past a token if that is what comes next.
func (s *scanner) take(token string) bool {
	at := s.next()
	if s.lost || !strings.HasPrefix(s.text[at:], token) {
		return false
	}
	s.at = at + len(token)
	return true
}

func (s *scanner) expect(token string) { s.lost = !s.take(token) }

func (s *scanner) node(source *yaml.Node) *node {
	tagged := source.Style&yaml.TaggedStyle != 0
	if tagged {
		tagged = !s.takeTag()
	}
	if source.Anchor != "" {
		s.expect("&" + source.Anchor)
	}
	if tagged {
		s.takeTag()
	}
	n := &node{slot: s.at, start: s.next(), isFlow: source.Style&yaml.FlowStyle != 0}
	switch {
	case s.lost:
	case source.Kind == yaml.AliasNode:
		s.expect("*" + source.Value)
		n.anchor, n.target = source.Value, s.anchored[source.Alias]
		n.value, s.aliases = n.target.value, append(s.aliases, n)
	case source.Kind == yaml.ScalarNode:
		s.scalar(source, n)
	case source.Kind == yaml.SequenceNode:
		s.sequence(source, n)
	default:
		s.mapping(source, n)
	}
	if n.end = s.at; source.Anchor != "" {
		s.anchored[source] = n
	}
	return n
}

func (s *scanner) takeTag() bool {
	found := s.take("!")
	if found {
		s.at += strings.IndexAny(s.text[s.at:], " \t\n")
	}
	return found
}

func (s *scanner) scalar(source *yaml.Node, n *node) {
	if source.Tag != "!!null" {
		n.value = Value{kind: Scalar, written: source.Value, bare: source.Tag != "!!str"}
	}
	switch {
	case source.Style&yaml.DoubleQuotedStyle != 0:
		s.quoted('"', `\`)
	case source.Style&yaml.SingleQuotedStyle != 0:
		s.quoted('\'', "''")
	case source.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		s.at = n.start + strings.IndexByte(s.text[n.start:], '\n')
		s.words(source.Value)
	case source.Value == "":
		n.start = s.at
	default:
		s.at = n.start
		s.words(source.Value)
	}
}

// quoted passes a scalar in which escape starts a pair of characters.
func (s *scanner) quoted(quote byte, escape string) {
	for s.expect(string(quote)); !s.lost && s.at < len(s.text); s.at++ {
		if strings.HasPrefix(s.text[s.at:], escape) {
			s.at++
		} else if s.text[s.at] == quote {
			s.at++
			return
		}
	}
}

// words passes a scalar with no escapes, which differs from its text only in white space.
func (s *scanner) words(value string) {
	for word := range strings.FieldsSeq(value) {
		rest, found := strings.CutPrefix(strings.TrimLeftFunc(s.text[s.at:], unicode.IsSpace), word)
		if s.lost = s.lost || !found; s.lost {
			return
		}
		s.at = len(s.text) - len(rest)
	}
	// To YAML, a no-break or full-width space is a letter.
	if tail := value[len(strings.TrimRightFunc(value, unicode.IsSpace)):]; !strings.Contains(tail, "\n") && strings.HasPrefix(s.text[s.at:], tail) {
		s.at += len(tail)
	}
}

func (s *scanner) sequence(source *yaml.Node, n *node) {
	if n.isFlow {
		s.expect("[")
	}
	items := make([]Value, 0, len(source.Content))
	for _, item := range source.Content {
		e := entry{start: s.next()}
		if !n.isFlow {
			s.expect("-")
		}
		e.node = s.node(item)
		s.add(n, e)
		items = append(items, e.node.value)
	}
	if n.value = List(items...); n.isFlow {
		s.expect("]")
	}
}

func (s *scanner) mapping(source *yaml.Node, n *node) {
	if n.isFlow {
		s.expect("{")
	}
	pairs := make([]Pair, 0, len(source.Content)/2)
	for pair := range slices.Chunk(source.Content, 2) {
		e := entry{start: s.next(), isMerge: pair[0].Tag == "!!merge"}
		e.key = s.node(pair[0]).value.written
		e.hasColon = s.take(":")
		e.node = s.node(pair[1])
		if s.add(n, e); !e.isMerge {
			pairs = append(pairs, Pair{e.key, e.node.value})
		}
	}
	for _, merged := range n.merged() {
		for _, pair := range merged.value.pairs {
			if !slices.ContainsFunc(pairs, func(own Pair) bool { return own.Key == pair.Key }) {
				pairs = append(pairs, pair)
			}
		}
	}
	if n.value = Map(pairs...); n.isFlow {
		s.expect("}")
	}
}

func (s *scanner) add(n *node, e entry) {
	if n.isFlow && s.take(",") {
		e.comma = s.at - 1
	}
	n.entries = append(n.entries, e)
}

// merged returns the maps that << brings into a map.
func (n *node) merged() []*node {
	at := slices.IndexFunc(n.entries, func(e entry) bool { return e.isMerge })
	if at < 0 {
		return nil
	}
	source := n.entries[at].node
	if source.value.kind != Sequence {
		return []*node{source}
	}
	if source.target != nil {
		source = source.target
	}
	var maps []*node
	for _, e := range source.entries {
		maps = append(maps, e.node)
	}
	return maps
}
