package yamledit

import "strings"

// changeBlock changes a collection that is laid out by indentation.
func (p *patch) changeBlock(n *node, diff collectionDiff) {
	indent := p.column(n.start)
	if first := diff.added[0]; len(first) > 0 {
		lines := p.newLines(n, first, indent)
		p.insert(n.start, strings.TrimLeft(lines, " \n")+strings.Repeat(" ", indent))
	}

	for i, e := range n.entries {
		if diff.entries[i].removed {
			p.removeLines(e)
		} else {
			p.change(e.node, diff.entries[i].wanted, surroundings{indent: indent, inline: n.value.kind == Sequence})
		}
		if added := diff.added[i+1]; len(added) > 0 {
			p.insert(p.below(e.node.end, indent), p.newLines(n, added, indent))
		}
	}
}

// removeLines removes an entry with its lines. Comments above it stay, since they may be the heading
// of several entries.
func (p *patch) removeLines(e entry) {
	end := p.nextLine(e.node.end)
	if p.startsLine(e.start) {
		p.remove(p.spacesBefore(e.start), end)
	} else {
		p.remove(p.spacesBefore(e.start), end-1)
	}
}

// newLines returns the lines of new entries, laid out like the collection's last entry.
func (p *patch) newLines(n *node, added []Pair, indent int) string {
	if n.value.kind == Mapping {
		return p.block(Map(added...), indent)
	}

	last := n.entries[len(n.entries)-1]
	var lines strings.Builder
	for _, pair := range added {
		if len(n.entries) > 1 && strings.HasSuffix(p.text[:p.spacesBefore(last.start)], "\n\n") {
			lines.WriteString("\n")
		}
		lines.WriteString(p.item(pair.Value, indent, last.node.isFlow))
	}
	return lines.String()
}
