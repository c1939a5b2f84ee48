package yamledit

import (
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// outline holds the start and end offsets of every value in a text. The YAML parser gives only starts.
type outline struct {
	root    *node
	aliases []*node
}

// node is a value with its offsets in the text.
type node struct {
	value          Value
	afterIndicator int // just after the colon, dash or anchor that comes before the value
	start, end     int
	isFlow         bool // written in brackets or braces
	entries        []entry

	anchor string // the name that an alias refers to
	target *node  // the node that an alias refers to; nil for any other node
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

// scanner builds an outline. It moves through the text and the parser's tree together, so it always
// knows which token must come next.
type scanner struct {
	outline
	text     string
	at       int
	anchored map[*yaml.Node]*node
	failed   bool // the text uses syntax that the scanner does not know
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
	s.root = s.node(tree)
	if s.failed {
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
	if s.failed || !strings.HasPrefix(s.text[at:], token) {
		return false
	}
	s.at = at + len(token)
	return true
}

func (s *scanner) expect(token string) { s.failed = !s.take(token) }

func (s *scanner) node(source *yaml.Node) *node {
	// A tag may come before or after an anchor.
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

	n := &node{afterIndicator: s.at, start: s.next(), isFlow: source.Style&yaml.FlowStyle != 0}
	switch {
	case s.failed:
	case source.Kind == yaml.AliasNode:
		s.expect("*" + source.Value)
		n.anchor = source.Value
		n.target = s.anchored[source.Alias]
		n.value = n.target.value
		s.aliases = append(s.aliases, n)
	case source.Kind == yaml.ScalarNode:
		s.scalar(source, n)
	case source.Kind == yaml.SequenceNode:
		s.sequence(source, n)
	default:
		s.mapping(source, n)
	}

	n.end = s.at
	if source.Anchor != "" {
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
		s.skipQuoted('"', `\`)
	case source.Style&yaml.SingleQuotedStyle != 0:
		s.skipQuoted('\'', "''")
	case source.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0:
		s.at = n.start + strings.IndexByte(s.text[n.start:], '\n')
		s.skipUnquoted(source.Value)
	case source.Value == "":
		n.start = s.at
	default:
		s.at = n.start
		s.skipUnquoted(source.Value)
	}
}

// skipQuoted moves past a quoted scalar. A quote that is part of an escape sequence does not end it.
func (s *scanner) skipQuoted(quote byte, escape string) {
	for s.expect(string(quote)); !s.failed && s.at < len(s.text); s.at++ {
		if strings.HasPrefix(s.text[s.at:], escape) {
			s.at++
		} else if s.text[s.at] == quote {
			s.at++
			return
		}
	}
}

// skipUnquoted moves past a plain or block scalar. Its text and its value differ only in white space,
// so it is matched word by word.
func (s *scanner) skipUnquoted(value string) {
	for word := range strings.FieldsSeq(value) {
		rest, found := strings.CutPrefix(strings.TrimLeftFunc(s.text[s.at:], unicode.IsSpace), word)
		if s.failed || !found {
			s.failed = true
			return
		}
		s.at = len(s.text) - len(rest)
	}

	// YAML treats a no-break or full-width space as part of the value, even at its end.
	tail := value[len(strings.TrimRightFunc(value, unicode.IsSpace)):]
	if !strings.Contains(tail, "\n") && strings.HasPrefix(s.text[s.at:], tail) {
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

	n.value = List(items...)
	if n.isFlow {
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
		s.add(n, e)
		if !e.isMerge {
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

	n.value = Map(pairs...)
	if n.isFlow {
		s.expect("}")
	}
}

func (s *scanner) add(n *node, e entry) {
	if n.isFlow && s.take(",") {
		e.comma = s.at - 1
	}
	n.entries = append(n.entries, e)
}

// merged returns the maps that YAML's merge key, <<, brings into a map.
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
