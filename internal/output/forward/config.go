package forward

import (
	"context"
	"crypto/tls"
	"errors"
	"net/url"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

// kind declares a kind of forwarder.
type kind = outbound.Kind[Receiver]

// Kinds is every kind of forwarder.
var Kinds = outbound.NewKinds(mqtt, remoteWrite)

// Target is one forwarder's settings. Only its ID and Kind may be shown: the rest may be secret.
type Target struct {
	ID         string
	Kind       string // one of Kinds
	StuckAfter time.Duration
	Backfill   time.Duration // how far back a new forwarder starts
	Receiver

	secrets outbound.Secrets
}

// Receiver is where a forwarder sends to, and how.
type Receiver struct {
	Protocol           Protocol
	Interval           time.Duration // between two sendings, when nothing is behind
	URL                *url.URL      // without a login
	Username, Password string
	TLS                *tls.Config
}

// Protocol is the settings that only one kind of forwarder has.
type Protocol interface{ newSender(*Forwarder) sender }

// sender is the part of a forwarder that speaks a protocol.
type sender interface {
	// load finds where the forwarder left off. If it fails, run has to try again.
	load(context.Context) error
	run(context.Context)
}

// ReadKind sets the target's kind, and reads that kind's settings from the target's item in the site file.
func (t *Target) ReadKind(name string, item spec.Map) {
	t.Kind = name
	t.Receiver, t.secrets = Kinds.Read(name, item)
}

// explain describes a failure without any part of the target's address or login.
func (t Target) explain(err error) i18n.Message {
	if refused, ok := errors.AsType[*rejection](err); ok {
		return i18n.Join(": ", refused.Describe(), i18n.Foreign(t.secrets.Conceal(refused.Body)))
	}
	if own, ok := errors.AsType[*i18n.Error](err); ok {
		return own.Message()
	}
	return t.secrets.Explain(err)
}

// The keys that all kinds have.
var (
	receiverURL = spec.NewKey("url", spec.Text.As(spec.FormatURL)).Required().Secret().Destination()
	certFile    = spec.NewKey("cert_file", spec.PEM)
	keyFile     = spec.NewKey("key_file", spec.PEM)

	receiverKeys = spec.Group{receiverURL, outbound.UsernameKey, outbound.PasswordKey}
	tlsKeys      = spec.Group{outbound.CAFile, spec.Fold("more", certFile, keyFile)}
)

// readReceiver reads receiverKeys and tlsKeys. Its errors never show the URL, which may hold a password.
func readReceiver(m spec.Map, plainScheme, secureScheme string) Receiver {
	clean := m.Clean()
	address, err := url.Parse(receiverURL.Read(m))
	if err != nil || address.Hostname() == "" || address.Scheme != plainScheme && address.Scheme != secureScheme || !isPort(address.Port()) {
		if m.Has(receiverURL) && clean() {
			m.Get(receiverURL).Mistake("mistake.receiver_url", "plain", plainScheme, "secure", secureScheme)
		}
		return Receiver{}
	}

	r := Receiver{URL: address, Username: outbound.UsernameKey.Read(m), Password: outbound.PasswordKey.Read(m)}
	login := m.Given(outbound.UsernameKey, outbound.PasswordKey)
	switch {
	case address.User != nil && len(login) > 0:
		login[0].Mistake("mistake.url_login")
	case address.User != nil:
		r.Username = address.User.Username()
		r.Password, _ = address.User.Password()
	case r.Password != "" && r.Username == "":
		m.Get(outbound.PasswordKey).Mistake("mistake.no_username")
	}
	address.User = nil

	files := m.Given(outbound.CAFileKey, certFile, keyFile)
	if len(files) > 0 && address.Scheme == plainScheme {
		files[0].Mistake("mistake.needs_tls", "secure", secureScheme)
	} else {
		r.TLS = readClientTLS(m)
	}
	return r
}

func isPort(port string) bool {
	number, err := strconv.ParseUint(port, 10, 16)
	return port == "" || err == nil && number > 0
}

func readClientTLS(m spec.Map) *tls.Config {
	config := outbound.ReadTLS(m)
	files := m.Given(certFile, keyFile)
	if len(files) == 0 {
		return config
	}

	pair, err := tls.X509KeyPair(certFile.Read(m), keyFile.Read(m))
	if err != nil {
		files[0].Mistake("mistake.client_certificate")
	}
	config.Certificates = []tls.Certificate{pair}
	return config
}
