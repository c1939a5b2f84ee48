package notify

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"net/mail"
	"slices"
	"strings"

	gomail "github.com/wneessen/go-mail"

	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

const maxMailText = 50_000 // bytes

// security is how a connection to a mail server is protected.
type security string

const (
	startTLS    security = "starttls" // and no mail without it
	implicitTLS security = "tls"
	noSecurity  security = "none"
)

var mailPorts = map[security]int{startTLS: 587, implicitTLS: 465, noSecurity: 25}

var (
	mailHost     = spec.NewKey("host", spec.Text).Required().Destination().Example("smtp.example.com")
	mailPort     = spec.NewKey("port", spec.Int(1, 65535)).Destination()
	mailSecurity = spec.NewKey("security", spec.Choice(startTLS, implicitTLS, noSecurity)).Default(startTLS)
	mailFrom     = spec.NewKey("from", spec.Mailbox).Required()
	mailTo       = spec.NewKey("to", spec.List(spec.Mailbox)).Required()

	email = kind{Name: "email", Read: readEmail, Keys: spec.Group{
		mailHost, mailPort, mailSecurity, outbound.UsernameKey, outbound.PasswordKey, mailFrom, mailTo, outbound.CAFile,
	}}
)

func readEmail(m spec.Map) sender {
	server := readMailServer(m)
	return sender{mail: server, recipients: readRecipients(m), send: func(ctx context.Context, m message, to []string) []error {
		return server.send(ctx, Letter{Subject: m.subject, Text: text(m.fit(maxMailText, unescaped)) + "\n"}, to)
	}}
}

func readMailServer(m spec.Map) *mailServer {
	server := &mailServer{
		host:     mailHost.Read(m),
		port:     mailPort.Read(m),
		tls:      outbound.ReadTLS(m),
		username: outbound.UsernameKey.Read(m),
		password: outbound.PasswordKey.Read(m),
		from:     mailFrom.Read(m),
	}
	server.tls.ServerName = server.host
	if server.port == mailPorts[implicitTLS] {
		server.security = mailSecurity.ReadOr(m, implicitTLS)
	} else {
		server.security = mailSecurity.Read(m)
	}
	server.port = cmp.Or(server.port, mailPorts[server.security])

	if strings.ContainsAny(server.host, "/ ") || strings.Count(server.host, ":") == 1 {
		m.Get(mailHost).Mistake("mistake.mail_host")
	}
	login := m.Given(outbound.UsernameKey, outbound.PasswordKey)
	if len(login) == 1 {
		login[0].Mistake("mistake.half_login")
	} else if server.username != "" && server.security == noSecurity {
		m.Get(mailSecurity).Mistake("mistake.plain_password")
	}
	return server
}

// readRecipients reads the recipients' addresses and drops duplicates.
func readRecipients(m spec.Map) []string {
	clean := m.Clean()
	listed := mailTo.Read(m)
	if len(listed) == 0 && m.Has(mailTo) && clean() {
		m.Get(mailTo).Mistake("mistake.no_recipients")
	}

	seen := map[string]bool{}
	return slices.DeleteFunc(listed, func(recipient string) bool {
		address := envelopeAddress(recipient)
		repeated := seen[address]
		seen[address] = true
		return repeated
	})
}

// envelopeAddress returns a mailbox as SMTP commands take it: in angle brackets, without the name.
func envelopeAddress(mailbox string) string {
	parsed, err := mail.ParseAddress(mailbox)
	if err != nil {
		return mailbox
	}
	return (&mail.Address{Address: parsed.Address}).String()
}

// encode returns the letter as a mail, with its headers.
func (l Letter) encode(from string, to []string) ([]byte, error) {
	content := gomail.NewMsg()
	content.SetUserAgent("Coilwatch")
	content.SetGenHeader("Auto-Submitted", "auto-generated") // RFC 3834: no out-of-office replies
	// Text that looks like an encoded word (RFC 2047) would be decoded by the reader's program.
	content.Subject(strings.ReplaceAll(oneLine(l.Subject), "=?", "= ?"))
	content.SetBodyString(gomail.TypeTextPlain, l.Text)

	err := errors.Join(content.From(from), content.To(to...))
	if err == nil && l.File != nil {
		err = content.AttachReader(l.FileName, bytes.NewReader(l.File), gomail.WithFileContentType(gomail.ContentType(l.FileType)))
	}
	if err != nil {
		return nil, err
	}

	var encoded bytes.Buffer
	_, err = content.WriteTo(&encoded)
	return encoded.Bytes(), err
}
