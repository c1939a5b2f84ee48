package audit

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"
)

const maxDiffBytes = 256 << 10

// MaskedDiff returns how two versions of a configuration file differ, but for their secrets and
// comments. A version that cannot be parsed counts as empty.
func MaskedDiff(name string, before, after []byte) string {
	return diff(name, masked(name, before), masked(name, after))
}

func diff(name, before, after string) string {
	text := udiff.Unified(name, name, before, after)
	if len(text) > maxDiffBytes {
		return strings.ToValidUTF8(text[:maxDiffBytes], "") + "\n…\n"
	}
	return text
}
