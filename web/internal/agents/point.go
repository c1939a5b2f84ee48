package agents

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// objectChoice is an object that someone wants as a point.
type objectChoice struct {
	Address string `json:"address" maxLength:"300"`
	OID     string `json:"oid" maxLength:"1500"`
	AsText  bool   `json:"as_text,omitempty" doc:"For a text that only looks like a number, such as a serial number."`
}

type objectPointAdded struct {
	Device string `json:"device" doc:"It is made if the bus had none at the address."`
	Key    string `json:"key"`
}

// pointForm is the type, scale and unit with which a point reads an SNMP object.
type pointForm struct {
	Type        devicedefs.Type // "" if no point can
	Scale, Unit string
}

// pointFor chooses a type that holds every value which the object can have.
func pointFor(value snmp.Value) pointForm {
	switch value.Type {
	case snmp.Integer:
		if _, err := strconv.ParseInt(value.Data, 10, 32); err != nil {
			return pointForm{Type: devicedefs.Int64}
		}
		return pointForm{Type: devicedefs.Int32}
	case snmp.Gauge, snmp.Counter32:
		return pointForm{Type: devicedefs.Uint32}
	case snmp.Counter64:
		return pointForm{Type: devicedefs.Uint64}
	case snmp.TimeTicks:
		return pointForm{Type: devicedefs.Uint32, Scale: "0.01", Unit: "s"}
	case snmp.Float, snmp.Double:
		return pointForm{Type: devicedefs.Float64}
	case snmp.OctetString:
		// With its unit, the point has no value instead of a wrong one if the agent changes from W to kW.
		if _, unit, isNumber := snmp.ParseNumber(value.Data); isNumber {
			return pointForm{Type: devicedefs.Float64, Unit: unit}
		}
		return pointForm{Type: devicedefs.String}
	case snmp.ObjectID, snmp.IPAddress:
		return pointForm{Type: devicedefs.String}
	default:
		return pointForm{}
	}
}

func (s *Server) addPointFromPage(w http.ResponseWriter, r *http.Request) error {
	view := readBrowserForm(r)
	choice := objectChoice{Address: view.request.Address, OID: r.PostFormValue("oid")}
	if oid := r.PostFormValue("text"); oid != "" {
		choice.OID, choice.AsText = oid, true
	}

	added, err := s.addPoint(r.Context(), view.bus, choice)
	if err != nil {
		return s.renderBrowser(w, r, view, err)
	}
	return s.Redirect(w, r, core.WithQuery(buses.Path(view.bus, buses.ObjectsTab), nil,
		"address", view.request.Address, "root", view.request.Root, "after", view.request.After, "added", added.Device+"."+added.Key))
}

// addPoint adds a point that cannot be written, and a device for it if the agent has none.
func (s *Server) addPoint(ctx context.Context, bus string, choice objectChoice) (objectPointAdded, error) {
	value, address, err := s.readObject(ctx, bus, choice)
	if err != nil {
		return objectPointAdded{}, err
	}

	form := pointFor(value)
	switch {
	case s.describer(address)(value).Secret:
		return objectPointAdded{}, core.Refusal(http.StatusForbidden, "agents.secret_object")
	case form.Type == "":
		return objectPointAdded{}, i18n.NewError("agents.no_value", "oid", value.OID)
	case choice.AsText && value.Type == snmp.OctetString:
		form = pointForm{Type: devicedefs.String}
	}

	device := s.deviceOn(bus, address)
	added := objectPointAdded{Device: s.deviceIDs().claim("agent"), Key: freeKey(device, value.OID)}
	if device != nil {
		added.Device = device.ID
	}

	entry := form.entry(added.Key, value.OID)
	return added, s.config.EditSite(ctx, "", func(draft *siteedit.Draft) error {
		if device == nil {
			draft.Site.Append(yamledit.Path{"devices"}, yamledit.Map(
				yamledit.Key("id", yamledit.Text(added.Device)), yamledit.Key("bus", yamledit.Text(bus)),
				yamledit.Key("address", yamledit.Text(address)), yamledit.Key("points", yamledit.List(entry))))
		} else {
			draft.Site.Append(yamledit.Path{"devices", device.ID, "points"}, entry)
		}
		return nil
	})
}

// readObject reads the object from the agent again, so that the point's type never depends on the caller's
// input.
func (s *Server) readObject(ctx context.Context, bus string, choice objectChoice) (value snmp.Value, address string, err error) {
	oid, isOID := snmp.ParseOID(choice.OID)
	if !isOID {
		return value, "", i18n.NewError("agents.bad_oid")
	}

	client, address, err := s.connect(bus, choice.Address)
	if err != nil {
		return value, "", err
	}
	defer client.Close()

	ctx, cancel := context.WithTimeout(ctx, walkTimeLimit)
	defer cancel()
	values, err := client.Get(ctx, oid)
	if err != nil {
		return value, "", agentError(ctx, address, err)
	}
	return values[0], address, nil
}

// freeKey names a point after the end of its OID. Reusing a key would change the device's point
// instead of adding one.
func freeKey(device *devicedefs.Device, oid string) string {
	const arcsKept = 4
	arcs := strings.Split(oid, ".")
	stem := "oid_" + strings.Join(arcs[max(0, len(arcs)-arcsKept):], "_")
	if device == nil {
		return stem
	}

	key := stem
	isTaken := func(point *devicedefs.Point) bool { return point.Key == key }
	for n := 2; slices.ContainsFunc(slices.Concat(device.Points, device.Profile.Points), isTaken); n++ {
		key = fmt.Sprintf("%s_%d", stem, n)
	}
	return key
}

func (f pointForm) entry(key, oid string) yamledit.Value {
	var scale yamledit.Value
	if f.Scale != "" {
		scale = yamledit.Word(f.Scale)
	}
	return yamledit.Map(
		yamledit.Key("key", yamledit.Text(key)), yamledit.Key("oid", yamledit.Text(oid)), yamledit.Key("type", yamledit.Text(string(f.Type))),
		yamledit.Key("scale", scale), yamledit.Key("unit", buses.GivenText(f.Unit)))
}
