package ui

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// ErrorText returns an error's text in the reader's language, or "" for nil.
func ErrorText(ctx context.Context, err error) string { return i18n.MessageOf(err).For(ctx) }
