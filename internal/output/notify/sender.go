package notify

import (
	"context"
	"errors"
	"time"
)

// defaultBatch is the most notices that one human-readable message summarizes.
const defaultBatch = 20_000

// sender hands messages to one service. It never retries: it says what went wrong, and the worker
// decides what to do. Its functions may be called from several goroutines.
type sender struct {
	// send returns one result for each recipient in to. An error that is not a *failure counts as tryLater.
	send func(ctx context.Context, m message, to []string) []error

	recipients []string      // nil for a channel with a single destination
	gap        time.Duration // the least time between two messages
	maxBatch   int           // notices in one message; 0 for defaultBatch
	mail       *mailServer   // nil unless the channel can send files by mail
}

// toOne makes the send function of a channel with a single destination.
func toOne(send func(context.Context, message) error) func(context.Context, message, []string) []error {
	return func(ctx context.Context, m message, _ []string) []error { return []error{send(ctx, m)} }
}

// addresses returns the recipients. A single destination has the address "".
func (s sender) addresses() []string {
	if len(s.recipients) == 0 {
		return []string{""}
	}
	return s.recipients
}

// verdict classifies a failure, and decides whether and how the message is retried.
type verdict int

const (
	// tryLater: the service is away, busy or limiting the rate. The text is not at fault.
	tryLater verdict = iota
	// unclear: the service may be down, or may fail on this text, as with an HTTP 500.
	unclear
	// textRefused: the service will never take this text.
	textRefused
	// tooLarge: the service may take fewer notices at a time.
	tooLarge
	// addressRefused: nothing will reach this address until someone mends the settings.
	addressRefused
	// trySeparately: a message to several recipients failed, perhaps because of just one of them.
	trySeparately
)

// failure is a delivery error with its classification.
type failure struct {
	error
	verdict verdict
	wait    time.Duration // how long the service asks to be left alone
	// ofRecipient means that the channel's other recipients are not affected.
	ofRecipient bool
	// maybeSent means that the service got the whole message and did not answer.
	maybeSent bool
}

func (f failure) Unwrap() error { return f.error }

func failureOf(err error) failure {
	if known, ok := errors.AsType[failure](err); ok {
		return known
	}
	return failure{error: err}
}

// sendOnce sends to all recipients together, and then to each that has to be tried separately. It
// is for messages that bypass the outbox.
func sendOnce(to []string, send func(to []string) []error) []error {
	results := send(to)
	for i, err := range results {
		if err != nil && failureOf(err).verdict == trySeparately {
			results[i] = send(to[i : i+1])[0]
		}
	}
	return results
}
