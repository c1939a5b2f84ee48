package yamlfile

import "strings"

// The parser builds a whole file in memory, at about 200 bytes for each value. These limits refuse a
// file that is mostly short values, and so cannot be a site, before it is parsed.
const (
	maxEntries      = 250_000   // of one list or map
	maxKeylessItems = 1_000_000 // in the whole file

	smallestOversized = 2 * maxEntries // bytes: an entry takes at least two
)

// checkSize reports whether a text may be parsed. It reads the text once, and allocates next to nothing.
func (f *file) checkSize(text string) bool {
	if len(text) < smallestOversized {
		return true
	}

	var counter entryCounter
	number := 0
	for line := range strings.Lines(text) {
		number++
		content := strings.TrimLeft(line, " \t")
		if content == "" || content[0] == '\n' || content[0] == '#' || strings.HasPrefix(content, "---") {
			continue
		}

		if !counter.started && (content[0] == '[' || strings.HasPrefix(content, "- ")) {
			f.mistake(number, "mistake.file_is_list")
			return false
		}
		counter.addLine(len(line)-len(content), content)

		switch {
		case counter.longest > maxEntries:
			f.mistake(number, "mistake.too_many_entries", "most", maxEntries)
			return false
		case counter.keyless > maxKeylessItems:
			f.mistake(number, "mistake.too_many_items", "most", maxKeylessItems)
			return false
		}
	}
	return true
}

// entryCounter estimates the sizes of lists and maps from indentation and punctuation alone.
type entryCounter struct {
	started bool
	blocks  []blockCount // the collections that are open and laid out by indentation, outermost first
	flows   []int        // the number of commas in each open bracket, outermost first

	longest int // the most entries in one collection
	keyless int // entries, less one for each colon
}

type blockCount struct{ indent, lines int }

func (c *entryCounter) addLine(indent int, content string) {
	c.started = true
	if len(c.flows) == 0 {
		c.addBlockEntry(indent)
	}

	for i := 0; i < len(content); i++ {
		if !isPunctuation[content[i]] {
			continue
		}

		switch content[i] {
		case '#':
			if content[max(i-1, 0)] == ' ' {
				return
			}
		case '"', '\'':
			if startsValue(content[:i]) {
				i = endOfQuote(content, i)
			}
		default:
			c.addPunctuation(content[i])
		}
		if c.longest > maxEntries {
			return
		}
	}
}

var isPunctuation = [256]bool{'#': true, '"': true, '\'': true, ':': true, ',': true, '[': true, ']': true, '{': true, '}': true}

// startsValue reports whether a value can start after this part of a line. A quote anywhere else is
// an ordinary character.
func startsValue(before string) bool {
	before = strings.TrimRight(before, " ")
	return before == "" || strings.IndexByte("-:,[{", before[len(before)-1]) >= 0
}

func (c *entryCounter) addBlockEntry(indent int) {
	for len(c.blocks) > 0 && c.blocks[len(c.blocks)-1].indent > indent {
		c.blocks = c.blocks[:len(c.blocks)-1]
	}
	if len(c.blocks) == 0 || c.blocks[len(c.blocks)-1].indent < indent {
		c.blocks = append(c.blocks, blockCount{indent: indent})
	}

	block := &c.blocks[len(c.blocks)-1]
	block.lines++
	c.longest = max(c.longest, block.lines)
	c.keyless++
}

func (c *entryCounter) addPunctuation(character byte) {
	depth := len(c.flows)
	switch {
	case character == ':':
		c.keyless--
	case character == '[' || character == '{':
		c.flows = append(c.flows, 0)
		c.longest = max(c.longest, depth) // bounds the memory of a file that only opens brackets
	case depth == 0:
	case character == ']' || character == '}':
		c.flows = c.flows[:depth-1]
	case character == ',':
		c.flows[depth-1]++
		c.longest = max(c.longest, c.flows[depth-1])
		c.keyless++
	}
}

// endOfQuote returns the index of the quote that closes the one at start, or the end of the line.
func endOfQuote(line string, start int) int {
	quote := line[start]
	for i := start + 1; i < len(line); i++ {
		if line[i] == quote {
			return i
		}
		if line[i] == '\\' && quote == '"' {
			i++
		}
	}
	return len(line) - 1
}
