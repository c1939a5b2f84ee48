package outbound

import (
	"encoding/base64"
	"net/url"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/spec"
)

// shortestPart is the length from which a part of a secret is hidden by itself. Shorter parts of a
// URL are words such as "send", and hiding those would garble an error.
const shortestPart = 6

// publicWords are never hidden. They occur in the services' secret URLs, but also in ordinary error messages.
var publicWords = []string{"webhook", "access_token", "services", "workflows", "Bearer"}

// SecretsOf returns values along with their parts and encodings, since a server may repeat just
// the token out of a URL or a header.
func SecretsOf(values ...string) Secrets {
	var secrets Secrets
	for _, value := range values {
		secrets = append(secrets, value, url.PathEscape(value))

		address, err := url.Parse(value)
		if err == nil && address.Host != "" {
			password, _ := address.User.Password()
			secrets = append(secrets, address.Host)
			secrets = append(secrets, loginSecrets(address.User.Username(), password)...)
			address.User = nil
			secrets = append(secrets, address.String())
		}

		for _, part := range strings.FieldsFunc(value, func(r rune) bool { return strings.ContainsRune("/?&=@: ", r) }) {
			if len(part) >= shortestPart && !slices.Contains(publicWords, part) {
				decoded, _ := url.QueryUnescape(part)
				secrets = append(secrets, part, decoded)
			}
		}
	}
	return secrets
}

func loginSecrets(username, password string) Secrets {
	if username == "" {
		return nil
	}
	return Secrets{username, password, BasicLogin(username, password)}
}

// BasicLogin encodes a login as HTTP's basic authentication does.
func BasicLogin(username, password string) string {
	return base64.StdEncoding.EncodeToString([]byte(username + ":" + password))
}

// secretsIn returns the login in a valid section, and the texts that are marked as secret or as a
// destination or that come from the environment.
func secretsIn(section *spec.Section, m spec.Map) Secrets {
	var values []string
	for _, field := range section.Fields {
		node := m.Map.Get(field.Name)
		switch {
		case !node.Present():
		case field.Kind == spec.KindText && (field.Secret || field.Destination || node.FromEnvironment()):
			values = append(values, strings.TrimSpace(node.Text()))
		case field.Kind == spec.KindTable && field.Secret:
			for _, entry := range node.Entries() {
				values = append(values, entry.Value.Text())
			}
		}
	}

	secrets := SecretsOf(values...)
	if _, hasLogin := section.Field(UsernameKey.Name()); hasLogin {
		secrets = append(secrets, loginSecrets(UsernameKey.Read(m), PasswordKey.Read(m))...)
	}
	return secrets
}
