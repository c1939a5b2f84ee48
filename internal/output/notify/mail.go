package notify

import (
	"context"
	"crypto/tls"
	"errors"
	"net"
	"slices"
	"strings"
	"sync"

	"github.com/wneessen/go-mail"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const maxMailText = 50_000

// mailer sends each recipient a mail of their own, so that one wrong address silences nobody else.
type mailer struct {
	channel Channel
	compose func([]notice) message

	mu sync.Mutex
	// reached is the ids of the notices that each recipient was last brought up to date on. The
	// newest alone would not do: an older one follows it when the outbox was out of reach.
	reached map[string]map[int64]bool
}

func (m *mailer) send(ctx context.Context, content message) error {
	// Ending ctx closes the connection, which the library leaves open after some failures.
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	client, err := m.client(ctx)
	if err != nil {
		return err
	}
	session, err := client.DialToSMTPClientWithContext(ctx)
	if err != nil {
		return firstCause(ctx, err)
	}
	defer func() { _ = client.CloseWithSMTPClient(session) }() // what was accepted stays accepted
	ids := make(map[int64]bool, len(content.notices))
	for _, n := range content.notices {
		ids[n.id] = true
	}
	var failures []string
	final := true
	for i, recipient := range m.channel.Mail.To {
		news, due := m.newsFor(recipient, content)
		if !due {
			continue
		}
		letter, err := m.letter(news, recipient)
		if err != nil {
			return err
		}
		if err = client.SendWithSMTPClient(session, letter); err == nil || letter.IsDelivered() {
			m.note(recipient, ids)
			continue
		}
		refused, ok := errors.AsType[*mail.SendError](err)
		final = final && ok && refused.Reason == mail.ErrSMTPRcptTo && !refused.IsTemp()
		failures = append(failures, i18n.Phrase("cause.recipient", "number", i+1, "cause", firstCause(ctx, err).Error()).En)
	}
	if len(failures) == 0 {
		return nil
	}
	return refusal{error: errors.New(strings.Join(failures, "; ")), settled: final && len(failures) < len(m.channel.Mail.To)}
}

// firstCause prefers the timeout to the closed connection that it led to.
func firstCause(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// newsFor leaves out what a recipient has had while the message was being tried again for another.
func (m *mailer) newsFor(recipient string, content message) (news message, due bool) {
	m.mu.Lock()
	reached := m.reached[recipient]
	m.mu.Unlock()
	switch unheard := slices.DeleteFunc(slices.Clone(content.notices), func(n notice) bool { return reached[n.id] }); len(unheard) {
	case len(content.notices):
		return content, true
	case 0:
		return message{}, false
	default:
		return m.compose(unheard), true
	}
}

func (m *mailer) note(recipient string, ids map[int64]bool) {
	if len(ids) == 0 {
		return // a test
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.reached == nil {
		m.reached = map[string]map[int64]bool{}
	}
	m.reached[recipient] = ids
}

func (m *mailer) client(ctx context.Context) (*mail.Client, error) {
	server := m.channel.Mail
	secure := &tls.Config{ServerName: server.Host, RootCAs: m.channel.Roots, MinVersion: tls.VersionTLS12}
	dial := (&net.Dialer{}).DialContext
	policy := mail.NoTLS
	switch server.Security {
	case StartTLS:
		policy = mail.TLSMandatory
	case TLS:
		dial = (&tls.Dialer{Config: secure}).DialContext
	case NoSecurity:
	}
	options := []mail.Option{
		mail.WithPort(server.Port), mail.WithTimeout(sendTimeout), mail.WithTLSPolicy(policy), mail.WithTLSConfig(secure),
		mail.WithDialContextFunc(func(dialing context.Context, network, address string) (net.Conn, error) {
			connection, err := dial(dialing, network, address)
			if err == nil {
				context.AfterFunc(ctx, func() { _ = connection.Close() })
			}
			return connection, err
		}),
	}
	if server.Username != "" {
		options = append(options, mail.WithUsername(server.Username), mail.WithPassword(m.channel.Secret),
			mail.WithOpportunisticSMTPAuth(mail.SMTPAuthPlain, mail.SMTPAuthLogin, mail.SMTPAuthSCRAMSHA256, mail.SMTPAuthCramMD5))
	}
	return mail.NewClient(server.Host, options...)
}

func (m *mailer) letter(content message, recipient string) (*mail.Msg, error) {
	letter := mail.NewMsg()
	letter.SetUserAgent("Coilwatch")
	letter.SetGenHeader("Auto-Submitted", "auto-generated") // RFC 3834: no out-of-office replies
	// Text that looks like an encoded word (RFC 2047) would be decoded by the reader's program.
	letter.Subject(strings.ReplaceAll(content.subject, "=?", "= ?"))
	letter.SetBodyString(mail.TypeTextPlain, text(content.fit(maxMailText, unescaped))+"\n")
	return letter, errors.Join(letter.From(m.channel.Mail.From), letter.To(recipient))
}
