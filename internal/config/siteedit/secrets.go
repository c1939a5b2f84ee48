package siteedit

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Hidden is shown in place of a secret. If a client sends it back, the secret is left unchanged.
const Hidden = yamlfile.Hidden

func positionOf(path yamledit.Path) spec.Position { return site.Keys.Root().At(path...) }

// IsSecret reports whether the value at a path of the site file is never shown.
func IsSecret(path yamledit.Path) bool { return positionOf(path).IsSecret() }

// Shown returns the value at a path in a form that is safe to show: secrets are replaced by Hidden, and each
// ${NAME} is left unexpanded.
func Shown(path yamledit.Path, value yamledit.Value) yamledit.Value {
	return shown(positionOf(path), value)
}

func shown(at spec.Position, value yamledit.Value) yamledit.Value {
	switch value.Kind() {
	case yamledit.Scalar:
		if !at.ShowsValue(value.Written()) {
			return yamledit.Text(Hidden)
		}
		return value.Literal()

	case yamledit.Sequence:
		items := slices.Clone(value.Items())
		for i, item := range items {
			items[i] = shown(at.Item(), item)
		}
		return yamledit.List(items...)

	case yamledit.Mapping:
		pairs := slices.Clone(value.Pairs())
		for i, pair := range pairs {
			pairs[i].Value = shown(at.Key(pair.Key), pair.Value)
			if !at.ShowsKey(pair.Key, true) {
				pairs[i] = yamledit.Key(Hidden, yamledit.Text(Hidden))
			}
		}
		return yamledit.Map(pairs...)

	default:
		return value
	}
}

// restoreHidden is the reverse of Shown. It takes what a user sent for the item at a path, and replaces each
// value that the user did not change with the original from the file.
func restoreHidden(path yamledit.Path, written, sent yamledit.Value) (yamledit.Value, FieldErrors) {
	var r restorer
	value := r.restore(nil, positionOf(path), written, sent)

	// If the destination changed, the secrets must be entered again. Otherwise a user could have a password
	// that they cannot see sent to a server of their own.
	if r.destinationChanged {
		for _, secret := range r.keptSecrets {
			r.refuse(secret, "config.secret_again")
		}
	}
	return value, r.errors
}

// restorer walks an item and restores its hidden values. Its paths are relative to that item.
type restorer struct {
	keptSecrets        []yamledit.Path
	destinationChanged bool
	errors             FieldErrors
}

func (r *restorer) refuse(path yamledit.Path, message string) {
	r.errors = append(r.errors, Mistake(strings.Join(path, "."), message))
}

func (r *restorer) restore(path yamledit.Path, at spec.Position, written, sent yamledit.Value) yamledit.Value {
	switch sent.Kind() {
	case yamledit.Scalar:
		return r.restoreScalar(path, at, written, sent)

	case yamledit.Sequence:
		items := slices.Clone(sent.Items())
		for i, item := range items {
			items[i] = r.restore(path.To(item.ID()), at.Item(), originalItem(at.Item(), written.Items(), item, i), item)
		}
		return yamledit.List(items...)

	case yamledit.Mapping:
		pairs := slices.Clone(sent.Pairs())
		for i, pair := range pairs {
			original := written.Get(pair.Key)
			if written.Kind() == yamledit.Scalar && pair.Key == "en" {
				original = written // a plain name that has gained a translation
			}
			pairs[i].Value = r.restore(path.To(pair.Key), at.Key(pair.Key), original, pair.Value)
		}
		return yamledit.Map(pairs...)

	default:
		return sent
	}
}

// originalItem returns the item of a list that corresponds to a sent one: the item with the same id, or else
// one that was shown with the same content, or else the one at the same index.
func originalItem(at spec.Position, written []yamledit.Value, sent yamledit.Value, index int) yamledit.Value {
	id := sent.ID()
	isSame := func(item yamledit.Value) bool {
		if id != "" {
			return item.ID() == id
		}
		return shown(at, item).Equal(sent)
	}

	if index < len(written) && isSame(written[index]) {
		return written[index]
	}
	if found := slices.IndexFunc(written, isSame); found >= 0 {
		return written[found]
	}
	if id == "" && index < len(written) {
		return written[index]
	}
	return yamledit.Value{}
}

func (r *restorer) restoreScalar(path yamledit.Path, at spec.Position, written, sent yamledit.Value) yamledit.Value {
	if written.Kind() == yamledit.Scalar && shown(at, written).Equal(sent) {
		// A secret that is itself the destination, such as a webhook's URL, cannot be redirected, so it never
		// has to be entered again.
		if at.IsSecret() && !at.IsDestination() {
			r.keptSecrets = append(r.keptSecrets, path)
		}
		return written
	}

	r.destinationChanged = r.destinationChanged || at.IsDestination()
	switch {
	case !at.IsSecret():
	case strings.Contains(sent.String(), Hidden):
		r.refuse(path, "config.secret_in_part")
	case spec.IsVariable(sent.String()):
		r.refuse(path, "config.secret_variable")
	}
	return sent
}
