package forward

import (
	"encoding/base64"
	"errors"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

// shortestPart keeps words such as "write" in a path from being taken for secrets.
const shortestPart = 8

// explain words a failure with no part of the target's address or login.
func (t Target) explain(err error) string {
	if said, ok := errors.AsType[*answer](err); ok {
		return strings.TrimSuffix(said.Error()+": "+t.secrets().Conceal(said.words), ": ")
	}
	if own, ok := errors.AsType[*i18n.Error](err); ok {
		return own.Error()
	}
	return t.secrets().Explain(err)
}

func (t Target) secrets() outbound.Secrets {
	secrets := []string{t.URL.String(), t.URL.Host, t.URL.Hostname(), t.Username, t.Password, t.Token}
	if t.Username != "" {
		secrets = append(secrets, base64.StdEncoding.EncodeToString([]byte(t.Username+":"+t.Password)))
	}
	parts := strings.Split(t.URL.Path+"/"+t.URL.EscapedPath()+"/"+t.Topic+"/"+t.ClientID, "/")
	parts = append(parts, t.URL.RequestURI(), t.URL.Path)
	for _, values := range t.URL.Query() {
		parts = append(parts, values...)
	}
	for _, value := range t.Headers {
		secrets = append(secrets, value)
		parts = append(parts, strings.Fields(value)...)
	}
	return append(secrets, slices.DeleteFunc(parts, func(part string) bool { return len(part) < shortestPart })...)
}
