package modbustool

import (
	"cmp"
	"context"
	"encoding/hex"
	"fmt"
	"strings"

	"github.com/coilwatch/coilwatch/modbus"
)

// Raw sends a function, given in decimal or after 0x, with data in hex.
func (d Device) Raw(ctx context.Context, function, data string) (Facts, error) {
	code, err := parseNumber("the function", function, 1, 127)
	if err != nil {
		return nil, err
	}

	request, err := parseHex(data)
	if err != nil {
		return nil, err
	}

	reply, err := d.Client.Raw(ctx, d.Unit, modbus.Function(code), request, d.gap())
	if err != nil {
		return nil, err
	}

	var facts Facts
	facts.number("unit", uint16(d.Unit))
	facts.number("function", uint16(code))
	facts = append(facts, fact{"data", []string{cmp.Or(spacedHex(reply), "none")}, jsonOf(spacedHex(reply))})
	return facts, nil
}

// parseHex reads bytes as people paste them: "00 6B", "006B", "0x00, 0x6B" or "00:6b".
func parseHex(text string) (data []byte, err error) {
	for group := range strings.FieldsSeq(strings.NewReplacer(",", " ", ":", " ", "-", " ").Replace(text)) {
		if data, err = hex.AppendDecode(data, []byte(strings.TrimPrefix(strings.ToLower(group), "0x"))); err != nil {
			return nil, fmt.Errorf("%q is not bytes in hex: give two digits for each, as in 00 6B", group)
		}
	}
	return data, nil
}
