package notify

import (
	"context"
	"crypto/tls"
	"net"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/wneessen/go-mail/smtp"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

// The time that a mail server gets for each step.
const (
	commandTimeout = 2 * time.Minute
	// verdictTimeout is for the answer to the end of the data (RFC 5321, section 4.5.3.2.6). The
	// server has the mail by then, so giving up early would send it twice.
	verdictTimeout = 10 * time.Minute
	// sharedTimeout limits the wait for one recipient of several, because the others wait meanwhile.
	sharedTimeout = 10 * time.Second
	// closeTimeout is for QUIT, whose answer changes nothing.
	closeTimeout = time.Second

	// verdictGrace is how long to keep waiting for the server to accept a mail after the context has ended.
	verdictGrace = 2 * time.Second
	dataBlock    = 64 << 10 // bytes that get one commandTimeout
)

// mailServer is an SMTP server, and the sender's address and login there.
type mailServer struct {
	host     string
	port     int
	security security
	tls      *tls.Config
	username string
	password string
	from     string
}

// mailSession is one connection to a mailServer.
type mailSession struct {
	conn        net.Conn
	client      *smtp.Client
	handingOver atomic.Bool // the mail's data has begun
}

// send sends a letter in one transaction, so that a server's limit on messages counts it once. It
// returns a result for each recipient.
func (s *mailServer) send(ctx context.Context, letter Letter, to []string) []error {
	results := make([]error, len(to))
	err := s.transact(ctx, letter, to, results)
	if err != nil && ctx.Err() != nil {
		err = failure{error: ctx.Err(), maybeSent: failureOf(err).maybeSent} // it is why the connection closed
	}

	for i := range results {
		if results[i] == nil {
			results[i] = err
		}
	}
	return results
}

// transact runs the SMTP transaction. It records failures of single recipients in results, and returns the
// outcome for the others.
func (s *mailServer) transact(ctx context.Context, letter Letter, to []string, results []error) error {
	var secure *tls.Config
	if s.security == implicitTLS {
		secure = s.tls
	}
	conn, err := outbound.Dial(ctx, net.JoinHostPort(s.host, strconv.Itoa(s.port)), secure)
	if err != nil {
		return err
	}

	session := &mailSession{conn: conn}
	defer session.close()
	defer context.AfterFunc(ctx, session.interrupt)()
	if err := session.open(s); err != nil {
		return err
	}

	accepted, err := session.addRecipients(to, results)
	if err != nil || len(accepted) == 0 {
		return err
	}
	content, err := letter.encode(s.from, accepted)
	if err != nil {
		return failure{error: i18n.NewError("cause.unusable_mailbox"), verdict: addressRefused}
	}
	return session.handOver(content, len(accepted) > 1)
}

// allow sets the deadline of the next step. Its error can be ignored: it fails only on a closed connection,
// which the step then reports.
func (s *mailSession) allow(timeout time.Duration) { _ = s.conn.SetDeadline(time.Now().Add(timeout)) }

// interrupt ends the session early. If the server may already have the mail, it first gets a moment to answer.
func (s *mailSession) interrupt() {
	if s.handingOver.Load() {
		time.AfterFunc(verdictGrace, func() { _ = s.conn.Close() })
	} else {
		_ = s.conn.Close()
	}
}

func (s *mailSession) close() {
	if s.client != nil {
		s.allow(closeTimeout)
		_ = s.client.Quit()
	}
	_ = s.conn.Close()
}

// open greets the server, secures the connection, logs in and names the sender.
func (s *mailSession) open(server *mailServer) (err error) {
	s.allow(commandTimeout)
	s.client, err = smtp.NewClient(s.conn, server.host)
	if err != nil {
		return sessionFailure("cause.mail_dial", err)
	}

	name, err := os.Hostname()
	if err != nil {
		name = "localhost"
	}
	s.allow(commandTimeout)
	if err := s.client.Hello(name); err != nil {
		return sessionFailure("cause.mail_dial", err)
	}

	if server.security == startTLS {
		if offered, _ := s.client.Extension("STARTTLS"); !offered {
			return failure{error: i18n.NewError("cause.no_starttls"), verdict: addressRefused}
		}
		s.allow(commandTimeout)
		if err := s.client.StartTLS(server.tls); err != nil {
			return sessionFailure("cause.mail_dial", err)
		}
	}

	if server.username != "" {
		if err := s.logIn(server); err != nil {
			return err
		}
	}

	s.allow(commandTimeout)
	if err := s.client.Mail(envelopeAddress(server.from)); err != nil {
		return sessionFailure("cause.mail_sender", err)
	}
	return nil
}

func (s *mailSession) logIn(server *mailServer) error {
	_, list := s.client.Extension("AUTH")
	offered := strings.Fields(strings.ToUpper(list))

	var method smtp.Auth
	switch {
	case slices.Contains(offered, "PLAIN"):
		method = smtp.PlainAuth("", server.username, server.password, server.host, false)
	case slices.Contains(offered, "LOGIN"):
		method = smtp.LoginAuth(server.username, server.password, server.host, false)
	case slices.Contains(offered, "SCRAM-SHA-256"):
		method = smtp.ScramSHA256Auth(server.username, server.password)
	case slices.Contains(offered, "SCRAM-SHA-1"):
		method = smtp.ScramSHA1Auth(server.username, server.password)
	case slices.Contains(offered, "CRAM-MD5"):
		method = smtp.CRAMMD5Auth(server.username, server.password)
	case slices.Contains(offered, "NTLM"):
		method = smtp.NTLMAuth(server.username, server.password, "")
	default:
		return failure{error: i18n.NewError("cause.no_mail_login"), verdict: addressRefused}
	}

	s.allow(commandTimeout)
	if err := s.client.Auth(method); err != nil {
		return sessionFailure("cause.mail_login", err)
	}
	return nil
}

// addRecipients returns the recipients that the server accepts, and records its refusals in results.
func (s *mailSession) addRecipients(to []string, results []error) (accepted []string, err error) {
	shared := len(to) > 1
	for i, recipient := range to {
		if shared {
			s.allow(sharedTimeout)
		} else {
			s.allow(commandTimeout)
		}

		err := s.client.Rcpt(envelopeAddress(recipient))
		reply, answered := replyOf(err)
		switch {
		case err == nil:
			accepted = append(accepted, recipient)
		case answered && reply.code != closingCode:
			results[i] = reply.recipientFailure(len(accepted) > 0)
		case shared:
			return nil, failure{error: stepError("cause.mail_recipient", err), verdict: trySeparately}
		default:
			return nil, failure{error: stepError("cause.mail_recipient", err), ofRecipient: true}
		}
	}
	return accepted, nil
}

// handOver sends the mail's content and waits for the server's verdict.
func (s *mailSession) handOver(content []byte, shared bool) error {
	s.allow(commandTimeout)
	data, err := s.client.Data()
	if err != nil {
		return dataFailure(err, shared)
	}

	s.handingOver.Store(true)
	for block := range slices.Chunk(content, dataBlock) {
		s.allow(commandTimeout)
		if _, err := data.Write(block); err != nil {
			return dataFailure(err, shared)
		}
	}

	s.allow(verdictTimeout)
	err = data.Close()
	if err == nil {
		return nil
	}
	if _, answered := replyOf(err); answered {
		return dataFailure(err, shared)
	}
	return failure{error: ErrMaybeSent, verdict: unclear, ofRecipient: true, maybeSent: true}
}
