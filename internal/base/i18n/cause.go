package i18n

import (
	"slices"
	"strings"
)

// describedError is an error that gives its message as an id and arguments. Package modbus implements it
// without importing any other Coilwatch package.
type describedError interface {
	error
	Describe() (id string, arguments []any)
}

// NewCause returns an error whose text is a catalogue message, with arguments as for [NewMessage]. It wraps
// any arguments that are errors. Use [Error] instead for invalid input from a user.
func NewCause(id string, arguments ...any) error { return &causeError{id: id, arguments: arguments} }

// causeError renders its text on demand, so that declaring such an error does not load the catalogue.
type causeError struct {
	id        string
	arguments []any
}

func (e *causeError) Error() string { return newNode(e.id, e.arguments).english() }

func (e *causeError) Describe() (id string, arguments []any) { return e.id, e.arguments }

func (e *causeError) Unwrap() []error {
	var wrapped []error
	for _, argument := range e.arguments {
		if err, isError := argument.(error); isError {
			wrapped = append(wrapped, err)
		}
	}
	return wrapped
}

// Err returns an error that says m.
func (m Message) Err() error { return messageError{m} }

type messageError struct{ message Message }

func (e messageError) Error() string { return e.message.En }

// MessageOf returns an error's text as a Message, or the zero Message for nil. Coilwatch's own errors stay
// translatable however they are wrapped, provided that ": " or "; " separates them from the surrounding text.
// All other text is [Foreign].
func MessageOf(err error) Message {
	if err == nil {
		return Message{}
	}
	if carrier, ok := err.(messageError); ok { //nolint:errorlint // A wrapper has more to say.
		return carrier.message
	}
	return Message{En: err.Error(), Data: errorNode(err).encode()}
}

// ProblemOf returns a scan's problem as a Message. Unlike MessageOf, it also works if the scan has only the
// text and no error.
func ProblemOf(english string, cause error) Message {
	if cause == nil {
		return Message{En: english}
	}
	return MessageOf(cause)
}

//nolint:errorlint // It takes the chain apart one error at a time.
func errorNode(err error) node {
	if described, known := modbusNode(err); known {
		return described
	}

	// An error that embeds another inherits its methods but may override its text. So the results of Message
	// and Words are used only if they match this text.
	text := err.Error()
	switch err := err.(type) {
	case messageError:
		return err.message.node()
	case interface{ Message() Message }:
		if m := err.Message(); m.En == text {
			return m.node()
		}
	case describedError:
		return newNode(err.Describe())
	case wordedError:
		if words := err.Words(); words.En == text {
			return textNode(words)
		}
	}

	var wrapped []error
	switch wrapper := err.(type) {
	case interface{ Unwrap() error }:
		wrapped = []error{wrapper.Unwrap()}
	case interface{ Unwrap() []error }:
		wrapped = wrapper.Unwrap()
	}
	return splitAround(text, wrapped)
}

var clauseSeparators = []string{": ", "; ", "\n"}

// splitAround splits a wrapping error's text into parts, replacing the text of each wrapped Coilwatch error
// with its message data. A wrapped error whose text the wrapper omits is omitted here too, since it may hold a
// secret.
func splitAround(text string, wrapped []error) node {
	wrapped = slices.DeleteFunc(slices.Clone(wrapped), func(err error) bool { return err == nil })

	// A wrapper that only adds a sentinel for errors.Is has the same text as one wrapped error. Use that error
	// alone, because the sentinel's text may also occur inside it.
	if same := slices.IndexFunc(wrapped, func(err error) bool { return err.Error() == text }); same >= 0 {
		return errorNode(wrapped[same])
	}

	var whole node
	rest := text
	separator := ""
	for _, err := range wrapped {
		inner := errorNode(err)
		before, after, found := strings.Cut(rest, err.Error())
		opening := separatorAt(before, strings.HasSuffix)
		closing := separatorAt(after, strings.HasPrefix)
		if inner.Cause != "" || !found || before != "" && opening == "" || after != "" && closing == "" {
			continue
		}

		if before != "" {
			whole.add(separator, node{Cause: strings.TrimSuffix(before, opening)})
			separator = opening
		}
		whole.add(separator, inner)
		separator = closing
		rest = after[len(closing):]
	}

	if rest != "" || separator != "" {
		whole.add(separator, node{Cause: rest})
	}
	return whole.simplest()
}

func separatorAt(text string, has func(text, separator string) bool) string {
	index := slices.IndexFunc(clauseSeparators, func(separator string) bool { return has(text, separator) })
	if index < 0 {
		return ""
	}
	return clauseSeparators[index]
}
