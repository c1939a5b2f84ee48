package yamledit

import "slices"

// splice replaces the text from start to end.
type splice struct {
	start, end int
	text       string
}

// patch collects the splices that turn a document's text into the wanted value. Splices at the same
// offset are applied in the order in which they were added.
type patch struct {
	*Document
	splices []splice
	refusal *UnsafeError
}

// surroundings describes where a value stands in its parent, which decides how it can be rewritten.
type surroundings struct {
	indent  int  // of its key or dash
	inline  bool // the new value must stay on one line
	noColon bool // its key has no colon yet, as in {key}
}

// entryChange says whether an entry of a list or a map is removed, or else what its value is to be.
type entryChange struct {
	removed bool
	wanted  Value
}

// collectionDiff is the changes to a list or a map.
type collectionDiff struct {
	entries []entryChange // one for each existing entry
	added   [][]Pair      // added[i] goes before entry i, and the last after all; a list's have no keys
}

func (p *patch) insert(at int, text string) { p.splices = append(p.splices, splice{at, at, text}) }
func (p *patch) remove(start, end int)      { p.splices = append(p.splices, splice{start, end, ""}) }

// change adds the splices that give a node the wanted value, rewriting as little as it can.
func (p *patch) change(n *node, wanted Value, around surroundings) {
	isCollection := n.value.kind == Sequence || n.value.kind == Mapping
	// A collection that is or becomes empty is rewritten whole: it has no entry whose layout could be copied,
	// and needs brackets.
	isOrBecomesEmpty := len(n.entries) == 0 || (wanted.size() == 0 && !n.isFlow)

	switch {
	case n.value.Equal(wanted):
	case isCollection && n.target != nil:
		p.refusal = p.unsafe(n.start, n.anchor)
	case !isCollection || n.value.kind != wanted.kind || isOrBecomesEmpty:
		p.replace(n, wanted, around)
	case n.isFlow:
		p.changeFlow(n, p.diff(n, wanted))
	default:
		p.changeBlock(n, p.diff(n, wanted))
	}
}

// replace rewrites a whole value, and keeps the comments around it.
func (p *patch) replace(n *node, wanted Value, around surroundings) {
	isRoot := n == p.root
	wasBlock := len(n.entries) > 0 && !n.isFlow
	asBlock := !around.inline && !p.isJSON && wanted.size() > 0 && (isRoot || needsLines(wanted))
	text := p.inline(wanted)

	switch {
	case isRoot && !n.value.Present():
		p.insert(n.start, p.block(wanted, 0))
	case asBlock && !wasBlock:
		p.remove(p.spacesBefore(n.start), n.end)
		p.insert(p.below(n.end, around.indent), p.block(wanted, around.indent+indentStep))
	case wasBlock && isRoot:
		p.splices = append(p.splices, splice{n.start, n.end, text})
	case wasBlock:
		p.insert(n.afterIndicator, " "+text)
		for _, e := range n.entries {
			p.removeLines(e)
		}
	case around.noColon:
		p.insert(n.start, ": "+text)
	case n.start == n.end:
		p.insert(n.start, " "+text)
	default:
		p.splices = append(p.splices, splice{n.start, n.end, text})
	}
}

func (p *patch) diff(n *node, wanted Value) collectionDiff {
	diff := collectionDiff{entries: make([]entryChange, len(n.entries)), added: make([][]Pair, len(n.entries)+1)}
	if wanted.kind == Sequence {
		diff.matchItems(n, wanted)
		return diff
	}

	ownKeys := map[string]bool{}
	for i, e := range n.entries {
		ownKeys[e.key] = true
		value := wanted.Get(e.key)
		if e.isMerge {
			value = e.node.value
		}
		diff.entries[i] = entryChange{wanted: value, removed: e.node.value.Present() && !value.Present()}
	}
	p.checkMerges(n, wanted, ownKeys)

	end := len(n.entries)
	for _, pair := range wanted.pairs {
		if !ownKeys[pair.Key] && !n.value.Get(pair.Key).Equal(pair.Value) {
			diff.added[end] = append(diff.added[end], pair)
		}
	}
	return diff
}

// checkMerges refuses to remove a key that << brings into a map, or to change a list or a map that it
// brings in. A plain value can be overridden by giving the map a key of its own.
func (p *patch) checkMerges(n *node, wanted Value, ownKeys map[string]bool) {
	for _, merged := range n.merged() {
		for _, pair := range merged.value.pairs {
			was, now := n.value.Get(pair.Key), wanted.Get(pair.Key)
			canOverride := now.Present() && (ownKeys[pair.Key] || was.kind == Scalar)
			if !was.Equal(now) && !canOverride {
				p.refusal = p.unsafe(merged.start, merged.anchor)
			}
		}
	}
}

// matchItems pairs the wanted items with the existing ones, in order: by ID, or else by value.
// Existing items without a match are removed, and wanted ones without a match are added.
func (diff collectionDiff) matchItems(n *node, wanted Value) {
	for i, e := range n.entries {
		diff.entries[i].removed = e.node.value.Present()
	}

	next := 0 // the first existing entry after the last match
	var unmatched []Pair
	for _, item := range wanted.items {
		id := item.ID()
		skipped := slices.IndexFunc(n.entries[next:], func(e entry) bool {
			return e.node.value.ID() == id && (id != "" || e.node.value.Equal(item))
		})
		if skipped < 0 {
			unmatched = append(unmatched, Pair{Value: item})
			continue
		}

		match := next + skipped
		diff.fillGap(n, next, match, unmatched)
		diff.entries[match] = entryChange{wanted: item}
		next = match + 1
		unmatched = nil
	}
	diff.fillGap(n, next, len(n.entries), unmatched)
}

// fillGap puts new items in place of the entries from start up to end. If one item replaces one that
// has no ID, or whose ID it lists under "was", that is treated as a change to it, so that its comment stays.
func (diff collectionDiff) fillGap(n *node, start, end int, items []Pair) {
	if end == start+1 && len(items) == 1 {
		was, now := n.entries[start].node.value, items[0].Value
		if was.kind == now.kind && (was.ID() == "" || now.listsAsEarlier(was.ID())) {
			diff.entries[start] = entryChange{wanted: now}
			return
		}
	}
	diff.added[end] = items
}

func (v Value) listsAsEarlier(id string) bool {
	return slices.ContainsFunc(v.Get("was").Items(), func(earlier Value) bool { return earlier.written == id })
}
