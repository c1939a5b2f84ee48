package regmap

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
)

type jsonPoint struct {
	Key          string                    `json:"key"`
	Name         json.RawMessage           `json:"name"`
	Group        string                    `json:"group,omitempty"`
	Table        string                    `json:"table,omitempty"`
	Address      *uint16                   `json:"address,omitempty"`
	ServerIDByte *uint16                   `json:"server_id_byte,omitempty"`
	Type         devicedefs.Type           `json:"type"`
	Order        devicedefs.Order          `json:"order,omitempty"`
	Sign         string                    `json:"sign,omitempty"`
	Length       int                       `json:"length,omitempty"`
	Bit          *int                      `json:"bit,omitempty"`
	Bits         string                    `json:"bits,omitempty"`
	Scale        json.Number               `json:"scale"`
	Offset       json.Number               `json:"offset,omitempty"`
	Unit         string                    `json:"unit"`
	Min          json.Number               `json:"min,omitempty"`
	Max          json.Number               `json:"max,omitempty"`
	Writable     bool                      `json:"writable"`
	Secret       bool                      `json:"secret,omitempty"`
	Sentinels    map[string]string         `json:"sentinels,omitempty"`
	Labels       map[int64]json.RawMessage `json:"labels,omitempty"`
	Flags        map[int]json.RawMessage   `json:"flags,omitempty"`
}

// WriteJSON writes {"points": [...]}, a point to a line, with wire addresses.
func (p *Profile) WriteJSON(w io.Writer) error {
	lines := make([][]byte, len(p.Points))
	for i, point := range p.Points {
		line, err := json.Marshal(newJSONPoint(point))
		if err != nil {
			return err
		}
		lines[i] = line
	}
	_, err := fmt.Fprintf(w, "{\"points\": [\n  %s\n]}\n", bytes.Join(lines, []byte(",\n  ")))
	return err
}

func newJSONPoint(p *devicedefs.Point) jsonPoint {
	out := jsonPoint{
		Key: p.Key, Name: jsonText(p.Name), Group: p.Group, Type: p.Type, Order: p.Order, Length: p.Length, Unit: p.Unit,
		Scale: "1", Min: jsonNumber(p.Min), Max: jsonNumber(p.Max), Writable: p.Writable, Secret: p.Secret,
		Sentinels: map[string]string{}, Labels: map[int64]json.RawMessage{}, Flags: map[int]json.RawMessage{},
	}

	if p.InServerID {
		out.ServerIDByte = &p.Address
	} else {
		out.Table, out.Address = p.Table.String(), &p.Address
	}

	if p.SignMagnitude {
		out.Sign = "magnitude"
	}
	if p.Bits.Count == 1 {
		out.Bit = &p.Bits.First
	} else if p.Bits.Count > 1 {
		out.Bits = fmt.Sprintf("%d-%d", p.Bits.First, p.Bits.First+p.Bits.Count-1)
	}

	if p.Scale != (devicedefs.Decimal{}) {
		out.Scale = jsonNumber(&p.Scale)
	}
	if p.Offset != (devicedefs.Decimal{}) {
		out.Offset = jsonNumber(&p.Offset)
	}

	for pattern, quality := range p.Sentinels {
		number := fmt.Sprintf("0x%X", pattern)
		if p.Type == devicedefs.Int16 && !p.SignMagnitude {
			number = strconv.Itoa(int(int16(pattern)))
		}
		out.Sentinels[number] = quality.String()
	}

	for value, label := range p.Labels {
		out.Labels[value] = jsonText(label)
	}
	for bit, label := range p.Flags {
		out.Flags[bit] = jsonText(label)
	}
	return out
}

func jsonNumber(number *devicedefs.Decimal) json.Number {
	if number == nil {
		return ""
	}
	return json.Number(number.String())
}

func jsonText(t devicedefs.Text) json.RawMessage {
	encoded, _ := json.Marshal(t.En) // strings always encode
	if t.Zh != "" {
		encoded, _ = json.Marshal(t)
	}
	return encoded
}
