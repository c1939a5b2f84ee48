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

// GivenText returns a value for the site file, and omits an empty text.
func GivenText(text string) (value yamledit.Value) {
	if text = strings.TrimSpace(text); text != "" {
		value = yamledit.Text(text)
	}
	return value
}

// GivenNumber returns a value for the site file, and omits 0.
func GivenNumber(number int) (value yamledit.Value) {
	if number != 0 {
		value = yamledit.Int(number)
	}
	return value
}

// ParseTable reads a table's name. An empty name means the holding registers.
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

// FreeDeviceID returns an unused device id such as haiwu-crac-3. It includes the bus's id if that is
// needed to make it unique.
func (s *Server) FreeDeviceID(stem, bus string, unit uint8) string {
	id := fmt.Sprintf("%s-%d", stem, unit)
	for slices.ContainsFunc(s.Site.Devices, func(device *devicedefs.Device) bool { return strings.EqualFold(device.ID, id) }) {
		id += "-" + bus
	}
	return id
}
