package notify

import (
	"net/url"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

// explain words a failure for the delivery log, and is "" for none.
func (c Channel) explain(err error) string {
	if err == nil {
		return ""
	}
	return c.secrets().Explain(err)
}

// secrets has every part of the URL, since that of a chat is its password.
func (c Channel) secrets() outbound.Secrets {
	// Shorter parts of a URL are words such as "send", whose loss would garble an error.
	const shortestPart = 6
	secrets := []string{c.Secret, url.PathEscape(c.Secret), c.URL, c.Mail.Host, c.Mail.Username}
	parts := strings.FieldsFunc(c.URL+" "+c.Secret, func(r rune) bool { return strings.ContainsRune("/?&=@: ", r) })
	for _, value := range c.Headers {
		parts = append(parts, strings.Fields(value)...)
	}
	for _, part := range parts {
		if plain, _ := url.QueryUnescape(part); len(part) >= shortestPart && !slices.Contains(publicWords, part) {
			secrets = append(secrets, part, plain)
		}
	}
	return secrets
}

// publicWords are in the services' URLs and in their errors too.
var publicWords = []string{"webhook", "access_token", "services", "workflows"}
