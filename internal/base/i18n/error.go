package i18n

import (
	"context"
	"errors"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Error is a mistake of the user's, in words that are fit to show them.
type Error struct {
	Text devicedefs.Text
}

// NewError returns an Error with the given message.
func NewError(id string, arguments ...string) *Error { return &Error{Text: Text(id, arguments...)} }

// Error returns the message in English.
func (e *Error) Error() string { return e.Text.String() }

// Words returns the message in both languages.
func (e *Error) Words() devicedefs.Text { return e.Text }

// Words returns any error in both languages. The English is always the error's own text.
func Words(err error) devicedefs.Text {
	if worded, ok := err.(interface{ Words() devicedefs.Text }); ok {
		return worded.Words()
	}
	return devicedefs.Text{En: err.Error(), Zh: Cause(devicedefs.Chinese, err.Error())}
}

// Explain returns the words of an Error in the context's language, and false for other errors.
func Explain(ctx context.Context, err error) (string, bool) {
	mistake, ok := errors.AsType[*Error](err)
	if !ok {
		return "", false
	}
	return mistake.Text.In(Language(ctx)), true
}
