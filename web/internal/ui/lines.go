package ui

import "strings"

// FirstLines returns the whole lines at the start of a text that fit in so many bytes, and how many are left out.
func FirstLines(text string, maxBytes int) (first string, leftOut int) {
	if len(text) <= maxBytes {
		return text, 0
	}

	end := strings.LastIndexByte(text[:maxBytes], '\n') + 1
	return text[:end], strings.Count(strings.TrimSuffix(text[end:], "\n"), "\n") + 1
}
