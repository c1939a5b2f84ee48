package wire

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/modbus"
)

// rival is the master of the SecondMaster fault. Its reads have the unit, function and length of
// the client's, so that the replies to them can pass for the client's own.
type rival struct {
	running bool
	next    modbus.Request
	sent    []modbus.Request // those that have not reached the devices yet
}

// imitate bases the second master's next request on the client's read, one address further on, and starts that
// master if needed. It does nothing unless the SecondMaster fault is active.
func (t *tap) imitate(request modbus.Request) {
	if _, inForce := t.line.faults.standing(SecondMaster); !inForce {
		return
	}

	t.mu.Lock()
	defer t.mu.Unlock()
	if own := slices.IndexFunc(t.rival.sent, func(r modbus.Request) bool { return sameRequest(r, request) }); own >= 0 {
		t.rival.sent = t.rival.sent[own+1:]
		return
	}
	table, address, _, ok := request.Span()
	if !ok || request.Function != table.ReadFunction() {
		return
	}

	request.Data = slices.Clone(request.Data)
	binary.BigEndian.PutUint16(request.Data, address+1)
	t.rival.next = request
	if !t.rival.running {
		t.rival.running = true
		t.workers.Go(t.runRival)
	}
}

// runRival sends the rival's requests to the devices and to the client, until the fault ends.
func (t *tap) runRival() {
	for {
		period, inForce := t.line.faults.standing(SecondMaster)
		if !inForce || !timespec.Sleep(t.ctx, t.line.faults.between(period/2, period*3/2)) {
			break
		}

		t.mu.Lock()
		request, lineBusy := t.rival.next, t.replying
		if !lineBusy {
			t.rival.sent = append(t.rival.sent, request)
		}
		t.mu.Unlock()
		if lineBusy {
			continue
		}

		frame := requestFrame(t.line.config.Mode, request)
		t.line.faults.note(SecondMaster)
		if _, err := t.link.Write(frame); err != nil {
			break
		}
		select {
		case t.inbox <- frame:
		case <-t.ctx.Done():
		}
	}

	t.mu.Lock()
	defer t.mu.Unlock()
	t.rival = rival{}
}

func requestFrame(mode modbus.Mode, request modbus.Request) []byte {
	content := append([]byte{request.Unit, byte(request.Function)}, request.Data...)
	if mode == modbus.RTU {
		return withCRC(content)
	}

	var lrc byte
	for _, b := range content {
		lrc -= b
	}
	return fmt.Appendf(nil, ":%X%02X\r\n", content, lrc)
}
