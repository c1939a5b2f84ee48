package modbus

import (
	"context"
	"fmt"
	"strings"
)

const (
	statusBusy = 0xFFFF // section 6.9
	maxEvents  = 64     // section 6.10
)

// EventCounter is the answer to function 11.
type EventCounter struct {
	Busy  bool   // the unit is still working on an earlier program command
	Count uint16 // requests that it has completed without an exception
}

// EventLog is the answer to function 12.
type EventLog struct {
	EventCounter
	Messages uint16  // all that the unit has seen on the line
	Events   []Event // the newest first
}

// Event is one byte of a unit's event log (section 6.10).
type Event uint8

const (
	eventRestart    Event = 0x00
	eventListenOnly Event = 0x04

	eventReceived         Event = 0x80
	receivedWhileListener Event = 0x20
	receivedBroadcast     Event = 0x40

	eventSent         Event = 0x40
	sentReadException Event = 0x01
	sentAbort         Event = 0x02
	sentBusy          Event = 0x04
	sentNAK           Event = 0x08
)

// The meaning of each bit of an event, from bit 0.
var (
	receivedDetails = []string{1: "communication error", 4: "character overrun", 5: "in listen-only mode", 6: "broadcast"}
	sentDetails     = []string{"exception 1, 2 or 3", "exception 4", "exception 5 or 6", "exception 7", "write timeout", "in listen-only mode"}
)

// String describes the event, as in "request received: broadcast".
func (e Event) String() string {
	switch {
	case e&eventReceived != 0:
		return e.withDetails("request received", receivedDetails)
	case e&eventSent != 0:
		return e.withDetails("request finished", sentDetails)
	case e == eventListenOnly:
		return "entered listen-only mode"
	case e == eventRestart:
		return "communications restarted"
	default:
		return fmt.Sprintf("unknown event 0x%02X", uint8(e))
	}
}

func (e Event) withDetails(kind string, names []string) string {
	var details []string
	for bit, name := range names {
		if name != "" && e>>bit&1 == 1 {
			details = append(details, name)
		}
	}
	if details == nil {
		return kind
	}
	return kind + ": " + strings.Join(details, "; ")
}

func eventCounterOf(data []byte) EventCounter {
	return EventCounter{Busy: word(data, 0) == statusBusy, Count: word(data, 2)}
}

// ReadEventCounter is function 11.
func (c *Client) ReadEventCounter(ctx context.Context, unit uint8, options ...Option) (EventCounter, error) {
	data, err := c.query(ctx, nil, unit, newPDU(FuncEventCounter), options)
	if err != nil {
		return EventCounter{}, err
	}
	return eventCounterOf(data), nil
}

// ReadEventLog is function 12.
func (c *Client) ReadEventLog(ctx context.Context, unit uint8, options ...Option) (EventLog, error) {
	const header = 7 // the byte count and three words
	data, err := c.query(ctx, nil, unit, newPDU(FuncEventLog), options)
	if err != nil {
		return EventLog{}, err
	}
	if len(data) < header {
		return EventLog{}, malformed(unit, FuncEventLog, newError("cause.too_short_to_hold", "it is too short to hold the counters"))
	}

	log := EventLog{EventCounter: eventCounterOf(data[1:]), Messages: word(data, 5)}
	for _, event := range data[header:] {
		log.Events = append(log.Events, Event(event))
	}
	return log, nil
}
