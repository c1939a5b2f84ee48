package outbound

import (
	"crypto/tls"
	"crypto/x509"

	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// The keys that several kinds of channel and forwarder share.
var (
	URLKey      = spec.NewKey("url", spec.URL).Required().Secret().Destination()
	UsernameKey = spec.NewKey("username", spec.Text)
	PasswordKey = spec.NewKey("password", spec.Verbatim).Secret()
	TokenKey    = spec.NewKey("token", spec.Text).Secret()
	HeadersKey  = spec.NewKey("headers", spec.Headers).Secret().Example("Authorization: Bearer TOKEN")
	CAFileKey   = spec.NewKey("ca_file", spec.PEM).Destination()

	// CAFile places CAFileKey in the collapsed "more" section of a form.
	CAFile = spec.Fold("more", CAFileKey)
)

// Kind declares one kind of channel or forwarder. The loader's checks, the JSON Schema, the forms,
// the API's enumerations and the masking of secrets are derived from it.
type Kind[T any] struct {
	Name string // its key in the site file
	Keys spec.Group
	Read func(spec.Map) T // reports errors at the keys; it must not connect to anything
}

// Kinds is the set of kinds allowed in one list of the site file, such as the channels.
type Kinds[T any] struct {
	names  []string
	keys   spec.Group
	byName map[string]keyedKind[T]
}

type keyedKind[T any] struct {
	key  *spec.Key[spec.Map]
	read func(spec.Map) T
}

// NewKinds lists kinds, in the order in which forms offer them.
func NewKinds[T any](kinds ...Kind[T]) Kinds[T] {
	all := Kinds[T]{byName: map[string]keyedKind[T]{}}
	for _, kind := range kinds {
		key := spec.NewKey(kind.Name, spec.Nested(spec.NewSection(kind.Name, kind.Keys)))
		all.names = append(all.names, kind.Name)
		all.keys = append(all.keys, key)
		all.byName[kind.Name] = keyedKind[T]{key, kind.Read}
	}
	return all
}

// Names returns the names of the kinds. Do not change the slice.
func (k Kinds[T]) Names() []string { return k.names }

// Keys returns the site file keys that select a kind. An item must have one of them.
func (k Kinds[T]) Keys() spec.Member { return spec.OneOf(k.keys) }

// Read reads the settings that an item has under the name of a kind. It also returns those of
// their values that an error must not show.
func (k Kinds[T]) Read(name string, item spec.Map) (T, Secrets) {
	kind := k.byName[name]
	settings := kind.key.Read(item)

	value := kind.read(settings)
	if !settings.Sound() {
		return value, nil
	}
	return value, secretsIn(kind.key.Field().Section, settings)
}

// ReadTLS returns the TLS settings of a section that has CAFile.
func ReadTLS(m spec.Map) *tls.Config {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if !m.Has(CAFileKey) {
		return config
	}

	config.RootCAs = x509.NewCertPool()
	if !config.RootCAs.AppendCertsFromPEM(CAFileKey.Read(m)) {
		m.Get(CAFileKey).Mistake("mistake.ca_file")
	}
	return config
}
