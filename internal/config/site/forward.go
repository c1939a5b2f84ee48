package site

import (
	"cmp"
	"crypto/tls"
	"crypto/x509"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"golang.org/x/net/http/httpguts"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/output/forward"
)

// Forward is the systems that readings and alarms are passed on to.
type Forward []forward.Target

const maxTopicLength = 200

var (
	forwardKinds = []string{string(forward.MQTT), string(forward.RemoteWrite)}
	receiverKeys = []string{"url", "interval", "username", "password", "ca_file", "cert_file", "key_file"}
)

func (l *loader) readForward() {
	ids := yamlfile.IDs{}
	for _, item := range l.top.Get(forwardKey).List() {
		m := item.Map(append([]string{"id", "stuck_after", "backfill"}, forwardKinds...)...)
		target := forward.Target{
			StuckAfter: m.Get("stuck_after").Duration(5*time.Minute, time.Second, 7*timespec.Day),
			Backfill:   m.Get("backfill").Duration(0, 0, 3650*timespec.Day),
		}
		target.ID, _ = ids.Add(m.Need("id"))
		switch given := m.Given(forwardKinds...); {
		case len(given) > 1:
			m.Get(given[1]).Mistake("mistake.forwarder_both")
		case slices.Contains(given, string(forward.MQTT)):
			l.readBroker(m.Get(given[0]), &target)
		case len(given) == 1:
			l.readRemoteWrite(m.Get(given[0]), &target)
		case m.Lacks(forwardKinds...):
			item.Mistake("mistake.forwarder_kind")
		}
		l.site.Forward = append(l.site.Forward, target)
	}
}

func (l *loader) readBroker(n yamlfile.Node, t *forward.Target) {
	m := n.Map(append([]string{"topic", "client_id", "refresh"}, receiverKeys...)...)
	t.Kind = forward.MQTT
	t.Interval = m.Get("interval").Duration(time.Second, 100*time.Millisecond, time.Hour)
	t.Refresh = m.Get("refresh").Duration(time.Minute, time.Second, timespec.Day)
	l.readReceiver(m, t, "mqtt", "mqtts")
	if t.URL != nil && (strings.Trim(t.URL.Path, "/") != "" || t.URL.RawQuery != "") {
		m.Get("url").Mistake("mistake.broker_url")
	}
	t.ClientID, _ = m.Get("client_id").Word()
	topic, given := m.Get("topic").Word()
	t.Topic = cmp.Or(strings.TrimRight(topic, "/"), "coilwatch")
	if given && (topic == "" || len(topic) > maxTopicLength || topic[0] == '$' || strings.ContainsAny(topic, "+#") || strings.ContainsFunc(topic, unicode.IsControl)) {
		m.Get("topic").Mistake("mistake.topic", "most", maxTopicLength)
	}
}

func (l *loader) readRemoteWrite(n yamlfile.Node, t *forward.Target) {
	m := n.Map(append([]string{"token", "headers", "max_samples"}, receiverKeys...)...)
	t.Kind = forward.RemoteWrite
	t.Interval = m.Get("interval").Duration(5*time.Second, time.Second, time.Hour)
	t.MaxSamples = m.Get("max_samples").Int(20_000, 100, 500_000)
	l.readReceiver(m, t, "http", "https")
	if t.Token, _ = m.Get("token").Word(); !httpguts.ValidHeaderFieldValue(t.Token) {
		m.Get("token").Mistake("mistake.token")
	} else if t.Token != "" && t.Username != "" {
		m.Get("token").Mistake("mistake.two_logins")
	}
	t.Headers = spec.Headers.Read(m.Get("headers"), nil)
	for name := range t.Headers {
		if name = http.CanonicalHeaderKey(name); slices.Contains(forward.ReservedHeaders, name) {
			m.Get("headers").Mistake("mistake.reserved_header", "name", name)
		}
	}
}

// readReceiver reads the address, the login and TLS. It never shows the URL, which may hold a password.
func (l *loader) readReceiver(m yamlfile.Map, t *forward.Target, plain, secure string) {
	word, given := m.Need("url").Word()
	address, err := url.Parse(word)
	if err != nil || address.Hostname() == "" || address.Scheme != plain && address.Scheme != secure || !isPort(address.Port()) {
		if given {
			m.Get("url").Mistake("mistake.receiver_url", "plain", plain, "secure", secure)
		}
		return
	}
	t.Username, _ = m.Get("username").Word()
	t.Password = m.Get("password").Text()
	if login := m.Given("username", "password"); address.User != nil && len(login) > 0 {
		m.Get(login[0]).Mistake("mistake.url_login")
	} else if address.User != nil {
		t.Username = address.User.Username()
		t.Password, _ = address.User.Password()
	} else if t.Password != "" && t.Username == "" {
		m.Get("password").Mistake("mistake.no_username")
	}
	t.URL, address.User = address, nil
	if files := m.Given("ca_file", "cert_file", "key_file"); len(files) > 0 && address.Scheme == plain {
		m.Get(files[0]).Mistake("mistake.needs_tls", "secure", secure)
	} else {
		t.TLS = l.readClientTLS(m)
	}
}

func isPort(port string) bool {
	number, err := strconv.ParseUint(port, 10, 16)
	return port == "" || err == nil && number > 0
}

func (l *loader) readClientTLS(m yamlfile.Map) *tls.Config {
	config := &tls.Config{MinVersion: tls.VersionTLS12}
	if n := m.Get("ca_file"); n.Present() {
		if config.RootCAs = x509.NewCertPool(); !config.RootCAs.AppendCertsFromPEM(l.readPEM(n)) {
			n.Mistake("mistake.ca_file")
		}
	}
	if len(m.Given("cert_file", "key_file")) > 0 {
		pair, err := tls.X509KeyPair(l.readPEM(m.Get("cert_file")), l.readPEM(m.Get("key_file")))
		if err != nil {
			m.Get("cert_file").Or(m.Get("key_file")).Mistake("mistake.client_certificate")
		}
		config.Certificates = []tls.Certificate{pair}
	}
	return config
}

// readPEM returns the file that a value names, or nothing. Windows may have saved it with a
// byte-order mark or as UTF-16.
func (l *loader) readPEM(n yamlfile.Node) []byte {
	file, _ := n.Word()
	content, err := yamlfile.ReadLimited(l.resolvePath(file))
	if err != nil {
		return nil
	}
	text, _, err := yamlfile.Unwrap(file, content)
	if err != nil { // a bundle's comments can be in any encoding
		return content
	}
	return []byte(text)
}
