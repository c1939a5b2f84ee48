// Package outbound connects notifications and forwarders to other systems: it has their HTTP
// client and their dialer, and explains failures without showing secrets.
package outbound

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const maxLength = 300 // characters

// Secrets is what no failure may show, even where a server repeats it: the parts of an address and
// of a login, any of which may have come from the environment.
type Secrets []string

// Explain describes a failure in one short line without the secrets.
func (s Secrets) Explain(err error) i18n.Message {
	if request, ok := errors.AsType[*url.Error](err); ok {
		err = request.Err
	}
	var (
		invalid     x509.CertificateInvalidError
		certificate *tls.CertificateVerificationError
		network     *net.OpError
	)
	var message, cause string
	switch {
	case errors.As(err, new(*net.DNSError)):
		message = "cause.unknown_host"
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, os.ErrDeadlineExceeded):
		message = "cause.server_silent"
	case errors.As(err, new(x509.UnknownAuthorityError)):
		message = "cause.unknown_authority"
	case errors.As(err, new(x509.HostnameError)):
		message = "cause.other_host"
	case errors.As(err, &invalid) && invalid.Reason == x509.Expired:
		message = "cause.expired_certificate"
	case errors.As(err, &certificate):
		message, cause = "cause.bad_certificate", certificate.Err.Error()
	case errors.As(err, new(tls.RecordHeaderError)), errors.Is(err, http.ErrSchemeMismatch):
		message = "cause.no_tls"
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		message = "cause.hung_up"
	case errors.As(err, &network):
		message, cause = "cause.unreachable", network.Err.Error()
	default:
		return i18n.MessageOf(err).Conceal(s.Conceal)
	}
	return i18n.NewMessage(message, "cause", s.Conceal(cause))
}

// Conceal turns another system's text into one short line without the secrets.
func (s Secrets) Conceal(text string) string {
	longestFirst := func(a, b string) int { return cmp.Compare(len(b), len(a)) }
	for _, secret := range slices.SortedFunc(slices.Values(s), longestFirst) {
		if secret != "" {
			text = strings.ReplaceAll(text, secret, "[hidden]")
		}
	}
	line := []rune(strings.Join(strings.FieldsFunc(text, isBlank), " "))
	if len(line) > maxLength {
		return string(line[:maxLength-1]) + "…"
	}
	return string(line)
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
