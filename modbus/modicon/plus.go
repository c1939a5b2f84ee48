package modicon

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/modbus"
)

var (
	nodeTypes = map[uint16]string{0: "unknown", 1: "controller", 2: "Modbus bridge", 3: "host computer", 4: "bridge plus", 5: "peer I/O"}
	macStates = map[uint16]string{
		0: "powering up", 1: "monitoring offline", 2: "duplicate offline", 3: "idle", 4: "using the token", 5: "work response",
		6: "passing the token", 7: "soliciting a response", 8: "checking the pass", 9: "claiming the token", 10: "claim response",
	}
	peerStates = map[uint16]string{0: "monitoring the link", 32: "normal", 64: "never gets the token", 96: "sole station", 128: "duplicate station"}
)

// pathMaps names the low and the high byte of words 7 to 12, each a bit for each of eight paths.
var pathMaps = [][2]string{
	{"data master failed while holding the token", "program master failed while holding the token"},
	{"data master token owners", "program master token owners"},
	{"data slave token owners", "program slave token owners"},
	{"", "data slave command transfer requests"},
	{"program master response transfer requests", "program slave command transfer requests"},
	{"program master connections", "program slave automatic logouts"},
}

// byteCounters names the low and the high byte of words 13 to 22.
var byteCounters = [][2]string{
	{"pretransmit deferral errors", "receive buffer overruns"},
	{"repeated commands received", "frame size errors"},
	{"receiver collision aborts", "receiver alignment errors"},
	{"receiver CRC errors", "bad packet lengths"},
	{"bad link addresses", "transmit buffer underruns"},
	{"bad internal packet lengths", "bad MAC function codes"},
	{"communication retries", "communication failures"},
	{"good packets received", "no-response errors"},
	{"exception responses received", "unexpected paths"},
	{"unexpected responses", "forgotten transactions"},
}

// DecodePlusStatistics names the answer to function 08, sub-function 21.
func DecodePlusStatistics(words modbus.PlusStatistics) []Field {
	named := func(names map[uint16]string, value uint16) string { return cmp.Or(names[value], decimal(value)) }
	fields := []Field{
		{"node type", named(nodeTypes, words[0])},
		{"software version", fmt.Sprintf("%03X", words[1]&0x0FFF)},
		{"network address", decimal(words[2])},
		{"MAC state", named(macStates, words[3])},
		{"peer status", named(peerStates, words[4])},
		{"token passes", decimal(words[5])},
		{"token rotation time", decimal(words[6]) + " ms"},
	}

	for i, word := range words[7:13] {
		for half, name := range pathMaps[i] {
			if name != "" {
				fields = append(fields, Field{name, members(uint16(halves(word)[half]))})
			}
		}
	}

	for i, word := range words[13:23] {
		names := byteCounters[i]
		if 13+i == 15 && words[1]>>15 == 1 {
			names = [2]string{"cable A errors", "cable B errors"}
		}
		for half, count := range halves(word) {
			fields = append(fields, Field{names[half], decimal(uint16(count))})
		}
	}

	return append(fields,
		Field{"active stations", members(words[23:27]...)},
		Field{"token stations", members(words[27:31]...)},
		Field{"stations with global data", members(words[31:35]...)},
		Field{"receive buffers in use", members(words[35], words[36], words[37]&0xFF)},
		Field{"station management commands", decimal(words[37] >> 8)},
		Field{"commands on data master paths 1-8", counts(words[38:42])},
		Field{"commands on data slave paths 41-48", counts(words[42:46])},
		Field{"commands on program master paths 81-88", counts(words[46:50])},
		Field{"commands on program slave paths C1-C8", counts(words[50:54])},
	)
}

func decimal(value uint16) string { return strconv.Itoa(int(value)) }

// halves returns the low byte first, which is the order in which the statistics count.
func halves(word uint16) [2]byte { return [2]byte{byte(word), byte(word >> 8)} }

// members lists the set bits of a bit map, counted from 1.
func members(words ...uint16) string {
	var numbers []string
	for bit := range 16 * len(words) {
		if words[bit/16]>>(bit%16)&1 == 1 {
			numbers = append(numbers, strconv.Itoa(bit+1))
		}
	}
	return cmp.Or(strings.Join(numbers, " "), "none")
}

func counts(words []uint16) string {
	var numbers []string
	for _, word := range words {
		numbers = append(numbers, decimal(word&0xFF), decimal(word>>8))
	}
	return strings.Join(numbers, " ")
}
