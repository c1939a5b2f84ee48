package modbus

import (
	"bytes"
	"fmt"
	"math/bits"
)

// echoState is what is known about whether the link echoes the bytes that are sent.
type echoState uint8

const (
	echoUnknown echoState = iota
	echoAbsent
	echoPresent
)

// inputState says whether more bytes can be expected.
type inputState uint8

const (
	flowing inputState = iota // bytes came just now
	quiet                     // none for longer than the pauses inside a frame
	expired                   // the deadline has passed
)

// matcher finds the reply to one request among all that has been received since it was sent.
type matcher struct {
	mode           Mode
	request        frame
	sent           []byte // the request as it went on the wire
	echo           echoState
	anyTransaction bool
	lookalikes     map[string]bool // requests of another master that also read as replies
}

// matchResult is what a matcher found in the received bytes.
type matchResult struct {
	reply      []byte // the PDU, or nil
	start, end int    // of the reply's frame
	echoed     bool   // a copy of the request came first
	echoStart  int    // of that copy
	strays     int    // valid TCP frames that answer something else
	fault      error  // what to report if no reply comes
	final      bool   // the fault is the device's own reply, so waiting longer is pointless
	desynced   bool   // the connection cannot be trusted any more

	// The following fields are set by Client.account.
	shared    bool // another master, or a reply to it, was heard during the exchange
	ambiguous bool // the reply fits that master's request too
}

func (m *matcher) find(data []byte, wait inputState) matchResult {
	if m.mode == TCP {
		return m.findTCP(data, wait)
	}
	return m.findSerial(data, wait)
}

// findSerial searches the bytes for a frame whose unit, function, length and checksum all fit the request.
func (m *matcher) findSerial(data []byte, wait inputState) (found matchResult) {
	for at := 0; at < len(data); {
		rest := data[at:]
		f, state := m.cutSerial(rest, wait)
		var wrong error
		if state == whole {
			wrong = m.check(f)
		}
		answers := state == whole && wrong == nil
		foreign := m.foreignRequestSize(rest, answers)
		// The bytes may be the echo of the request even if they look like a valid reply, unless the link is
		// known not to echo.
		mayBeEcho := !found.echoed && (m.echo != echoAbsent || !answers)
		switch {
		case mayBeEcho && bytes.HasPrefix(rest, m.sent):
			found.echoed, found.echoStart = true, at
			at += len(m.sent)
		case mayBeEcho && bytes.HasPrefix(m.sent, rest) && (wait != expired || m.echo == echoPresent):
			return found
		case foreign > 0:
			at += foreign
		case answers:
			found.reply, found.start, found.end = f.pdu, at, at+f.size
			return found
		case state == whole:
			found.fault, found.final = wrong, false
			at += f.size
		case state == partial && wait == flowing && m.mayStartReply(rest):
			return found // its data could hold what looks like a shorter frame
		case state == damaged && (m.mode == ASCII || m.nearlyAnswers(f)):
			found.fault = ErrChecksum
			// On a link that echoes, the first damaged frame may be the echo.
			found.final = m.check(f) == nil && (found.echoed || m.echo != echoPresent)
			at++
		default:
			at++
		}
	}
	return found
}

// foreignRequestSize returns the size of another master's request at the start of data, or 0. Bytes that are
// also a valid reply to this client count as a request only if that master is known to send them.
func (m *matcher) foreignRequestSize(data []byte, answers bool) int {
	if answers && len(m.lookalikes) == 0 {
		return 0
	}

	heard := cutOverheard(m.mode, data)
	if heard.isRequest() && !answers || m.lookalikes[string(data[:heard.request.size])] {
		return heard.request.size
	}
	return 0
}

func (m *matcher) cutSerial(data []byte, wait inputState) (frame, frameState) {
	if m.mode == ASCII {
		return cutASCII(data, wait != flowing)
	}
	length := replyLength(data[1:], m.request.pdu)
	if length == lengthUnknown && !m.mayStartReply(data) {
		return frame{}, noise
	}
	return cutRTU(data, length, wait != flowing)
}

func (m *matcher) mayStartReply(data []byte) bool {
	return m.mode == ASCII ||
		data[0] == m.request.unit && (len(data) == 1 || data[1]&^exceptionFlag == m.request.pdu[0])
}

// nearlyAnswers tells a damaged reply from noise that happens to have the length of some frame.
func (m *matcher) nearlyAnswers(f frame) bool {
	return f.pdu[0]&^exceptionFlag == m.request.pdu[0] &&
		(f.unit == m.request.unit || len(f.pdu) == expectedLength(m.request.pdu))
}

func (m *matcher) check(f frame) error {
	if f.unit != m.request.unit {
		return mismatch(newError("cause.comes_from_unit", "it comes from unit {unit}", "unit", f.unit))
	}
	return checkReply(m.request.pdu, f.pdu)
}

// findTCP searches the bytes for a header with the request's transaction id.
func (m *matcher) findTCP(data []byte, wait inputState) (found matchResult) {
	for at := 0; at < len(data); {
		f, state := cutTCP(data[at:])
		ours := f.transaction == m.request.transaction
		if m.trimSpare(&f) && state == partial && wait != flowing {
			state, f.size = whole, len(data)-at // the spare bytes were counted but never sent
		}
		switch {
		case state == partial && wait == flowing && (ours || f.pdu == nil || m.fromUnit(f)):
			return found
		case state == damaged && ours:
			return matchResult{fault: mismatch(newError("cause.header_gives_impossible_length", "its header gives an impossible length")), final: true, desynced: true}
		case state == partial && ours:
			found.desynced = true
			return found
		case state == whole && (ours || m.anyTransaction && m.check(f) == nil):
			if found.fault = m.check(f); found.fault == nil {
				found.reply, found.start, found.end = f.pdu, at, at+f.size
			}
			found.final = true
			found.desynced = found.fault != nil && replyLength(f.pdu, m.request.pdu) != len(f.pdu)
			return found
		case state == whole && replyLength(f.pdu, m.request.pdu) == len(f.pdu), state == whole && m.fromUnit(f):
			found.strays++
			found.fault = m.strayFault(f)
			at += f.size
		default:
			at++
		}
	}
	return found
}

func (m *matcher) fromUnit(f frame) bool {
	return f.unit == m.request.unit && f.pdu[0]&^exceptionFlag == m.request.pdu[0]
}

// trimSpare drops the spare bytes that some devices count in the header's length. It reports whether the
// PDU itself is complete.
func (m *matcher) trimSpare(f *frame) bool {
	length := replyLength(f.pdu, m.request.pdu)
	if length <= 0 || length > len(f.pdu) || f.size-mbapSize-length > maxSpare {
		return false
	}
	f.pdu = f.pdu[:length]
	return true
}

func (m *matcher) strayFault(f frame) error {
	if err := m.check(f); err != nil {
		return err
	}
	habit := newError("cause.device_answers_late_or_does", "the device answers late or does not copy the id")
	switch f.transaction {
	case 0:
		habit = newError("cause.device_always_answers_with_id", "the device always answers with id 0")
	case bits.ReverseBytes16(m.request.transaction):
		habit = newError("cause.device_swaps_bytes_id", "the device swaps the bytes of the id")
	}
	return mismatch(fmt.Errorf("%w: %w; %w",
		newError("cause.has_transaction_id_not", "it has transaction id {got}, not {wanted}", "got", f.transaction, "wanted", m.request.transaction),
		habit,
		newError("cause.to_accept_any_id", "to accept any id, set ignore_transaction_id")))
}
