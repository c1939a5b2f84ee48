package explorer

import (
	"context"
	"fmt"
	"net/http"
	"slices"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// exploredPoint is a value that someone wants as a point.
type exploredPoint struct {
	Table   string `json:"table" enum:"coil,discrete,input,holding"`
	Address uint16 `json:"address" doc:"On the wire."`
	Type    string `json:"type,omitempty" example:"float32"`
	Order   string `json:"order,omitempty" enum:"ABCD,CDAB,BADC,DCBA"`
}

type exploredPointAdded struct {
	Device string `json:"device" doc:"It is made if the unit was not in the site."`
	Key    string `json:"key"`
}

func (s *server) addPointFromExplorer(w http.ResponseWriter, r *http.Request) error {
	view, err := s.readExplorerForm(r, chi.URLParam(r, "id"))
	if err != nil {
		return err
	}

	point := exploredPoint{Table: view.table.String()}
	if _, err := fmt.Sscan(r.PostFormValue("point"), &point.Address, &point.Type, &point.Order); err != nil {
		return i18n.NewError("explorer.no_point")
	}

	added, err := s.addExploredPoint(r.Context(), view.bus, view.unit, point)
	if err != nil {
		return err
	}
	return s.Redirect(w, r, view.path("added", added.Key))
}

// addExploredPoint adds a point that cannot be written, and a device for it if the unit has none.
func (s *server) addExploredPoint(ctx context.Context, bus string, unit uint8, point exploredPoint) (exploredPointAdded, error) {
	if _, err := s.siteBus(bus); err != nil {
		return exploredPointAdded{}, err
	}

	table, err := buses.ParseTable(point.Table)
	if err != nil {
		return exploredPointAdded{}, err
	}

	layout := devicedefs.Point{Table: table, Address: point.Address, Type: devicedefs.Type(point.Type), Length: 1}
	if s.Commission.IsSecret(bus, unit, &layout) {
		return exploredPointAdded{}, core.Refusal(http.StatusForbidden, "explorer.secret_point")
	}

	added := exploredPointAdded{Device: s.buses.FreeDeviceID("unit", bus, unit), Key: fmt.Sprintf("%s_%d", table, point.Address)}
	device, address := s.DeviceAt(bus, unit), int(point.Address)
	if device != nil {
		added.Device, address = device.ID, address-device.AddressOffset
		// Add a number to a key that is in use. Reusing it would change the existing point instead of adding one.
		taken := func(point *devicedefs.Point) bool { return point.Key == added.Key }
		for n, stem := 2, added.Key; slices.ContainsFunc(slices.Concat(device.Points, device.Profile.Points), taken); n++ {
			added.Key = fmt.Sprintf("%s_%d", stem, n)
		}
	}

	entry := point.entry(added.Key, address, table)
	return added, s.config.EditSite(ctx, "", func(draft *siteedit.Draft) error {
		if device != nil {
			draft.Site.Append(yamledit.Path{"devices", device.ID, "points"}, entry)
			return nil
		}
		draft.Site.Append(yamledit.Path{"devices"}, yamledit.Map(
			yamledit.Key("id", yamledit.Text(added.Device)), yamledit.Key("bus", yamledit.Text(bus)),
			yamledit.Key("unit", yamledit.Int(int(unit))), yamledit.Key("points", yamledit.List(entry))))
		return nil
	})
}

// entry returns the point as the site file has it. It always states the byte order, because the device's
// profile may have another default.
func (p exploredPoint) entry(key string, address int, table modbus.Table) yamledit.Value {
	length := 0
	if table.HoldsBits() {
		p.Type, p.Order = "", ""
	} else if p.Type == string(devicedefs.String) {
		length = 1
	}
	return yamledit.Map(
		yamledit.Key("key", yamledit.Text(key)), yamledit.Key("table", yamledit.Text(table.String())), yamledit.Key("address", yamledit.Int(address)),
		yamledit.Key("type", buses.GivenText(p.Type)), yamledit.Key("order", buses.GivenText(p.Order)), yamledit.Key("length", buses.GivenNumber(length)))
}
