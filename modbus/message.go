package modbus

import (
	"fmt"
	"slices"
	"strings"
)

// messageError is an error that a program can say in another language without parsing its text.
type messageError struct {
	id        string
	english   string // with {name} for each argument
	arguments []any  // names and values in turn
}

// newError returns an error with a stable id. It wraps the errors among its arguments, whether or
// not the English names them.
func newError(id, english string, arguments ...any) error {
	return &messageError{id: id, english: english, arguments: arguments}
}

func (e *messageError) Error() string {
	var replacements []string
	for pair := range slices.Chunk(e.arguments, 2) {
		replacements = append(replacements, fmt.Sprintf("{%s}", pair[0]), fmt.Sprint(pair[1]))
	}
	return strings.NewReplacer(replacements...).Replace(e.english)
}

// Describe returns the error as data.
func (e *messageError) Describe() (id string, arguments []any) { return e.id, e.arguments }

func (e *messageError) Unwrap() []error {
	var wrapped []error
	for _, argument := range e.arguments {
		if err, isError := argument.(error); isError {
			wrapped = append(wrapped, err)
		}
	}
	return wrapped
}
