package notify

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"io"
	"net"
	"net/url"
	"os"
	"slices"
	"strings"
)

const maxProblem = 300 // bytes

// explain words a failure for the logs. A chat's URL is its password, so no part of an address or
// a secret is left in, even where a server repeats it.
func (c Channel) explain(err error) string {
	if err == nil {
		return ""
	}
	if outer, ok := errors.AsType[*url.Error](err); ok {
		err = outer.Err
	}
	words := err.Error()
	if _, ok := errors.AsType[*net.DNSError](err); ok {
		words = "the server's name was not found: check the address and this machine's DNS"
	} else if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, os.ErrDeadlineExceeded) {
		words = "no answer in time: check the address, the port and the firewall"
	} else if network, ok := errors.AsType[*net.OpError](err); ok {
		words = "cannot reach the server: " + network.Err.Error()
	} else if errors.Is(err, io.EOF) {
		words = "the server hung up without an answer: check the port, and whether it expects TLS"
	} else if certificate, ok := errors.AsType[*tls.CertificateVerificationError](err); ok {
		words = certificate.Err.Error() + ": if the site has its own certificate authority, give it as ca_file"
	}
	for _, secret := range c.secrets() {
		words = strings.ReplaceAll(words, secret, "[hidden]")
	}
	return cut(oneLine(words), maxProblem)
}

// secrets returns what must not be shown, the longest first.
func (c Channel) secrets() []string {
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
	slices.SortFunc(secrets, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	return slices.DeleteFunc(secrets, func(secret string) bool { return secret == "" })
}

// publicWords are in the services' URLs and in their errors too.
var publicWords = []string{"webhook", "access_token", "services", "workflows"}
