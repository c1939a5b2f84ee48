package guide

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbustool"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	allUnits = "1-247"

	shortestScanWait, longestScanWait = 10 * time.Millisecond, 10 * time.Second
)

// scanForm is a request for a scan, from the guide or through the API.
type scanForm struct {
	Bus     string `json:"bus,omitempty" doc:"A bus of the site. Give this, serial or address."`
	Serial  string `json:"serial,omitempty" maxLength:"500"`
	Address string `json:"address,omitempty" maxLength:"500" doc:"One gateway, as host:port."`
	Mode    string `json:"mode,omitempty" enum:"rtu,ascii,tcp" doc:"By default rtu on a port, and whichever of tcp and rtu answers at an address."`
	Baud    int    `json:"baud,omitempty" doc:"9600 by default."`
	Format  string `json:"format,omitempty" doc:"8N2 by default."`
	Sweep   bool   `json:"sweep,omitempty" doc:"Try the other usual baud rates and formats too. Not on a bus of the site."`

	Units        string `json:"units,omitempty" maxLength:"1000" doc:"1-247 by default." example:"1-10,17"`
	Timeout      string `json:"timeout,omitempty" doc:"The wait for each unit, from 10ms to 10s."`
	ProbeTable   string `json:"probe_table,omitempty" enum:"coil,discrete,input,holding" doc:"Holding by default."`
	ProbeAddress uint16 `json:"probe_address,omitempty" doc:"For devices that ignore a read of an address that they lack."`
}

// guideView is the guide's forms, as they were last filled in.
type guideView struct {
	form    scanForm
	ports   []commission.Port
	mistake string
}

func (s *server) addGuideRoutes() {
	s.buses.CommissionPage(http.MethodGet, buses.GuidePath, func(w http.ResponseWriter, r *http.Request) error {
		return s.renderGuide(w, r, scanForm{Bus: r.FormValue("bus")}, nil)
	})
	s.buses.CommissionPage(http.MethodPost, buses.GuidePath+"/scan", func(w http.ResponseWriter, r *http.Request) error {
		form, err := readScanForm(r)
		if err == nil {
			err = s.startScan(r.Context(), form)
		}
		if err != nil {
			return s.renderGuide(w, r, form, buses.CommissionError(err))
		}
		return s.Redirect(w, r, buses.GuidePath)
	})
	s.buses.CommissionPage(http.MethodPost, buses.GuidePath+"/cancel", func(w http.ResponseWriter, r *http.Request) error {
		s.Commission.CancelScan()
		return s.Redirect(w, r, buses.GuidePath)
	})
	s.buses.CommissionPage(http.MethodPost, buses.GuidePath+"/add", s.addFromGuide)
	s.AddFragment("scan", func(ctx context.Context, _ string) (core.Fragment, error) {
		return core.Fragment{Version: s.Commission.ScanVersion, Pause: 200 * time.Millisecond, Content: func(context.Context) (templ.Component, error) {
			if scan, found := s.latestScan(); found {
				return s.scanResults(scan), nil
			}
			return templ.NopComponent, nil
		}}, buses.MayCommission(ctx)
	})
}

func (s *server) renderGuide(w http.ResponseWriter, r *http.Request, form scanForm, err error) error {
	view, status := guideView{form: form, ports: commission.Ports()}, http.StatusOK
	if err != nil {
		status, view.mistake = core.Describe(r.Context(), err)
	}
	return s.Render(w, r, core.Page{Title: i18n.T(r.Context(), "guide.title"), Section: buses.ListPath, Status: status, Body: s.guidePage(view)})
}

func readScanForm(r *http.Request) (scanForm, error) {
	value := func(name string) string { return strings.TrimSpace(r.PostFormValue(name)) }
	form := scanForm{
		Bus: value("bus"), Serial: cmp.Or(value("serial"), value("port")), Address: value("address"), Mode: value("mode"), Format: value("format"),
		Sweep: value("sweep") != "", Units: value("units"), Timeout: value("timeout"), ProbeTable: value("probe_table"),
	}
	var err error
	if form.Baud, err = buses.WholeField(r, "baud", "guide.baud", 0, 1<<31-1); err != nil {
		return form, err
	}
	address, err := buses.WholeField(r, "probe_address", "guide.probe_address", 0, 1<<16-1)
	form.ProbeAddress = uint16(address)
	return form, err
}

func (s *server) startScan(ctx context.Context, form scanForm) error {
	request := commission.ScanRequest{Target: commission.Target{Bus: form.Bus}, Address: form.ProbeAddress, Sweep: form.Sweep}
	var err error
	if request.Units, err = modbustool.ParseUnits(cmp.Or(form.Units, allUnits)); err != nil {
		return i18n.NewError("scan.bad_units")
	}
	if request.Table, err = buses.ParseTable(form.ProbeTable); err != nil {
		return err
	}

	if form.Timeout != "" {
		if request.Timeout, err = timespec.ParseDuration(form.Timeout); err != nil || request.Timeout < shortestScanWait || request.Timeout > longestScanWait {
			return i18n.NewError("scan.bad_timeout")
		}
	}

	if (form.Bus == "") == (form.Serial+form.Address == "") {
		return i18n.NewError("scan.no_target")
	}
	if form.Bus == "" {
		link := buses.Link{Serial: form.Serial, Address: form.Address, Mode: form.Mode, Format: form.Format, Baud: form.Baud}
		if request.Link, err = link.Config(); err != nil {
			return i18n.NewError("scan.bad_link", "cause", err.Error())
		}
	}

	if form.Address != "" {
		request.Sweep = form.Mode == ""
	}
	return s.Commission.StartScan(ctx, request)
}

// latestScan returns the latest scan, updated for the bus and the units that have been added to the site
// since.
func (s *server) latestScan() (commission.Scan, bool) {
	scan, found := s.Commission.Scan()
	if bus, added := s.Site.BusAt(scan.Link); found && added && scan.Bus == "" {
		scan.Bus, scan.Link = bus.ID, modbus.Config{}
	}
	for i, finding := range scan.Units {
		if device := s.DeviceAt(scan.Bus, finding.Unit); device != nil {
			scan.Units[i] = commission.Finding{Unit: finding.Unit, Device: device.ID}
		}
	}
	return scan, found
}

func (s *server) scanWiring(scan commission.Scan) string {
	if bus, found := s.Site.Bus(scan.Bus); found {
		return bus.ID + " · " + s.buses.Wiring(bus.ID)
	}
	return cmp.Or(scan.Bus, buses.WiringWords(scan.Link.Serial+scan.Link.Address, scan.Link))
}

func (v guideView) listsPort() bool {
	return slices.ContainsFunc(v.ports, func(port commission.Port) bool { return port.Path == v.form.Serial })
}
