package i18n

import (
	"slices"
	"strings"
)

// describedError is an error that carries its message as data. Package modbus, which imports
// nothing of ours, has one of its own.
type describedError interface {
	error
	Describe() (id string, arguments []any)
}

// NewCause returns an error whose text is a message, with arguments as for [NewMessage]. It wraps
// the errors among them. Unlike an [Error], it is no mistake of the user's.
func NewCause(id string, arguments ...any) error { return &causeError{id: id, arguments: arguments} }

// causeError makes its text on demand, so that declaring one does not load the catalogue.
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

// MessageOf returns what an error says, or the zero Message for nil. Errors of ours keep their
// data however they are wrapped, provided that ": " or "; " parts them from the text around them.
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

// ProblemOf is MessageOf for a scan's problem, which may come without its error.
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

	// An error that embeds another has its methods, but may have a text of its own.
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

// splitAround puts the data of each wrapped error of ours where its text stands in the wrapper's.
// An error whose text the wrapper leaves out is left out too, since it may hold a secret.
func splitAround(text string, wrapped []error) node {
	wrapped = slices.DeleteFunc(slices.Clone(wrapped), func(err error) bool { return err == nil })

	// A wrapper that only adds a class for errors.Is has the text of one error, within which the class's may stand.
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
