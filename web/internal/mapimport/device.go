package mapimport

import (
	"cmp"
	"context"
	"net/http"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// importTarget says how to reach the Modbus unit that a map describes.
type importTarget struct {
	Bus  string `json:"bus" doc:"A bus of the site. With serial or address, the id for the new bus, or an empty text for any."`
	Unit uint8  `json:"unit"`

	Serial  string `json:"serial,omitempty" maxLength:"500" doc:"The port of a bus that is added with the device."`
	Address string `json:"address,omitempty" maxLength:"500" doc:"The host:port of a bus that is added with the device."`
	Mode    string `json:"mode,omitempty" enum:"rtu,ascii,tcp" doc:"By default rtu on a port, and tcp at an address."`
	Baud    int    `json:"baud,omitempty" doc:"9600 by default."`
	Format  string `json:"format,omitempty" doc:"8N2 by default."`
}

// newDevice is a device to add with the profile. One without an id is not added.
type newDevice struct {
	id, name, location string
	target             importTarget
}

// line returns the bus that a target names, or else a new serial or network link. If one of the site's buses
// already uses that link, it returns that bus.
func (s *server) line(target importTarget) (commission.Target, error) {
	if target.Serial+target.Address == "" {
		if target.Bus == "" && len(s.Site.Buses) == 0 {
			return commission.Target{}, i18n.NewError("import.no_link")
		}
		return commission.Target{Bus: target.Bus}, nil
	}

	link, err := buses.Link{Serial: target.Serial, Address: target.Address, Mode: target.Mode, Format: target.Format, Baud: target.Baud}.Config()
	if err == nil {
		err = link.Validate()
	}
	if err != nil {
		return commission.Target{}, i18n.NewError("scan.bad_link", "cause", err.Error())
	}

	if bus, found := s.Site.BusAt(link); found {
		return commission.Target{Bus: bus.ID}, nil
	}
	return commission.Target{Link: link}, nil
}

// checkOneUnit refuses a map of several unit ids, whose registers would otherwise all be read from one unit.
func (m *mapImport) checkOneUnit(d draft) error {
	if len(m.UnitIDs) > 1 && d.said[topic{setting: regmap.UnitID}] == "" {
		return i18n.NewError("import.choose_unit", "ids", strings.Join(m.UnitIDs, ", "))
	}
	return nil
}

// saveImport saves the profile, the device and its bus in one change of the site. The device is never writable:
// the user must allow that separately.
func (s *server) saveImport(ctx context.Context, work *mapImport, device newDevice) error {
	if len(work.Questions) > 0 {
		return core.Refusal(http.StatusUnprocessableEntity, "import.unanswered")
	}

	return s.config.EditSite(ctx, work.revision, func(d *siteedit.Draft) error {
		if device.id == "" {
			return d.PutProfile(work.profileID, work.file)
		}

		line, err := s.line(device.target)
		if err != nil {
			return err
		}
		if line.Link.Serial+line.Link.Address != "" {
			line.Bus = cmp.Or(device.target.Bus, buses.FreeID(s.Site))
			d.AddBus(buses.Entry(line.Bus, line.Link))
		}

		d.Site.Append(yamledit.Path{"devices"}, yamledit.Map(
			yamledit.Key("id", yamledit.Text(device.id)), yamledit.Key("name", buses.GivenText(device.name)),
			yamledit.Key("location", buses.GivenText(device.location)), yamledit.Key("profile", yamledit.Text(work.profileID)),
			yamledit.Key("bus", buses.GivenText(line.Bus)), yamledit.Key("unit", yamledit.Int(int(device.target.Unit)))))
		return d.PutProfile(work.profileID, work.file)
	})
}
