package dialin

import (
	"net"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
)

const (
	// registerWithin is how long a connection may take to send its registration.
	registerWithin = 10 * time.Second
	// longerWithin is how long to wait for more bytes when those received match one registration but are also
	// the start of a longer one.
	longerWithin = 500 * time.Millisecond
	// longestLogged is how many of an unknown peer's first bytes are kept for the log.
	longestLogged = 64
)

// usualHeartbeat matches the start of the texts that gateways send as heartbeats. Any other text after
// a registration may be the rest of another gateway's, whose values must not be taken for this one's.
var usualHeartbeat = regexp.MustCompile(`(?i)^\W?(ping|heart|keep.?alive|alive|(hb)+\b|www\.)`)

// identify reads a connection's first bytes, and returns the registration that they match, or the first of the
// bytes if none matches. Bytes that follow a registration in the same packet are dropped.
func identify(conn net.Conn, registrations []string) (sent string, known bool) {
	if slices.Contains(registrations, "") {
		return "", true
	}
	defer conn.SetReadDeadline(time.Time{}) //nolint:errcheck // A closed connection fails its next read.

	deadline := time.Now().Add(registerWithin)
	buffer := make([]byte, 512)
	for {
		_ = conn.SetReadDeadline(deadline)
		n, err := conn.Read(buffer)
		sent += string(buffer[:n])

		registration, found := match(sent, registrations)
		mayGrow := slices.ContainsFunc(registrations, func(other string) bool { return other != sent && strings.HasPrefix(other, sent) })
		switch {
		case found && (err != nil || !mayGrow):
			return registration, true
		case err != nil || !mayGrow:
			return sent[:min(len(sent), longestLogged)], false
		case found:
			deadline = time.Now().Add(longerWithin)
		}
	}
}

// match returns the longest registration that sent starts with and does not continue: ID=00421 is
// not ID=0042. A line's end or a heartbeat, which may be the registration again, may follow it.
func match(sent string, registrations []string) (longest string, found bool) {
	for _, registration := range registrations {
		rest, starts := strings.CutPrefix(sent, registration)
		if !starts || len(registration) < len(longest) {
			continue
		}

		isText := !strings.ContainsFunc(registration, func(r rune) bool { return r > unicode.MaxASCII || r == 0 })
		isHeartbeat := strings.HasPrefix(rest, registration) || usualHeartbeat.MatchString(rest)
		if rest == "" || isHeartbeat || isText && (rest[0] <= ' ' || rest[0] > '~') {
			longest, found = registration, true
		}
	}
	return longest, found
}
