package explorer

import (
	"cmp"
	"fmt"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/modbus/commission"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
	"github.com/coilwatch/coilwatch/web/internal/buses"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const usualExploreCount = 16

// valueWidth lists the types of one size, and the byte orders that they can have.
type valueWidth struct {
	bits   int
	types  []devicedefs.Type
	orders []devicedefs.Order
}

var (
	wordOrders  = []devicedefs.Order{devicedefs.ABCD, devicedefs.CDAB, devicedefs.BADC, devicedefs.DCBA}
	valueWidths = []valueWidth{
		{16, []devicedefs.Type{devicedefs.Uint16, devicedefs.Int16, devicedefs.Float16, devicedefs.BCD16, devicedefs.String}, []devicedefs.Order{devicedefs.ABCD, devicedefs.BADC}},
		{32, []devicedefs.Type{devicedefs.Float32, devicedefs.Uint32, devicedefs.Int32, devicedefs.BCD32}, wordOrders},
		{48, []devicedefs.Type{devicedefs.Uint48, devicedefs.Int48}, wordOrders},
		{64, []devicedefs.Type{devicedefs.Float64, devicedefs.Uint64, devicedefs.Int64}, wordOrders},
	}
)

// explorerView is a range of addresses and what they hold.
type explorerView struct {
	bus            string
	unit           uint8
	table          modbus.Table
	address, count int

	device  *devicedefs.Device // the site's at that unit id, or nil
	cells   []commission.Cell
	added   string // the key of the point that has just been made
	mistake string
}

func (s *server) addExplorerRoutes() {
	s.buses.CommissionPage(http.MethodGet, buses.ListPath+"/{id}"+buses.ExplorerTab, s.showExplorer)
	s.buses.CommissionPage(http.MethodPost, buses.ListPath+"/{id}"+buses.ExplorerTab, s.addPointFromExplorer)
	s.buses.CommissionPage(http.MethodGet, buses.ListPath+"/{id}"+buses.DiagnosticsTab, s.showDiagnostics)
	s.buses.CommissionPage(http.MethodPost, buses.ListPath+"/{id}"+buses.DiagnosticsTab, s.confirmDiagnostic)
}

func (s *server) siteBus(id string) (poller.Bus, error) {
	bus, found := s.Site.Bus(id)
	if !found {
		return bus, core.Refusal(http.StatusNotFound, "bus.unknown", "id", id)
	}
	return bus, nil
}

// askedUnit returns the request's unit id, or else that of the bus's first device.
func (s *server) askedUnit(r *http.Request, bus string) (uint8, error) {
	first := 1
	if i := slices.IndexFunc(s.Site.Devices, func(device *devicedefs.Device) bool { return device.Bus == bus }); i >= 0 {
		first = int(s.Site.Devices[i].Unit)
	}
	unit, err := buses.WholeField(r, "unit", "explorer.unit", first, math.MaxUint8)
	return uint8(unit), err
}

// readExplorerForm reads the form. If it names no address, the device's first register is used.
func (s *server) readExplorerForm(r *http.Request, bus string) (view explorerView, err error) {
	view = explorerView{bus: bus, added: r.FormValue("added")}
	var mistakes [4]error
	view.unit, mistakes[0] = s.askedUnit(r, bus)
	table := r.FormValue("table")
	if view.device = s.DeviceAt(bus, view.unit); view.device != nil && table == "" {
		if points := view.device.Polled(); len(points) > 0 && !points[0].InServerID {
			table, view.address = points[0].Table.String(), int(points[0].Address)+view.device.AddressOffset
		}
	}

	view.table, mistakes[1] = buses.ParseTable(table)
	view.address, mistakes[2] = buses.WholeField(r, "address", "explorer.address", view.address, math.MaxUint16)
	view.count, mistakes[3] = buses.WholeField(r, "count", "explorer.count", usualExploreCount, commission.MaxCells)
	return view, cmp.Or(mistakes[:]...)
}

func (s *server) showExplorer(w http.ResponseWriter, r *http.Request) error {
	bus, err := s.siteBus(chi.URLParam(r, "id"))
	if err != nil {
		return err
	}

	view, err := s.readExplorerForm(r, bus.ID)
	if err == nil && r.Form.Has("address") {
		view.cells, err = s.Commission.Explore(r.Context(), bus.ID, view.unit, view.table, uint16(view.address), view.count)
	}

	status := http.StatusOK
	if err != nil {
		status, view.mistake = core.Describe(r.Context(), buses.CommissionError(err))
	}
	return s.buses.RenderBus(w, r, bus.ID, buses.ExplorerTab, status, s.explorerPage(view))
}

func (v explorerView) path(changes ...string) string {
	return core.WithQuery(buses.Path(v.bus, buses.ExplorerTab), nil, append([]string{
		"unit", strconv.Itoa(int(v.unit)), "table", v.table.String(), "address", strconv.Itoa(v.address), "count", strconv.Itoa(v.count),
	}, changes...)...)
}

// pointsAt returns the keys of the device's points that begin at a cell.
func (v explorerView) pointsAt(cell commission.Cell) string {
	var keys []string
	if v.device != nil {
		for _, point := range v.device.Polled() {
			if !point.InServerID && point.Table == v.table && int(point.Address)+v.device.AddressOffset == int(cell.Address) {
				keys = append(keys, point.Key)
			}
		}
	}
	return strings.Join(keys, ", ")
}

// reference returns an address as a Modicon reference, which counts from 1.
func (v explorerView) reference(cell commission.Cell) string {
	return fmt.Sprintf("%c%04d", " 0134"[v.table], int(cell.Address)+1)
}

// briefly formats very small and very large floats with an exponent. A wrong byte order produces them.
func briefly(value devicedefs.Value) string {
	number, _ := value.Float()
	isFloat := value.Encoding.Kind == devicedefs.KindFloat32 || value.Encoding.Kind == devicedefs.KindFloat64
	if size := math.Abs(number); isFloat && number != 0 && (size < 1e-4 || size >= 1e10) {
		return strconv.FormatFloat(number, 'e', 2, 64)
	}
	return value.String()
}

// legible reports whether registers that were decoded as text look like text.
func legible(value devicedefs.Value) bool {
	text := value.String()
	return text != "" && !strings.ContainsFunc(text, func(c rune) bool { return c < ' ' || c > '~' })
}
