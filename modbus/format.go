package modbus

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// Parity is the letter of a serial format.
type Parity byte

// The parities.
const (
	NoParity    Parity = 'N'
	EvenParity  Parity = 'E'
	OddParity   Parity = 'O'
	MarkParity  Parity = 'M'
	SpaceParity Parity = 'S'
)

// Format is the shape of a character on a serial line.
type Format struct {
	DataBits int // 8, or 7 for ASCII
	Parity   Parity
	StopBits int // 1 or 2
}

var errFormatAdvice = newError("cause.format_advice", "give 7 or 8 data bits, parity N, E, O, M or S, and 1 or 2 stop bits, as in 8N2")

// ParseFormat reads a format such as "8N2" or "7-e-1".
func ParseFormat(text string) (Format, error) {
	short := strings.ToUpper(strings.NewReplacer("-", "", ",", "", " ", "").Replace(text))
	if len(short) == 3 {
		format := Format{DataBits: int(short[0] - '0'), Parity: Parity(short[1]), StopBits: int(short[2] - '0')}
		if format.valid() {
			return format, nil
		}
	}
	return Format{}, fmt.Errorf("%w: %w",
		newError("cause.unknown_serial_format", "unknown serial format {format}", "format", strconv.Quote(text)), errFormatAdvice)
}

// String returns the format as in "8N2".
func (f Format) String() string { return fmt.Sprintf("%d%c%d", f.DataBits, f.Parity, f.StopBits) }

func (f Format) valid() bool {
	return (f.DataBits == 7 || f.DataBits == 8) && (f.StopBits == 1 || f.StopBits == 2) &&
		strings.ContainsRune("NEOMS", rune(f.Parity))
}

// Duration returns how long that many characters take at a baud rate, or zero if the rate is zero.
// The zero Format counts as 8N1.
func (f Format) Duration(characters, baud int) time.Duration {
	if baud <= 0 {
		return 0
	}
	bits := 10
	if f != (Format{}) {
		bits = 1 + f.DataBits + f.StopBits
		if f.Parity != NoParity {
			bits++
		}
	}
	return time.Duration(characters) * time.Duration(bits) * time.Second / time.Duration(baud)
}
