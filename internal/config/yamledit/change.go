package yamledit

import "slices"

// splice replaces the text from start to end.
type splice struct {
	start, end int
	text       string
}

// patch collects the splices that turn a document's text into what is wanted. Those at one
// offset are made in the order in which they were collected.
type patch struct {
	*Document
	splices []splice
	refusal *UnsafeError
}

// place is what a value stands in.
type place struct {
	indent  int // of its key or dash
	inline  bool
	noColon bool
}

// fate is what becomes of one entry of a collection.
type fate struct {
	removed bool
	wanted  Value
}

// plan is what becomes of a collection: added[i] goes before entry i, and the last after all.
type plan struct {
	fates []fate
	added [][]Pair // with no keys in a list
}

func (p *patch) insert(at int, text string) { p.splices = append(p.splices, splice{at, at, text}) }
func (p *patch) remove(start, end int)      { p.splices = append(p.splices, splice{start, end, ""}) }

func (p *patch) change(n *node, wanted Value, where place) {
	isCollection := n.value.kind == Sequence || n.value.kind == Mapping
	switch {
	case n.value.Equal(wanted):
	case isCollection && n.target != nil:
		p.refusal = p.unsafe(n.start, n.anchor)
	case !isCollection || n.value.kind != wanted.kind || len(n.entries) == 0 || (wanted.size() == 0 && !n.isFlow):
		p.replace(n, wanted, where)
	case n.isFlow:
		p.changeFlow(n, p.plan(n, wanted))
	default:
		p.changeBlock(n, p.plan(n, wanted))
	}
}

// replace writes a value anew, and keeps the comments around the old one.
func (p *patch) replace(n *node, wanted Value, where place) {
	isRoot, wasBlock := n == p.root, len(n.entries) > 0 && !n.isFlow
	asBlock := !where.inline && !p.isJSON && wanted.size() > 0 && (isRoot || needsLines(wanted))
	text := p.inline(wanted)
	switch {
	case isRoot && !n.value.Present():
		p.insert(n.start, p.block(wanted, 0))
	case asBlock && !wasBlock:
		p.remove(p.spacesBefore(n.start), n.end)
		p.insert(p.below(n.end, where.indent), p.block(wanted, where.indent+indentStep))
	case wasBlock && isRoot:
		p.splices = append(p.splices, splice{n.start, n.end, text})
	case wasBlock:
		p.insert(n.slot, " "+text)
		for _, e := range n.entries {
			p.removeLines(e)
		}
	case where.noColon:
		p.insert(n.start, ": "+text)
	case n.start == n.end:
		p.insert(n.start, " "+text)
	default:
		p.splices = append(p.splices, splice{n.start, n.end, text})
	}
}

func (p *patch) plan(n *node, wanted Value) plan {
	result := plan{fates: make([]fate, len(n.entries)), added: make([][]Pair, len(n.entries)+1)}
	if wanted.kind == Sequence {
		result.alignItems(n, wanted)
		return result
	}
	own := map[string]bool{}
	for i, e := range n.entries {
		own[e.key] = true
		if result.fates[i].wanted = wanted.Get(e.key); e.isMerge {
			result.fates[i].wanted = e.node.value
		}
		result.fates[i].removed = e.node.value.Present() && !result.fates[i].wanted.Present()
	}
	// A scalar of its own can override one that is merged in. All else would take the merge apart.
	for _, merged := range n.merged() {
		for _, pair := range merged.value.pairs {
			was, now := n.value.Get(pair.Key), wanted.Get(pair.Key)
			if !was.Equal(now) && (!now.Present() || (!own[pair.Key] && was.kind != Scalar)) {
				p.refusal = p.unsafe(merged.start, merged.anchor)
			}
		}
	}
	for _, pair := range wanted.pairs {
		if !own[pair.Key] && !n.value.Get(pair.Key).Equal(pair.Value) {
			result.added[len(n.entries)] = append(result.added[len(n.entries)], pair)
		}
	}
	return result
}

// alignItems finds each wanted item among the old ones, in order: by its ID, or else by its value.
func (result plan) alignItems(n *node, wanted Value) {
	for i, e := range n.entries {
		result.fates[i].removed = e.node.value.Present()
	}
	next := 0
	var pending []Pair
	settle := func(before int) {
		// One item in the place of another is a change to it, which keeps its comment.
		if before == next+1 && len(pending) == 1 {
			if was, now := n.entries[next].node.value, pending[0].Value; was.kind == now.kind && was.ID() == "" {
				result.fates[next], pending = fate{wanted: now}, nil
			}
		}
		result.added[before], pending = pending, nil
	}
	for _, item := range wanted.items {
		id := item.ID()
		at := slices.IndexFunc(n.entries[next:], func(e entry) bool {
			return e.node.value.ID() == id && (id != "" || e.node.value.Equal(item))
		})
		if at < 0 {
			pending = append(pending, Pair{Value: item})
			continue
		}
		settle(next + at)
		result.fates[next+at], next = fate{wanted: item}, next+at+1
	}
	settle(len(n.entries))
}
