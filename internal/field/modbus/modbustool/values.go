package modbustool

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Values is the result of a read, or the values read back after a write.
type Values struct {
	Unit   uint8   `json:"unit"`
	Values []Value `json:"values"`
	Note   string  `json:"note,omitempty"`
}

// Value is the value at one address.
type Value struct {
	Key       string           `json:"key,omitempty"`
	Table     string           `json:"table"`
	Address   uint16           `json:"address"`
	Name      string           `json:"name,omitempty"` // of the address: a reference, or the profile's own
	Value     devicedefs.Value `json:"value"`
	Unit      string           `json:"unit,omitempty"`
	Label     string           `json:"label,omitempty"`
	Quality   string           `json:"quality"`
	Registers []uint16         `json:"registers,omitempty"`

	raw []uint16 // its registers, even if it is secret
}

func newValue(point *devicedefs.Point, file uint16, value devicedefs.Value, registers []uint16) Value {
	v := Value{
		Key: point.Key, Table: point.Table.String(), Address: point.Address, Name: point.AddressName, Value: value,
		Unit: point.Unit, Label: point.Label(value, devicedefs.English), Quality: value.Quality.String(), raw: registers,
	}

	switch {
	case file != 0:
		v.Table = fmt.Sprintf("file %d", file)
	case point.InServerID:
		v.Table = "server id"
	case v.Name == "":
		v.Name = reference(point)
	}

	if !point.Secret && !point.Table.HoldsBits() {
		v.Registers = registers
	}
	return v
}

// reference returns the Modicon reference of a point: the table's digit, and the address from 1.
func reference(point *devicedefs.Point) string {
	return fmt.Sprintf("%c%04d", " 0134"[point.Table], int(point.Address)+1)
}

// Rows implements Report. It leaves out the columns that are empty.
func (v Values) Rows() [][]string {
	rows := [][]string{{"KEY", "TABLE", "ADDRESS", "REF", "VALUE", "HEX", "NOTE"}}
	for _, value := range v.Values {
		shown, note := strings.TrimSpace(printable(value.Value.String())+" "+value.Unit), value.Label
		if !value.Value.Known() {
			shown = "-"
		}
		if value.Value.Quality != devicedefs.Good {
			note = value.Quality
		} else if value.Value.Hidden {
			note = "secret"
		}
		hex := strings.Trim(fmt.Sprintf("%04X", value.Registers), "[]")
		rows = append(rows, []string{value.Key, value.Table, strconv.Itoa(int(value.Address)), value.Name, shown, hex, note})
	}

	for column := range slices.Backward(rows[0]) {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			for i := range rows {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
	}

	if len(v.Values) == 0 {
		rows = nil
	}
	if v.Note != "" {
		rows = append(rows, []string{v.Note})
	}
	return rows
}
