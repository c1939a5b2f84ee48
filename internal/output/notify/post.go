package notify

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"net"
	"net/http"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

// postTimeout is long because a receiver that is merely slow would get the message again and again.
// A slow post does not hold up other alarms; see slowAttempt.
const postTimeout = time.Minute

// post sends a body, which is JSON unless the headers give another Content-Type.
func post(ctx context.Context, client *outbound.Client, request outbound.Request) (outbound.Answer, error) {
	// Close the connection after each post. Messages are rare, and a firewall may silently drop an idle
	// connection.
	defer client.Close()

	headers := map[string]string{"Content-Type": "application/json; charset=utf-8"}
	for name, value := range request.Headers {
		headers[http.CanonicalHeaderKey(name)] = value
	}
	request.Headers = headers
	request.Timeout = postTimeout

	answer, err := client.Do(ctx, request)
	if err == nil {
		return answer, nil
	}
	if network, ok := errors.AsType[*net.OpError](err); ok && network.Op == "dial" {
		return answer, err
	}
	return answer, failure{error: err, verdict: unclear}
}

// statusFailure returns the failure that an answer's status means, or nil for 2xx. The detail is
// the service's own explanation, if it has one.
func statusFailure(answer outbound.Answer, detail string) error {
	if answer.OK() {
		return nil
	}
	if answer.IsWebPage() {
		detail = ""
	}
	return failure{error: i18n.Join(": ", answer.Describe(), i18n.Foreign(detail)).Err(), verdict: statusVerdict(answer.Status), wait: answer.RetryAfter}
}

// statusVerdict classifies an HTTP status for retrying, following RFC 9110, section 15.
func statusVerdict(status int) verdict {
	switch status {
	case http.StatusRequestTimeout, http.StatusLocked, http.StatusTooEarly, http.StatusTooManyRequests, http.StatusServiceUnavailable:
		return tryLater
	case http.StatusRequestEntityTooLarge:
		return tooLarge
	case http.StatusUnauthorized, http.StatusPaymentRequired, http.StatusNotFound, http.StatusMethodNotAllowed,
		http.StatusProxyAuthRequired, http.StatusGone, http.StatusUnsupportedMediaType:
		return addressRefused
	case http.StatusForbidden: // a wrong login, or a firewall that dislikes the text
		return unclear
	}

	switch status / 100 {
	case 3:
		return addressRefused
	case 4:
		return textRefused
	}
	return unclear
}

// foreignAnswer is the failure for an answer that is not in the service's format, such as a proxy's login page.
func foreignAnswer(answer outbound.Answer) error {
	if !answer.OK() {
		return statusFailure(answer, "")
	}
	return i18n.NewError("cause.stranger")
}

// object is a JSON object in a service's payload.
type object = map[string]any

func encode(payload any) []byte {
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false) // the escapes would count against size limits
	_ = encoder.Encode(payload)  // it holds only text, numbers and times
	return body.Bytes()
}

func sign(key, text string) []byte {
	mac := hmac.New(sha256.New, []byte(key))
	mac.Write([]byte(text))
	return mac.Sum(nil)
}
