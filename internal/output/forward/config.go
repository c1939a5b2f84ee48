package forward

import (
	"crypto/tls"
	"net/url"
	"time"
)

// Kind is a way of forwarding, by its key in the site file.
type Kind string

// The kinds.
const (
	MQTT        Kind = "mqtt"
	RemoteWrite Kind = "remote_write"
)

// Target is one receiver. Only its ID and Kind may be shown: the rest may be secret.
type Target struct {
	ID         string
	Kind       Kind
	Interval   time.Duration // between two sendings, when nothing is behind
	StuckAfter time.Duration
	Backfill   time.Duration // how far back a new forwarder starts

	URL                *url.URL // without a login
	Username, Password string
	TLS                *tls.Config

	// These are for remote write.
	Token      string
	Headers    map[string]string
	MaxSamples int // in a request

	// These are for MQTT.
	Topic    string
	ClientID string        // "" for one that is made up
	Refresh  time.Duration // after which an unchanged value is published again
}

// ReservedHeaders are those that remote write sets itself.
var ReservedHeaders = []string{
	"Content-Encoding", "Content-Length", "Content-Type", "Host", "User-Agent", "X-Prometheus-Remote-Write-Version",
}
