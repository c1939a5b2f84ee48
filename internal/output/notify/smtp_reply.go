package notify

import (
	"errors"
	"fmt"
	"net/textproto"
	"regexp"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Reply codes of RFC 5321, section 4.2.3.
const (
	closingCode   = 421 // the server is closing the connection, as Exchange does at its rate limit
	noStorageCode = 452 // also for too many recipients
	overLimitCode = 552
)

var (
	enhancedCode = regexp.MustCompile(`^[45]\.(\d+\.\d+)`)
	mailAddress  = regexp.MustCompile(`[^\s<>]+@[^\s<>]+`)
)

// reply is a mail server's negative answer to a command.
type reply struct {
	code   int
	detail string // the subject and detail of an enhanced status code (RFC 3463), such as "1.1"; or ""
	text   string
}

func replyOf(err error) (r reply, answered bool) {
	answer, answered := errors.AsType[*textproto.Error](err)
	if !answered {
		return reply{}, false
	}

	// Addresses may come from the environment, so they stay out of the log.
	r = reply{code: answer.Code, text: mailAddress.ReplaceAllString(answer.Msg, "[hidden]")}
	if match := enhancedCode.FindStringSubmatch(answer.Msg); match != nil {
		r.detail = match[1]
	}
	return r, true
}

func (r reply) permanent() bool { return r.code >= 500 }

// aboutMailbox reports whether the enhanced code blames the recipient's address or mailbox.
func (r reply) aboutMailbox() bool {
	return strings.HasPrefix(r.detail, "1.") || r.detail == "2.1" || r.detail == "2.2"
}

func (r reply) describe(step string) error {
	return fmt.Errorf("%w: %d %s", i18n.NewCause(step), r.code, r.text)
}

// stepError names the step at which a server said no. Other errors stay as they are.
func stepError(step string, err error) error {
	if r, answered := replyOf(err); answered {
		return r.describe(step)
	}
	return err
}

// sessionFailure is a failure before any recipient was named, which concerns them all.
func sessionFailure(step string, err error) error {
	if r, _ := replyOf(err); r.permanent() {
		return failure{error: r.describe(step), verdict: addressRefused}
	}
	return stepError(step, err)
}

// recipientFailure is the failure for a reply to RCPT.
func (r reply) recipientFailure(othersAccepted bool) error {
	result := failure{error: r.describe("cause.mail_recipient"), ofRecipient: true}

	// Old servers say 552 for too many recipients (RFC 5321, section 4.5.3.1.10).
	tooMany := r.detail == "5.3" || (r.code == noStorageCode || r.code == overLimitCode) && !r.aboutMailbox()
	switch {
	case tooMany && othersAccepted:
		result.verdict = trySeparately
	case r.permanent():
		result.verdict = addressRefused
	}
	return result
}

// dataFailure is a failure to hand over the content. The server gives one verdict for all
// recipients, so in a shared mail it may be about any one of them.
func dataFailure(err error, shared bool) error {
	r, answered := replyOf(err)
	result := failure{error: stepError("cause.mail_content", err), ofRecipient: true}
	switch {
	case r.code == closingCode:
		result.ofRecipient = false
	case shared && answered:
		result.verdict = trySeparately
	case r.aboutMailbox() && r.permanent():
		result.verdict = addressRefused
	case r.aboutMailbox():
		result.verdict = tryLater
	case r.code == overLimitCode, r.detail == "3.4", r.detail == "2.3":
		result.verdict = tooLarge
	case r.permanent():
		result.verdict = textRefused
	default:
		result.verdict = unclear
	}
	return result
}
