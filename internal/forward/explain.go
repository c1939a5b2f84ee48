package forward

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"encoding/base64"
	"errors"
	"io"
	"net"
	"net/url"
	"os"
	"slices"
	"strings"
)

const (
	maxProblem = 300 // characters
	// shortestPart keeps words such as "write" in a path from being taken for secrets.
	shortestPart = 8
)

// adviceError is a failure in our own words, which hold nothing secret.
type adviceError string

func (e adviceError) Error() string { return string(e) }

// explain words a failure with no part of the target's address or login, even where the receiver
// repeats them: any of them may have come from the environment.
func (t Target) explain(err error) string {
	var (
		said    *answer
		advice  adviceError
		request *url.Error
		network *net.OpError
	)
	switch {
	case errors.As(err, &said):
		return strings.TrimSuffix(said.Error()+": "+t.conceal(said.words), ": ")
	case errors.As(err, &advice):
		return advice.Error()
	case errors.As(err, new(*net.DNSError)):
		return "the receiver's name is unknown: check url and this machine's DNS"
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, os.ErrDeadlineExceeded):
		return "the receiver does not answer in time: check url and the firewall"
	case errors.As(err, new(x509.UnknownAuthorityError)):
		return "the receiver's certificate is from an unknown authority: give that authority's as ca_file"
	case errors.As(err, new(x509.HostnameError)):
		return "the receiver's certificate is not for the host in url"
	case errors.As(err, new(tls.RecordHeaderError)):
		return "the receiver does not speak TLS on this port: check url"
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return "the receiver hung up: check the port in url, and whether it expects TLS"
	case errors.As(err, &network):
		return "cannot reach the receiver: " + t.conceal(network.Err.Error())
	case errors.As(err, &request):
		return t.conceal(request.Err.Error())
	}
	return t.conceal(err.Error())
}

// conceal makes the words of others fit to be shown.
func (t Target) conceal(words string) string {
	for _, secret := range t.secrets() {
		words = strings.ReplaceAll(words, secret, "[hidden]")
	}
	letters := []rune(strings.Join(strings.Fields(words), " "))
	return string(letters[:min(len(letters), maxProblem)])
}

// secrets returns what must not be shown, the longest first.
func (t Target) secrets() []string {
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
	secrets = append(secrets, slices.DeleteFunc(parts, func(part string) bool { return len(part) < shortestPart })...)
	slices.SortFunc(secrets, func(a, b string) int { return cmp.Compare(len(b), len(a)) })
	return slices.DeleteFunc(secrets, func(secret string) bool { return secret == "" })
}
