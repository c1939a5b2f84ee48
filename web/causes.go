package web

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/alarm"
	"github.com/coilwatch/coilwatch/internal/i18n"
)

// causeWords returns the English text of a failure in the reader's language.
func causeWords(ctx context.Context, english string) string {
	return i18n.Cause(i18n.Language(ctx), english)
}

// eventComment leaves what people wrote as it is. The comment of a raised alarm is its cause.
func eventComment(ctx context.Context, kind, comment string) string {
	if kind == alarm.EventRaised {
		return causeWords(ctx, comment)
	}
	return comment
}
