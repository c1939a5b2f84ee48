package outbound

import (
	"bytes"
	"context"
	"crypto/tls"
	"fmt"
	"io"
	"net"
	"net/http"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	// maxAnswer is the most bytes that are read of a response. Telegram's response repeats the whole message,
	// escaped.
	maxAnswer = 64 << 10
	// idleTimeout is short because a firewall may drop an idle connection without telling either end.
	idleTimeout = 30 * time.Second
)

// Client makes HTTP requests to one receiver. It honours HTTP_PROXY, HTTPS_PROXY and NO_PROXY.
// It follows no redirects: most turn a POST into an empty GET, whose success would hide the loss.
type Client struct{ transport *http.Transport }

// NewClient returns a client. With a nil configuration, it trusts the machine's authorities.
func NewClient(secure *tls.Config) *Client {
	return &Client{&http.Transport{
		Proxy:               http.ProxyFromEnvironment,
		DialContext:         (&net.Dialer{Timeout: connectTimeout}).DialContext,
		TLSClientConfig:     secure.Clone(),
		TLSHandshakeTimeout: connectTimeout,
		IdleConnTimeout:     idleTimeout,
	}}
}

// Close closes the connections that are kept for the next request. The client stays usable.
func (c *Client) Close() { c.transport.CloseIdleConnections() }

// Request is one HTTP request: a POST if it has a body, and otherwise a GET.
type Request struct {
	URL     string
	Headers map[string]string
	Body    []byte
	Timeout time.Duration // for the whole exchange
}

// Answer is what the server replied.
type Answer struct {
	Status     int
	Body       string        // may repeat a secret
	RetryAfter time.Duration // 0 if the server named no time
}

// Do makes a request. It returns an error only if there was no answer.
func (c *Client) Do(ctx context.Context, r Request) (Answer, error) {
	ctx, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()

	method := http.MethodGet
	if r.Body != nil {
		method = http.MethodPost
	}
	request, err := http.NewRequestWithContext(ctx, method, r.URL, bytes.NewReader(r.Body))
	if err != nil {
		return Answer{}, err
	}
	request.Header.Set("User-Agent", "Coilwatch")
	for name, value := range r.Headers {
		request.Header.Set(name, value)
	}

	client := http.Client{
		Transport:     c.transport,
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	if replacement := networkOf(ctx).Transport; replacement != nil {
		client.Transport = replacement
	}
	response, err := client.Do(request)
	if err != nil {
		return Answer{}, err
	}
	defer func() { _ = response.Body.Close() }()

	body, _ := io.ReadAll(io.LimitReader(response.Body, maxAnswer)) // the status counts even if the body breaks off
	return Answer{Status: response.StatusCode, Body: strings.TrimSpace(string(body)), RetryAfter: retryAfter(response.Header)}, nil
}

// retryAfter reads a Retry-After header. A date is counted from the server's own Date, so that a
// wrong clock here does not change the wait.
func retryAfter(header http.Header) time.Duration {
	text := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(text, 10, 31); err == nil {
		return time.Duration(seconds) * time.Second
	}

	until, err := http.ParseTime(text)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return max(0, until.Sub(now))
}

// OK reports whether the status is 2xx.
func (a Answer) OK() bool { return a.Status/100 == 2 }

// IsWebPage reports whether the body is HTML. That suggests a proxy's login page, since no service answers in
// HTML.
func (a Answer) IsWebPage() bool {
	return strings.HasPrefix(http.DetectContentType([]byte(strings.TrimPrefix(a.Body, "\uFEFF"))), "text/html")
}

// Describe gives the status, with the remedy if the status implies one.
func (a Answer) Describe() i18n.Message {
	var remedy i18n.Message
	switch {
	case a.Status/100 == 3:
		remedy = i18n.NewMessage("cause.redirected")
	case a.Status == http.StatusUnauthorized, a.Status == http.StatusForbidden:
		remedy = i18n.NewMessage("cause.check_login")
	case a.Status == http.StatusNotFound, a.Status == http.StatusMethodNotAllowed:
		remedy = i18n.NewMessage("cause.check_path")
	}

	status := strings.TrimSpace(fmt.Sprintf("%d %s", a.Status, http.StatusText(a.Status)))
	return i18n.Join(": ", i18n.NewMessage("cause.http_status", "status", status), remedy)
}

// VersionedAgent returns a User-Agent with this program's version, which remote write requires.
var VersionedAgent = sync.OnceValue(func() string {
	info, ok := debug.ReadBuildInfo()
	if ok && strings.HasPrefix(info.Main.Version, "v") {
		return "Coilwatch/" + info.Main.Version
	}
	return "Coilwatch/development"
})
