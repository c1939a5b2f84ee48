package siteedit

import (
	"errors"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// FieldError is an error in the value at a path within an item.
type FieldError struct {
	Field string // the path's steps, joined by dots
	Words *i18n.Error
}

func (e *FieldError) Error() string { return e.Words.Error() }
func (e *FieldError) Unwrap() error { return e.Words }

// Mistake returns a FieldError. The message can name the field as {{.field}}.
func Mistake(field, message string, arguments ...string) *FieldError {
	return &FieldError{field, i18n.NewError(message, append(arguments, "field", field)...)}
}

// FieldErrors are errors in several fields of one item.
type FieldErrors []*FieldError

func (list FieldErrors) Error() string {
	texts := make([]string, len(list))
	for i, err := range list {
		texts[i] = err.Error()
	}
	return strings.Join(texts, "\n")
}

// Unwrap returns the first error, for callers that show only one.
func (list FieldErrors) Unwrap() error { return list[0] }

// Err returns the list as an error, or nil if it is empty.
func (list FieldErrors) Err() error {
	if len(list) == 0 {
		return nil
	}
	return list
}

// FieldErrorsOf returns all the field errors that err holds.
func FieldErrorsOf(err error) FieldErrors {
	if list, ok := errors.AsType[FieldErrors](err); ok {
		return list
	}
	if one, ok := errors.AsType[*FieldError](err); ok {
		return FieldErrors{one}
	}
	return nil
}
