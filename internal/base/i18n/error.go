package i18n

import (
	"context"
	"errors"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Error is an error in a user's input, with a message that can be shown to that user.
type Error struct {
	Text devicedefs.Text

	id        string // "" if it was made from its Text
	arguments []string
	data      Data // if it was made from a Message
}

// NewError returns an Error with the given message.
func NewError(id string, arguments ...string) *Error {
	return &Error{Text: Text(id, arguments...), id: id, arguments: arguments}
}

// ErrorOf is NewError for a message whose arguments are not all strings.
func ErrorOf(m Message) *Error { return &Error{Text: m.Text(), data: m.Data} }

// Message returns the error as a Message, the form in which it is stored.
func (e *Error) Message() Message {
	if e.data != "" {
		return Message{En: e.Text.En, Data: e.data}
	}
	if e.id == "" {
		return Local(e.Text)
	}
	arguments := make([]any, len(e.arguments))
	for i, argument := range e.arguments {
		arguments[i] = argument
	}
	return NewMessage(e.id, arguments...)
}

// Error returns the message in English.
func (e *Error) Error() string { return e.Text.String() }

// Words returns the message in both languages.
func (e *Error) Words() devicedefs.Text { return e.Text }

// wordedError is an error that has its text in both languages.
type wordedError interface {
	error
	Words() devicedefs.Text
}

// Words returns the text of any error in both languages. The English is always the error's own text.
func Words(err error) devicedefs.Text {
	if worded, ok := err.(wordedError); ok { //nolint:errorlint // A wrapper has more to say.
		return worded.Words()
	}
	return MessageOf(err).Text()
}

// Explain returns the message of an Error in the context's language. It reports false for other errors.
func Explain(ctx context.Context, err error) (string, bool) {
	mistake, ok := errors.AsType[*Error](err)
	if !ok {
		return "", false
	}
	return mistake.Text.In(Language(ctx)), true
}
