package yamledit

import "strings"

// changeFlow changes a collection in brackets, which may have an entry on each line.
func (p *patch) changeFlow(n *node, diff collectionDiff) {
	total := len(diff.added[0])
	for i, change := range diff.entries {
		total += len(diff.added[i+1])
		if !change.removed {
			total++
		}
	}

	// comma returns the separator to put after the next entry. It must be called once for each entry, in
	// order.
	remaining := total
	hasTrailingComma := n.entries[len(n.entries)-1].comma > 0
	comma := func() string {
		remaining--
		if remaining > 0 || hasTrailingComma {
			return ","
		}
		return ""
	}

	for _, pair := range diff.added[0] {
		first, gap := n.entries[0].start, " "
		if p.startsLine(first) {
			gap = "\n" + p.margin(first)
		}
		p.insert(first, p.flowEntry(n, pair)+comma()+gap)
	}

	for i, e := range n.entries {
		if diff.entries[i].removed {
			p.removeFlowEntry(e, remaining == total)
		} else {
			p.change(e.node, diff.entries[i].wanted, surroundings{inline: true, noColon: n.value.kind == Mapping && !e.hasColon})
			p.setComma(e, comma())
		}
		for _, pair := range diff.added[i+1] {
			isFirst := remaining == total
			p.insertAfter(e, p.flowEntry(n, pair)+comma(), isFirst)
		}
	}
}

func (p *patch) flowEntry(n *node, pair Pair) string {
	if n.value.kind == Sequence {
		return p.inline(pair.Value)
	}
	return p.key(pair.Key) + ": " + p.inline(pair.Value)
}

func (e entry) endWithComma() int { return max(e.node.end, e.comma+1) }

func (p *patch) hasOwnLines(e entry) bool {
	return p.startsLine(e.start) && p.endsLine(e.endWithComma())
}

func (p *patch) setComma(e entry, comma string) {
	switch {
	case comma == "" && e.comma > 0:
		p.remove(e.comma, e.comma+1)
	case comma != "" && e.comma == 0 && e.node.start == e.node.end:
		p.insert(e.node.end, " ,") // right after a colon, it would be part of the key
	case comma != "" && e.comma == 0:
		p.insert(e.node.end, comma)
	}
}

func (p *patch) removeFlowEntry(e entry, isFirst bool) {
	switch end := e.endWithComma(); {
	case p.hasOwnLines(e):
		p.remove(p.spacesBefore(e.start), p.nextLine(end))
	case (isFirst || p.startsLine(e.start)) && !p.endsLine(end):
		p.remove(e.start, p.spacesAfter(end))
	default:
		p.remove(p.spacesBefore(e.start), end)
	}
}

func (p *patch) insertAfter(e entry, text string, isFirst bool) {
	switch end := e.endWithComma(); {
	case p.hasOwnLines(e):
		p.insert(p.nextLine(end), p.margin(e.start)+text+"\n")
	case isFirst:
		p.insert(end, text)
	case p.startsLine(e.start) && strings.HasPrefix(text, "{"):
		p.insert(end, "\n"+p.margin(e.start)+text)
	default:
		p.insert(end, " "+text)
	}
}
