package siteedit

import (
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Hidden is shown in place of a secret. Sent back, it leaves the secret as it is.
const Hidden = yamlfile.Hidden

func positionOf(path yamledit.Path) spec.Position { return site.Keys.Root().At(path...) }

// IsSecret reports whether the value at a path of the site file is never shown.
func IsSecret(path yamledit.Path) bool { return positionOf(path).IsSecret() }

// Shown returns the value at a path as people may see it: secrets are Hidden, and each ${NAME}
// is mere text.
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

// restoreHidden undoes Shown. It returns what a user sent for the item at a path, in which each value
// that is still as it was shown is replaced by the one that is written in the file.
func restoreHidden(path yamledit.Path, written, sent yamledit.Value) (yamledit.Value, FieldErrors) {
	var r restorer
	value := r.restore(nil, positionOf(path), written, sent)

	// Otherwise an editor could have a password that they cannot see sent to a server of their own.
	if r.destinationChanged {
		for _, secret := range r.keptSecrets {
			r.refuse(secret, "config.secret_again")
		}
	}
	return value, r.errors
}

// restorer walks an item. Its paths count from that item.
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

// originalItem returns the item of a list that a sent one stands for: the one with its id, or else
// one that was shown just so, or else the one at its index.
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
		// A secret that is itself the destination, such as a webhook's address, goes nowhere else.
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
