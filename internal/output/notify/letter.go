package notify

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/wneessen/go-mail"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// ErrMaybeSent says that a mail server took a whole letter and then gave no verdict on it.
var ErrMaybeSent = errors.New("the mail server did not say whether it took the mail")

// Letter is a mail with one attachment.
type Letter struct {
	Subject, Text      string
	FileName, FileType string
	File               []byte
}

// SendLetter sends one mail through an Email channel's server, past the outbox. After any error
// but ErrMaybeSent it has not been delivered. No error holds a secret.
func (c Channel) SendLetter(ctx context.Context, recipient string, letter Letter) error {
	m := &mailer{channel: c}
	content, err := m.letter(message{subject: oneLine(letter.Subject)}, recipient)
	if err != nil {
		return i18n.NewError("cause.unusable_mailbox")
	}
	content.SetBodyString(mail.TypeTextPlain, letter.Text)
	if err := content.AttachReader(letter.FileName, bytes.NewReader(letter.File), mail.WithFileContentType(mail.ContentType(letter.FileType))); err != nil {
		return err
	}
	err = m.sendThrough(ctx, content)
	if err == nil || content.IsDelivered() {
		return nil
	}
	words := c.explain(err)
	if failure, ok := errors.AsType[*mail.SendError](err); ok {
		words, _, _ = strings.Cut(words, ", affected ") // the addresses, which may come from the environment
		if failure.Reason == mail.ErrSMTPDataClose && failure.ErrorCode() == 0 {
			return fmt.Errorf("%w: %s", ErrMaybeSent, words)
		}
	}
	return errors.New(words)
}

// sendThrough gives up with ctx only while it connects: a mail that is broken off has an unknown fate.
func (m *mailer) sendThrough(ctx context.Context, content *mail.Msg) error {
	const longest = 2 * time.Minute
	sending, cancel := context.WithTimeout(context.WithoutCancel(ctx), longest)
	defer cancel()
	client, err := m.client(sending)
	if err != nil {
		return err
	}
	detach := context.AfterFunc(ctx, cancel)
	session, err := client.DialToSMTPClientWithContext(sending)
	if detach(); err != nil {
		return firstCause(sending, err)
	}
	defer func() { _ = client.CloseWithSMTPClient(session) }() // what was accepted stays accepted
	return client.SendWithSMTPClient(session, content)
}
