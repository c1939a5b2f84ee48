package site

import (
	"cmp"
	"crypto/x509"
	"net/mail"
	"net/url"
	"slices"
	"strings"
	"time"

	"golang.org/x/net/http/httpguts"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/notify"
)

// Notify is who is told of alarms, and how.
type Notify = notify.Config

var channelKinds = []string{"email", "webhook", "slack", "teams", "telegram", "dingtalk", "wecom", "feishu"}

func (l *loader) readNotify() {
	config := Notify{Site: l.site.Name, Zone: l.site.Zone}
	ids := yamlfile.IDs{}
	for _, item := range l.top.Get(notifyKey).List() {
		m := item.Map(slices.Concat(channelKinds,
			[]string{"id", "min_priority", "locations", "hours", "after", "repeat", "cleared", "language", "link"})...)
		channel := notify.Channel{Route: l.readRoute(m), Language: devicedefs.English, Link: readURL(m.Get("link"))}
		if channel.Route.Channel, _ = ids.Add(m.Need("id")); channel.Route.Channel == notify.HeartbeatChannel {
			m.Get("id").Mistake("mistake.heartbeat_id")
		}
		if m.Get("language").Choice("en", "en", "zh-CN", "zh") != "en" {
			channel.Language = devicedefs.Chinese
		}
		switch given := m.Given(channelKinds...); {
		case len(given) == 1:
			channel.Kind = notify.Kind(given[0])
			l.readDestination(m.Get(given[0]), &channel)
		case len(given) > 1:
			m.Get(given[1]).Mistake("mistake.channel_kinds", "kinds", i18n.And(given))
		case m.Lacks(channelKinds...):
			item.Mistake("mistake.channel_kind", "kinds", strings.Join(channelKinds, ", "))
		}
		config.Channels = append(config.Channels, channel)
	}
	if m := l.top.Get(heartbeatKey).Map("url", "interval"); m.Present() {
		config.Heartbeat = &notify.Heartbeat{URL: readURL(m.Need("url")), Interval: m.Get("interval").Duration(time.Minute, time.Second, 24*time.Hour)}
	}
	l.site.Notify = config
}

func (l *loader) readRoute(m yamlfile.Map) alarm.Route {
	const week = 7 * 24 * time.Hour
	route := alarm.Route{
		MinPriority: spec.Priority.Read(m.Get("min_priority"), devicedefs.Low),
		Hours:       readHours(m.Get("hours")),
		After:       m.Get("after").Duration(0, 0, week),
		Repeat:      m.Get("repeat").Duration(0, time.Minute, week),
		Cleared:     m.Get("cleared").Bool(true),
	}
	for _, n := range m.Get("locations").List() {
		route.Locations = append(route.Locations, l.readAlarmLocation(n))
	}
	return route
}

func (l *loader) readDestination(n yamlfile.Node, channel *notify.Channel) {
	var m yamlfile.Map
	switch channel.Kind {
	case notify.Email:
		m = n.Map("host", "port", "security", "username", "password", "from", "to", "ca_file")
		channel.Mail, channel.Secret = readMail(m), m.Get("password").Text()
	case notify.Telegram:
		m = n.Map("token", "chat_id", "url", "ca_file")
		channel.URL = cmp.Or(readURL(m.Get("url")), "https://api.telegram.org")
		channel.Secret, _ = m.Need("token").Word()
		channel.Chat, _ = m.Need("chat_id").Word()
	case notify.Webhook:
		m = n.Map("url", "secret", "headers", "ca_file")
		channel.URL, channel.Secret, channel.Headers = readURL(m.Need("url")), m.Get("secret").Text(), readHeaders(m.Get("headers"))
	case notify.DingTalk, notify.Feishu:
		m = n.Map("url", "secret", "ca_file")
		channel.URL = readURL(m.Need("url"))
		channel.Secret, _ = m.Get("secret").Word()
	default:
		m = n.Map("url", "ca_file")
		channel.URL = readURL(m.Need("url"))
	}
	if file := m.Get("ca_file"); file.Present() {
		channel.Roots = x509.NewCertPool()
		if !channel.Roots.AppendCertsFromPEM(l.readPEM(file)) {
			m.Get("ca_file").Mistake("mistake.no_certificate")
		}
	}
}

// readURL never shows the value: the URL of a chat is its password.
func readURL(n yamlfile.Node) string {
	word, given := n.Word()
	if parsed, err := url.Parse(word); given && (err != nil || parsed.Hostname() == "" || parsed.Scheme != "http" && parsed.Scheme != "https") {
		n.Mistake("mistake.not_url")
	}
	return word
}

func readHeaders(n yamlfile.Node) map[string]string {
	headers := map[string]string{}
	for _, entry := range n.Entries() {
		name := entry.Key.Text()
		if headers[name], _ = entry.Value.Word(); !httpguts.ValidHeaderFieldName(name) || !httpguts.ValidHeaderFieldValue(headers[name]) {
			entry.Key.Mistake("mistake.header")
		}
	}
	return headers
}

func readMail(m yamlfile.Map) notify.Mail {
	server := notify.Mail{Port: m.Get("port").Int(0, 1, 65535), Security: notify.StartTLS, From: readMailbox(m.Need("from"))}
	if server.Port == 465 {
		server.Security = notify.TLS
	}
	server.Security = notify.Security(m.Get("security").Choice(string(server.Security), "starttls", "tls", "none"))
	server.Port = cmp.Or(server.Port, map[notify.Security]int{notify.StartTLS: 587, notify.TLS: 465, notify.NoSecurity: 25}[server.Security])
	if server.Host, _ = m.Need("host").Word(); strings.ContainsAny(server.Host, "/ ") || strings.Count(server.Host, ":") == 1 {
		m.Get("host").Mistake("mistake.mail_host")
	}
	if server.Username, _ = m.Get("username").Word(); len(m.Given("username", "password")) == 1 {
		m.Get("username").Or(m.Get("password")).Mistake("mistake.half_login")
	} else if server.Username != "" && server.Security == notify.NoSecurity {
		m.Get("security").Mistake("mistake.plain_password")
	}
	clean := m.Clean()
	for _, n := range m.Need("to").List() {
		server.To = append(server.To, readMailbox(n))
	}
	if len(server.To) == 0 && m.Get("to").Present() && clean() {
		m.Get("to").Mistake("mistake.no_recipients")
	}
	return server
}

func readMailbox(n yamlfile.Node) string {
	word, given := n.Word()
	if _, err := mail.ParseAddress(word); given && err != nil {
		n.Mistake("mistake.mailbox")
	}
	return word
}
