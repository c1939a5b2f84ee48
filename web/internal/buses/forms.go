package buses

import (
	"cmp"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
)

// GivenText leaves an empty text out of the file.
func GivenText(text string) (value yamledit.Value) {
	if text = strings.TrimSpace(text); text != "" {
		value = yamledit.Text(text)
	}
	return value
}

// GivenNumber leaves 0 out of the file.
func GivenNumber(number int) (value yamledit.Value) {
	if number != 0 {
		value = yamledit.Int(number)
	}
	return value
}

// ParseTable takes no name for the holding registers.
func ParseTable(name string) (modbus.Table, error) {
	table, err := modbus.ParseTable(cmp.Or(name, "holding"))
	if err != nil {
		return table, i18n.NewError("explorer.invalid", "cause", err.Error())
	}
	return table, nil
}

// WholeField reads a number from 0 to most, in decimal or after 0x in hexadecimal.
func WholeField(r *http.Request, name, label string, fallback, most int) (int, error) {
	text := strings.TrimSpace(r.FormValue(name))
	if text == "" {
		return fallback, nil
	}
	number, negative, ok := yamlfile.ParseWhole(text)
	if !ok || negative || number > uint64(most) {
		return fallback, i18n.NewError("explorer.bad_number", "field", i18n.T(r.Context(), label), "most", strconv.Itoa(most))
	}
	return int(number), nil
}

// FreeDeviceID returns one such as haiwu-crac-3, with the bus's id in it if that is needed.
func (s *Server) FreeDeviceID(stem, bus string, unit uint8) string {
	id := fmt.Sprintf("%s-%d", stem, unit)
	for slices.ContainsFunc(s.Site.Devices, func(device *devicedefs.Device) bool { return strings.EqualFold(device.ID, id) }) {
		id += "-" + bus
	}
	return id
}
