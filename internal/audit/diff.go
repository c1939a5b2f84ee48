package audit

import (
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/coilwatch/coilwatch/internal/yamlfile"
)

// MaskedDiff returns how two versions of a configuration file differ, but for their secrets and
// comments. A version that cannot be parsed counts as empty.
func MaskedDiff(name string, before, after []byte) string {
	plain := func(content []byte) string {
		text, _, _ := yamlfile.Unwrap(name, content)
		return masked([]byte(text))
	}
	diff := udiff.Unified(name, name, plain(before), plain(after))
	if len(diff) > maxDiffBytes {
		return strings.ToValidUTF8(diff[:maxDiffBytes], "") + "\n…\n"
	}
	return diff
}
