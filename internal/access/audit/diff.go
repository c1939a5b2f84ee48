package audit

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

const maxDiffBytes = 256 << 10

// Diff returns how two texts differ, as a unified diff of limited length.
func Diff(name, before, after string) string {
	text := udiff.Unified(name, name, before, after)
	if len(text) > maxDiffBytes {
		return strings.ToValidUTF8(text[:maxDiffBytes], "") + "\n…\n"
	}
	return text
}
