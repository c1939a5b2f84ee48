package notify

import (
	"context"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Errors from SendLetter after which the mail should not be sent again.
var (
	// ErrMaybeSent means that the mail server received the whole mail but did not say whether it accepted it.
	ErrMaybeSent = i18n.NewError("cause.mail_unconfirmed")
	// ErrLetterRefused says that a mail server will not take a letter's content or size.
	ErrLetterRefused = i18n.NewError("cause.mail_content")
)

// Letter is a mail with at most one attachment.
type Letter struct {
	Subject, Text      string
	FileName, FileType string
	File               []byte // nil for none
}

// refusedLetterError matches ErrLetterRefused, and has the server's reason as its text.
type refusedLetterError struct{ error }

func (e refusedLetterError) Unwrap() error { return e.error }

func (refusedLetterError) Is(target error) bool { return target == ErrLetterRefused }

// SendsLetters reports whether the channel has a mail server.
func (c Channel) SendsLetters() bool { return c.sender.mail != nil }

// Recipients returns the addresses that the channel sends alarms to. Do not change the slice.
func (c Channel) Recipients() []string { return c.sender.recipients }

// SendLetter sends a mail through the channel's server, bypassing the outbox, and returns a result
// for each recipient. After any error but ErrMaybeSent it has not been delivered. No error holds a secret.
func (c Channel) SendLetter(ctx context.Context, recipients []string, letter Letter) []error {
	results := sendOnce(recipients, func(to []string) []error { return c.sender.mail.send(ctx, letter, to) })
	for i, err := range results {
		if err == nil {
			continue
		}

		results[i] = c.secrets.Explain(err).Err()
		switch why := failureOf(err); {
		case why.maybeSent:
			results[i] = ErrMaybeSent
		case why.verdict == textRefused, why.verdict == tooLarge:
			results[i] = refusedLetterError{results[i]}
		}
	}
	return results
}
