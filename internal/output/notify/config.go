// Package notify delivers the outbox: it groups each channel's notices into messages, sends them,
// and tries again until they are accepted.
package notify

import (
	"crypto/x509"
	"log/slog"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
)

// Config is who is told of alarms, and how.
type Config struct {
	Site      string
	Zone      *time.Location // of the times in messages; UTC if nil
	Channels  []Channel
	Heartbeat *Heartbeat
	Log       *slog.Logger // the default logger if nil
}

// Routes returns what the alarm engine needs to fill the outbox.
func (c Config) Routes() []alarm.Route {
	routes := make([]alarm.Route, len(c.Channels))
	for i, channel := range c.Channels {
		routes[i] = channel.Route
	}
	return routes
}

// Kind is a way to send messages.
type Kind string

// The kinds of channel.
const (
	Email    Kind = "email"
	Webhook  Kind = "webhook"
	Slack    Kind = "slack"
	Teams    Kind = "teams"
	Telegram Kind = "telegram"
	DingTalk Kind = "dingtalk"
	WeCom    Kind = "wecom"
	Feishu   Kind = "feishu"
)

// Channel is one way to reach some people.
type Channel struct {
	Route    alarm.Route // its Channel is the id
	Kind     Kind
	Language devicedefs.Language
	Link     string         // the address of the alarm page, as the readers reach it; may be ""
	Roots    *x509.CertPool // who may vouch for the server; the system's authorities if nil

	URL     string            // of all but Email; for Telegram, of the API
	Secret  string            // the signing key, Telegram's token, or the mail password
	Headers map[string]string // of a Webhook
	Chat    string            // of Telegram
	Mail    Mail
}

// Security is how a connection to a mail server is protected.
type Security string

// The kinds of security.
const (
	StartTLS   Security = "starttls" // and no mail without it
	TLS        Security = "tls"
	NoSecurity Security = "none"
)

// Mail is an SMTP server and an envelope.
type Mail struct {
	Host     string
	Port     int
	Security Security
	Username string
	From     string
	To       []string
}

// Heartbeat is a URL that is fetched again and again, so that its server notices when Coilwatch is down.
type Heartbeat struct {
	URL      string
	Interval time.Duration
}
