package ui

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/alarm"
	"github.com/coilwatch/coilwatch/internal/i18n"
)

// CauseWords returns the English text of a failure in the reader's language.
func CauseWords(ctx context.Context, english string) string {
	return i18n.Cause(i18n.Language(ctx), english)
}

// EventComment leaves what people wrote as it is. The comment of a raised alarm is its cause.
func EventComment(ctx context.Context, kind, comment string) string {
	if kind == alarm.EventRaised {
		return CauseWords(ctx, comment)
	}
	return comment
}
