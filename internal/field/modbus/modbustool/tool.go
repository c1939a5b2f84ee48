// Package modbustool talks to one device directly, for someone who is finding out how it works.
// Each action returns a Report, which is both a table and a JSON document.
package modbustool

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// Report is a result. Its fields are its JSON form.
type Report interface {
	// Rows returns it as a table for people.
	Rows() [][]string
}

// Device is a unit on a link.
type Device struct {
	Client    *modbus.Client
	Unit      uint8
	Broadcast bool                // the unit is 0, and the link's mode makes that a broadcast
	Profile   *profile.Definition // profile.None() if there is none
}

// longestListen caps the wait before the first request, so that a long timeout does not make every command
// slow to start.
const longestListen = 5 * time.Second

// ListeningFirst sets the link's ListenFirst, if it is zero, so that late replies to the link's previous user
// are discarded. That user's timeout is unknown, so the wait covers at least the default timeout.
func ListeningFirst(link modbus.Config) modbus.Config {
	usual := link
	usual.Timeout, usual.Guard = 0, 0
	wait := max(usual.ReplyWindow(), min(link.ReplyWindow(), longestListen))
	link.ListenFirst = cmp.Or(link.ListenFirst, wait)
	return link
}

// Warning returns what the user should know of the line, however the action ended, or "".
func (d Device) Warning() string {
	if d.Client.Stats().ForeignRequests == 0 {
		return ""
	}
	return "warning: another master is using the line; stop it, because requests that collide are lost"
}

func (d Device) gap() modbus.Option { return modbus.WithGap(d.Profile.Protocol.Gap) }

// Explain adds to an error what the profile calls its exception, or what to try next.
func (d Device) Explain(err error) error {
	exception, refused := errors.AsType[modbus.Exception](err)
	if name, named := d.Profile.Protocol.Exceptions[uint8(exception)]; refused && named {
		return fmt.Errorf("%w: %s", err, name)
	}

	switch {
	case errors.Is(err, modbus.ErrMismatch) && strings.Contains(err.Error(), "ignore_transaction_id"):
		return fmt.Errorf("%w (here: --ignore-transaction-id)", err)
	case errors.Is(err, modbus.ErrTimeout):
		return fmt.Errorf("%w; check the unit, mode, baud rate, format and wiring, or try a longer --timeout", err)
	case exception == modbus.IllegalDataAddress:
		return fmt.Errorf("%w; addresses count from 0, so a manual's 40108 is 107, or --ref 40108", err)
	default:
		return err
	}
}

// refusal returns the exception with which the unit itself, and not a gateway, refused a request.
func refusal(err error) (modbus.Exception, bool) {
	exception, ok := errors.AsType[modbus.Exception](err)
	return exception, ok && !exception.FromGateway()
}

// parseNumber reads a decimal number, or a hexadecimal one after 0x.
func parseNumber(what, text string, lowest, highest uint64) (uint64, error) {
	number, negative, ok := yamlfile.ParseWhole(strings.TrimSpace(text))
	if !ok || negative || number < lowest || number > highest {
		return 0, fmt.Errorf("%s must be a number from %d to %d, not %q", what, lowest, highest, text)
	}
	return number, nil
}

// printable keeps a device's text from moving the cursor or breaking a table.
func printable(text string) string {
	if strings.ToValidUTF8(text, "") == text && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return text
	}
	return strconv.Quote(text)
}

func spacedHex(data []byte) string { return fmt.Sprintf("% X", data) }
