package commission

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math/bits"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/modbus"
)

// valuesShown is how many values of a reply are spelt out.
const valuesShown = 8

// Frame is some bytes that crossed a bus, and what they mean.
type Frame struct {
	Time      time.Time
	Direction modbus.Direction
	Unit      *uint8 // nil if the bytes are no frame, or are withheld
	Meaning   string
	Bytes     string        // in hex, or as quoted text in ASCII mode; empty if they are withheld
	After     time.Duration // for a reply, since its request
}

// Frames returns the last frames of a bus, at most limit, the oldest first.
func (s *Service) Frames(bus string, limit int, language devicedefs.Language) []Frame {
	events := s.poller.Trace(bus)
	frames, echoes := []Frame{}, s.linkStats(bus).Echo
	var request modbus.TraceEvent
	for i, event := range events {
		if event.Direction == modbus.Sent {
			request = event
		}
		if i >= len(events)-limit {
			frames = append(frames, decodeFrame(event, request, echoes, language))
		}
	}
	return frames
}

func decodeFrame(event, request modbus.TraceEvent, echoes bool, language devicedefs.Language) Frame {
	frame := Frame{Time: event.Time, Direction: event.Direction}
	if event.Direction == modbus.Received && !request.Time.IsZero() {
		frame.After = event.Time.Sub(request.Time)
	}

	say := func(id string, arguments ...string) string { return i18n.In(language, id, arguments...) }
	length := strconv.Itoa(event.Length)
	if event.Bytes == nil {
		frame.Meaning = say("trace.withheld", "bytes", length)
		if echoes && event.Direction == modbus.Discarded && event.Length == request.Length {
			frame.Meaning = say("trace.echo")
		}
		return frame
	}

	frame.Bytes = strings.TrimSpace(strings.TrimPrefix(event.String(), string(event.Direction)))
	body := frameBody(event)
	switch {
	case event.Direction == modbus.Discarded && bytes.Equal(event.Bytes, request.Bytes):
		frame.Meaning = say("trace.echo")
	case event.Direction == modbus.Discarded || len(body) < 2:
		frame.Meaning = say("trace.unusable", "bytes", length)
	default:
		frame.Unit = &body[0]
		frame.Meaning = meaning(body[1], body[2:], event.Direction == modbus.Sent, language)
	}
	return frame
}

// frameBody returns the unit id and the PDU of a sound frame.
func frameBody(event modbus.TraceEvent) []byte {
	const mbapHeader, crc, lrc = 6, 2, 1
	data := event.Bytes
	switch event.Mode {
	case modbus.TCP:
		return data[min(mbapHeader, len(data)):]
	case modbus.ASCII:
		digits, _, _ := bytes.Cut(data[min(1, len(data)):], []byte("\r"))
		data, _ = hex.AppendDecode(nil, digits) // what is not hex ends the frame
		return data[:max(0, len(data)-lrc)]
	default:
		return data[:max(0, len(data)-crc)]
	}
}

// The register table of each function whose request starts with an address and one more word.
var functionTables = map[modbus.Function]modbus.Table{
	modbus.FuncReadCoils: modbus.Coils, modbus.FuncReadDiscreteInputs: modbus.DiscreteInputs,
	modbus.FuncReadHoldingRegisters: modbus.HoldingRegisters, modbus.FuncReadInputRegisters: modbus.InputRegisters,
	modbus.FuncWriteCoil: modbus.Coils, modbus.FuncWriteCoils: modbus.Coils,
	modbus.FuncWriteRegister: modbus.HoldingRegisters, modbus.FuncWriteRegisters: modbus.HoldingRegisters,
}

// meaning describes a request or a reply in the reader's language.
func meaning(code byte, data []byte, isRequest bool, language devicedefs.Language) string {
	say := func(id string, arguments ...string) string { return i18n.In(language, id, arguments...) }
	const exceptionFlag = 0x80
	function := modbus.Function(code)
	table, known := functionTables[function]
	isRead := known && function == table.ReadFunction()
	switch {
	case code&exceptionFlag != 0 && len(data) > 0:
		return say("trace.exception", "cause", modbus.Exception(data[0]).Error())
	case isRead && !isRequest && len(data) > 0:
		return say("trace.values", "values", formatValues(table, data[1:]))
	case !known || len(data) < 4:
		return i18n.Term(language, function.String())
	case !isRequest:
		return say("trace.written")
	}

	first, word := int(binary.BigEndian.Uint16(data)), int(binary.BigEndian.Uint16(data[2:]))
	tableName := say("explorer.table_" + table.String())
	switch {
	case isRead:
		return say("trace.read", "table", tableName, "addresses", Addresses(first, word))
	case function == modbus.FuncWriteCoil:
		return say("trace.write", "table", tableName, "addresses", Addresses(first, 1), "values", strconv.Itoa(min(1, word)))
	case function == modbus.FuncWriteRegister:
		return say("trace.write", "table", tableName, "addresses", Addresses(first, 1), "values", strconv.Itoa(word))
	default:
		return say("trace.write", "table", tableName, "addresses", Addresses(first, word), "values", formatValues(table, data[min(5, len(data)):]))
	}
}

// Addresses gives a run of addresses as in "8000–8026".
func Addresses(first, count int) string {
	if count == 1 {
		return strconv.Itoa(first)
	}
	return fmt.Sprintf("%d–%d", first, first+count-1)
}

// formatValues formats the first few registers of a reply, or its bits in address order.
func formatValues(table modbus.Table, data []byte) string {
	var values []string
	for len(data) > 0 && len(values) < valuesShown {
		if table.HoldsBits() || len(data) == 1 {
			values, data = append(values, fmt.Sprintf("%08b", bits.Reverse8(data[0]))), data[1:]
		} else {
			values, data = append(values, strconv.Itoa(int(binary.BigEndian.Uint16(data)))), data[2:]
		}
	}
	if len(data) > 0 {
		values = append(values, "…")
	}
	return strings.Join(values, " ")
}
