package modicon

import (
	"encoding/binary"
	"fmt"
	"strconv"
)

// Controller is a decoded answer to function 17.
type Controller struct {
	Family  Family
	Running bool
	// Details is the memory sizes and the status word of a 184/384, 584 or 984.
	Details []Field
	// StopCode is that of a 584 or 984, and StopReasons names its bits.
	StopCode    uint16
	StopReasons []string
}

// DecodeServerID reads what Client.ReportServerID returns. It reports false if the data has not the
// layout of a Modicon controller. Another maker's device can have that layout by chance.
func DecodeServerID(data []byte) (Controller, bool) {
	const runOn = 0xFF // a simulator may send 1
	if len(data) < 2 || familyNames[Family(data[0])] == "" || data[1] > 1 && data[1] != runOn {
		return Controller{}, false
	}

	controller := Controller{Family: Family(data[0]), Running: data[1] != 0}
	switch controller.Family {
	case Model384:
		if len(data) != 4 && len(data) != 74 {
			return Controller{}, false
		}
		controller.Details = details384(data)
	case Model584, Model984:
		if len(data) != 9 {
			return Controller{}, false
		}
		controller.Details = details584(controller.Family, data)
		controller.StopCode = binary.BigEndian.Uint16(data[7:])
		controller.StopReasons = faults584.of(controller.StopCode)
		if controller.Family == Model984 {
			controller.StopReasons = stopCode984.of(controller.StopCode)
		}
	case Micro84, Model484, Model884: // nothing more is documented
	}
	return controller, true
}

func details384(data []byte) []Field {
	status := binary.BigEndian.Uint16(data[2:])
	fields := []Field{
		{"status word", fmt.Sprintf("0x%04X", status)},
		{"model", [...]string{"184", "384", "unknown", "unknown"}[status>>2&3]},
		{"memory protect", choose(status, 1, "off", "on")},
	}

	if len(data) == 4 {
		return fields
	}
	number := func(offset int) string { return strconv.Itoa(int(binary.BigEndian.Uint16(data[offset:]))) }
	fields = append(fields, Field{"serial number", number(6)}, Field{"executive id", number(8)})
	if data[1] == 0 {
		return fields // the table that follows is valid only while the controller runs
	}

	return append(fields,
		Field{"output coils", number(10)},
		Field{"discrete inputs", number(16)},
		Field{"input registers", number(26)},
		Field{"output and holding registers", number(28)},
	)
}

func details584(family Family, data []byte) []Field {
	status := binary.BigEndian.Uint16(data[5:])
	fields := []Field{
		{"page 0 memory", fmt.Sprintf("%dK", 4*int(data[2]))},
		{"state RAM", fmt.Sprintf("%dK", data[3])},
		{"logic segments", strconv.Itoa(int(data[4]))},
		{"status word", fmt.Sprintf("0x%04X", status)},
		{"power", choose(status, 7, "off", "on")},
		// The bits for the run light, memory protect and the battery are inverted: 0 means on or good.
		{"run light", choose(status, 6, "on", "off")},
		{"memory protect", choose(status, 5, "on", "off")},
		{"battery", choose(status, 4, "good", "bad")},
		{"node size", choose(status, 8, "24 bits", "16 bits")},
		{"single sweep", choose(status, 9, "off", "on")},
		{"constant sweep", choose(status, 10, "off", "on")},
	}

	if family == Model984 {
		return append(fields, Field{"memory downsized", choose(status, 0, "no", "yes")})
	}
	return append(fields,
		Field{"port 1 set up", choose(status, 15, "no", "yes")},
		Field{"port 2 set up", choose(status, 14, "no", "yes")},
		Field{"port 1 address set", choose(status, 13, "no", "yes")},
		Field{"port 2 address set", choose(status, 12, "no", "yes")},
	)
}
