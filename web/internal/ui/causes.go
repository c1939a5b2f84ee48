package ui

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// CauseWords returns the English text of a failure in the reader's language.
func CauseWords(ctx context.Context, english string) string {
	return i18n.Cause(i18n.Language(ctx), english)
}
