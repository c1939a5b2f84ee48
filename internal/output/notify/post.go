package notify

import (
	"bytes"
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// maxAnswer is how much of an answer is read. Telegram's repeats the message, with escapes.
const maxAnswer = 64 << 10

// answer is what a server said.
type answer struct {
	status int
	wait   time.Duration // from Retry-After
	body   []byte
}

func newClient(roots *x509.CertPool) *http.Client {
	return &http.Client{
		// Messages are rare, and a connection that idles behind a firewall dies without a word.
		Transport: &http.Transport{
			Proxy: http.ProxyFromEnvironment, DisableKeepAlives: true,
			TLSClientConfig: &tls.Config{RootCAs: roots, MinVersion: tls.VersionTLS12},
		},
		// A redirect would turn the POST into an empty GET, whose success would hide a lost message.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

func request(ctx context.Context, client *http.Client, method, address string, headers map[string]string, body []byte) (answer, error) {
	req, err := http.NewRequestWithContext(ctx, method, address, bytes.NewReader(body))
	if err != nil {
		return answer{}, err
	}
	req.Header.Set("User-Agent", "Coilwatch")
	if body != nil {
		req.Header.Set("Content-Type", "application/json; charset=utf-8")
	}
	for name, value := range headers {
		req.Header.Set(name, value)
	}
	response, err := client.Do(req)
	if err != nil {
		return answer{}, err
	}
	defer func() { _ = response.Body.Close() }()
	got := answer{status: response.StatusCode}
	if seconds, err := strconv.ParseInt(response.Header.Get("Retry-After"), 10, 32); err == nil {
		got.wait = time.Duration(seconds) * time.Second
	} else if at, err := http.ParseTime(response.Header.Get("Retry-After")); err == nil {
		got.wait = time.Until(at)
	}
	got.body, _ = io.ReadAll(io.LimitReader(response.Body, maxAnswer)) // a service that answers in the body rejects half of one
	return got, nil
}

// failure returns the error that the status means, if any, with the server's own words.
func (a answer) failure(words string) error {
	if a.status/100 == 2 {
		return nil
	}
	if a.status/100 == 3 {
		words = i18n.Text("cause.redirected").En
	}
	return refusal{
		error:  fmt.Errorf("HTTP %d %s", a.status, join(": ", http.StatusText(a.status), words)),
		wait:   a.wait,
		tooBig: a.status == http.StatusRequestEntityTooLarge,
	}
}

// object is a piece of a service's JSON.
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
