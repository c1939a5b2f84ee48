package siteedit

import (
	"regexp"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

// Hidden is shown in place of a secret. Sent back, it leaves the secret as it is.
const Hidden = "(hidden)"

var (
	// The address of a chat or a webhook is often its only credential.
	secretKeys = []string{"password", "secret", "token", "url", "headers"}
	// destinationKeys say who gets a channel's secrets.
	destinationKeys = []string{"host", "port", "url", "ca_file"}
	onlyVariable    = regexp.MustCompile(`^\$\{\w+\}$`)
)

// FieldError is a mistake in the value at a path within an item.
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

// IsSecret reports whether the value at a path of the site file is never shown.
func IsSecret(path yamledit.Path) bool {
	const insideChannel = 2 // past the section and the channel's id
	return len(path) > insideChannel && path[0] == "notify" &&
		slices.ContainsFunc(path[insideChannel:], func(key string) bool { return slices.Contains(secretKeys, key) })
}

// Shown returns the value at a path as people may see it: secrets are Hidden, and each ${NAME}
// is mere text.
func Shown(path yamledit.Path, value yamledit.Value) yamledit.Value {
	switch value.Kind() {
	case yamledit.Scalar:
		// A channel that is written as its bare address is a mistake, but no less secret.
		isMisplaced := len(path) > 0 && path[0] == "notify" && strings.Contains(value.String(), "://") && path[len(path)-1] != "link"
		if (IsSecret(path) || isMisplaced) && (!value.HasVariable() || !onlyVariable.MatchString(value.String())) {
			return yamledit.Text(Hidden)
		}
		return value.Literal()
	case yamledit.Sequence:
		items := slices.Clone(value.Items())
		for i, item := range items {
			items[i] = Shown(path.To(item.ID()), item)
		}
		return yamledit.List(items...)
	case yamledit.Mapping:
		pairs := slices.Clone(value.Pairs())
		for i, pair := range pairs {
			pairs[i].Value = Shown(path.To(pair.Key), pair.Value)
		}
		return yamledit.Map(pairs...)
	default:
		return value
	}
}

// restoration puts back what Shown took out.
type restoration struct {
	item        yamledit.Path
	keptSecrets []yamledit.Path
	redirected  bool
	mistake     error
}

// unshow returns what a user sent, with each scalar that is still as it was Shown as it is written.
func unshow(path yamledit.Path, written, sent yamledit.Value) (yamledit.Value, error) {
	r := restoration{item: path}
	value := r.restore(path, written, sent)
	// Otherwise an editor could have a password that they cannot see sent to a server of their own.
	if r.redirected && len(r.keptSecrets) > 0 {
		r.refuse(r.keptSecrets[0], "config.secret_again")
	}
	return value, r.mistake
}

func (r *restoration) refuse(path yamledit.Path, message string) {
	if r.mistake == nil {
		r.mistake = Mistake(strings.Join(path[len(r.item):], "."), message)
	}
}

func (r *restoration) restore(path yamledit.Path, written, sent yamledit.Value) yamledit.Value {
	switch sent.Kind() {
	case yamledit.Scalar:
		return r.restoreScalar(path, written, sent)
	case yamledit.Sequence:
		items := slices.Clone(sent.Items())
		for i, item := range items {
			var old yamledit.Value
			isSame := func(old yamledit.Value) bool { return old.ID() == item.ID() && old.String() == item.String() }
			if at := slices.IndexFunc(written.Items(), isSame); at >= 0 {
				old = written.Items()[at]
			}
			items[i] = r.restore(path.To(item.ID()), old, item)
		}
		return yamledit.List(items...)
	case yamledit.Mapping:
		pairs := slices.Clone(sent.Pairs())
		for i, pair := range pairs {
			old := written.Get(pair.Key)
			if written.Kind() == yamledit.Scalar && pair.Key == "en" {
				old = written // a plain name that has gained a translation
			}
			pairs[i].Value = r.restore(path.To(pair.Key), old, pair.Value)
		}
		return yamledit.Map(pairs...)
	default:
		return sent
	}
}

func (r *restoration) restoreScalar(path yamledit.Path, written, sent yamledit.Value) yamledit.Value {
	key := path[len(path)-1]
	if written.Kind() == yamledit.Scalar && Shown(path, written).Equal(sent) {
		if IsSecret(path) && key != "url" {
			r.keptSecrets = append(r.keptSecrets, path)
		}
		return written
	}
	r.redirected = r.redirected || slices.Contains(destinationKeys, key)
	switch {
	case !IsSecret(path):
	case strings.Contains(sent.String(), Hidden):
		r.refuse(path, "config.secret_in_part")
	case onlyVariable.MatchString(sent.String()):
		r.refuse(path, "config.secret_variable")
	}
	return sent
}
