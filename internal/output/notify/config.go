// Package notify delivers the outbox. It groups each channel's notices into messages, and tracks
// every notice for every recipient until it is delivered or reported as undeliverable.
package notify

import (
	"log/slog"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

// kind declares a kind of channel.
type kind = outbound.Kind[sender]

// Kinds is every kind of channel.
var Kinds = outbound.NewKinds(email, webhook, slack, teams, telegram, dingTalk, weCom, feishu)

// Config is who is told of alarms, and how.
type Config struct {
	Site      string
	Zone      *time.Location // of the times in messages; UTC if nil
	Channels  []Channel
	Heartbeat *Heartbeat
	Devices   []*devicedefs.Device // whose scans show that polling works
	Log       *slog.Logger         // the default logger if nil
}

// Routes returns what the alarm engine needs to fill the outbox.
func (c Config) Routes() []alarm.Route {
	routes := make([]alarm.Route, len(c.Channels))
	for i, channel := range c.Channels {
		routes[i] = channel.Route
	}
	return routes
}

// Channel is one way to reach some people.
type Channel struct {
	Route      alarm.Route // its Channel is the id
	Kind       string      // one of Kinds
	Language   devicedefs.Language
	Fahrenheit bool
	Link       string // the address of the alarm page, as the readers reach it; may be ""

	sender  sender
	secrets outbound.Secrets
}

// ReadKind sets the channel's kind, and reads that kind's settings from the channel's item in the site file.
func (c *Channel) ReadKind(name string, item spec.Map) {
	c.Kind = name
	c.sender, c.secrets = Kinds.Read(name, item)
}

// Heartbeat is a URL that is fetched at an interval for as long as alarms can get out.
type Heartbeat struct {
	URL      string
	Interval time.Duration
}
