package forward

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

const (
	maxAnswer     = 4 << 10
	maxRetryAfter = 5 * time.Minute
)

// answer is a receiver's word that it did not take a request.
type answer struct {
	status     int
	words      string // which may repeat a secret
	retryAfter time.Duration
}

func (a *answer) Error() string {
	text := fmt.Sprintf("HTTP %d %s", a.status, http.StatusText(a.status))
	switch {
	case a.status/100 == 3:
		return text + ": " + i18n.Text("cause.redirected").En
	case a.status == http.StatusUnauthorized || a.status == http.StatusForbidden:
		text += ": " + i18n.Text("cause.check_login").En
	case a.status == http.StatusNotFound || a.status == http.StatusMethodNotAllowed:
		text += ": " + i18n.Text("cause.check_path").En
	}
	return text
}

// passing reports whether the request is to be sent again (Remote-Write 1.0, "Retries & Backoff").
func (a *answer) passing() bool { return a.status >= 500 || a.status == http.StatusTooManyRequests }

// aboutAccess reports whether the request was turned away before its samples were looked at.
func (a *answer) aboutAccess() bool {
	switch a.status {
	case http.StatusUnauthorized, http.StatusForbidden, http.StatusNotFound, http.StatusMethodNotAllowed,
		http.StatusProxyAuthRequired, http.StatusRequestTimeout:
		return true
	}
	return a.status < 400
}

func newClient(t Target) *http.Client {
	return &http.Client{
		Timeout:   timeout,
		Transport: &http.Transport{Proxy: http.ProxyFromEnvironment, TLSClientConfig: t.TLS.Clone(), IdleConnTimeout: timeout},
		// Most redirects turn a POST into a GET, which a login page answers with 200.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
}

var userAgent = sync.OnceValue(func() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return "Coilwatch/" + info.Main.Version
	}
	return "Coilwatch/development"
})

// post sends a compressed request. If the receiver answers with no success, the error is an *answer.
func (w *remoteWriter) post(ctx context.Context, body []byte) error {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, w.target.URL.String(), bytes.NewReader(body))
	if err != nil {
		return err
	}
	for name, value := range w.target.Headers {
		request.Header.Set(name, value)
	}
	request.Header.Set("Content-Encoding", "snappy")
	request.Header.Set("Content-Type", "application/x-protobuf")
	request.Header.Set("User-Agent", userAgent())
	request.Header.Set("X-Prometheus-Remote-Write-Version", "0.1.0")
	if w.target.Token != "" {
		request.Header.Set("Authorization", "Bearer "+w.target.Token)
	} else if w.target.Username != "" {
		request.SetBasicAuth(w.target.Username, w.target.Password)
	}
	response, err := w.client.Do(request)
	if err != nil {
		return err
	}
	defer func() { _ = response.Body.Close() }()
	words, _ := io.ReadAll(io.LimitReader(response.Body, maxAnswer)) // the status decides
	if response.StatusCode/100 == 2 {
		return nil
	}
	said := &answer{status: response.StatusCode, words: string(words)}
	after := response.Header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(after, 10, 32); err == nil {
		said.retryAfter = min(time.Duration(seconds)*time.Second, maxRetryAfter)
	} else if at, err := http.ParseTime(after); err == nil {
		said.retryAfter = min(time.Until(at), maxRetryAfter)
	}
	return said
}
