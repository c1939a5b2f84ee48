package forward

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"net/http"
	"slices"
	"time"

	"golang.org/x/net/http/httpguts"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

const (
	firstPostTimeout = 30 * time.Second
	maxPostTimeout   = 4 * time.Minute
	maxRetryAfter    = 5 * time.Minute
)

var (
	remoteWriteInterval = spec.NewKey("interval", spec.Duration(time.Second, time.Hour)).Default(5 * time.Second)
	remoteWriteSamples  = spec.NewKey("max_samples", spec.Int(100, 500_000)).Default(20_000)

	remoteWrite = kind{Name: "remote_write", Read: readRemoteWrite, Keys: spec.Group{
		receiverKeys, remoteWriteInterval, outbound.TokenKey, outbound.HeadersKey, remoteWriteSamples, tlsKeys,
	}}
)

// reservedHeaders are those that remote write sets itself.
var reservedHeaders = []string{
	"Content-Encoding", "Content-Length", "Content-Type", "Host", "User-Agent", "X-Prometheus-Remote-Write-Version",
}

// RemoteWrite is the Protocol of a Prometheus remote-write store.
type RemoteWrite struct {
	Token      string
	Headers    map[string]string
	MaxSamples int // in a request
}

func (s RemoteWrite) newSender(f *Forwarder) sender { return newRemoteWriter(f, s) }

func readRemoteWrite(m spec.Map) Receiver {
	settings := RemoteWrite{Token: outbound.TokenKey.Read(m), Headers: outbound.HeadersKey.Read(m), MaxSamples: remoteWriteSamples.Read(m)}
	r := readReceiver(m, "http", "https")
	r.Protocol = settings
	r.Interval = remoteWriteInterval.Read(m)

	if !httpguts.ValidHeaderFieldValue(settings.Token) {
		m.Get(outbound.TokenKey).Mistake("mistake.token")
	} else if settings.Token != "" && r.Username != "" {
		m.Get(outbound.TokenKey).Mistake("mistake.two_logins")
	}
	for _, name := range slices.Sorted(maps.Keys(settings.Headers)) {
		name = http.CanonicalHeaderKey(name)
		if slices.Contains(reservedHeaders, name) {
			m.Get(outbound.HeadersKey).Mistake("mistake.reserved_header", "name", name)
		}
	}
	return r
}

// requestHeaders returns the headers that every request has.
func (s RemoteWrite) requestHeaders(r Receiver) map[string]string {
	headers := map[string]string{
		"Content-Encoding":                  "snappy",
		"Content-Type":                      "application/x-protobuf",
		"User-Agent":                        outbound.VersionedAgent(),
		"X-Prometheus-Remote-Write-Version": "0.1.0",
	}
	for name, value := range s.Headers {
		headers[http.CanonicalHeaderKey(name)] = value
	}

	if s.Token != "" {
		headers["Authorization"] = "Bearer " + s.Token
	} else if r.Username != "" {
		headers["Authorization"] = "Basic " + outbound.BasicLogin(r.Username, r.Password)
	}
	return headers
}

// rejection is an answer that says that the receiver did not take a request.
type rejection struct{ outbound.Answer }

func (r *rejection) Error() string { return r.Describe().En }

// temporary reports whether the request is to be sent again (Remote-Write 1.0, "Retries & Backoff").
func (r *rejection) temporary() bool {
	return r.Status >= 500 || r.Status == http.StatusTooManyRequests
}

// wantsLess reports whether the receiver might accept a smaller request.
func (r *rejection) wantsLess() bool {
	return r.Status == http.StatusRequestEntityTooLarge || r.Status == http.StatusTooManyRequests
}

// aboutAccess reports whether the request was turned away before its samples were looked at.
func (r *rejection) aboutAccess() bool {
	switch r.Status {
	case http.StatusUnauthorized, http.StatusPaymentRequired, http.StatusForbidden, http.StatusNotFound, http.StatusMethodNotAllowed,
		http.StatusProxyAuthRequired, http.StatusRequestTimeout, http.StatusGone, http.StatusUnsupportedMediaType, http.StatusMisdirectedRequest:
		return true
	}
	return r.Status < 400
}

// post sends a compressed request. If the receiver answers with an error status, the error is a *rejection.
func (w *remoteWriter) post(ctx context.Context, body []byte) error {
	timeout := cmp.Or(w.timeout, firstPostTimeout)
	answer, err := w.client.Do(ctx, outbound.Request{URL: w.target.URL.String(), Headers: w.headers, Body: body, Timeout: timeout})
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		// Allow more time for the next try. A slow receiver or uplink would otherwise time out on the same
		// request for ever.
		w.timeout = min(2*timeout, maxPostTimeout)
		return err
	case err != nil:
		return err
	case answer.OK() && answer.IsWebPage():
		return i18n.NewError("cause.stranger")
	case answer.OK():
		return nil
	}
	return &rejection{answer}
}
