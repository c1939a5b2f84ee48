package rooms

import (
	"context"
	"math"
	"net/http"
	"slices"

	"github.com/danielgtaylor/huma/v2"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

type roomList struct {
	Rooms []roomJSON `json:"rooms" nullable:"false"`
}

type roomJSON struct {
	ID       string `json:"id"`
	Name     string `json:"name"`
	Location string `json:"location"`
	Listed   bool   `json:"listed" doc:"The site file lists the room, so its figures are points of a device with its id."`

	Cooling         roomCoolingJSON  `json:"cooling"`
	WarmestInlet    *roomInletJSON   `json:"warmest_inlet" doc:"Null unless every inlet probe has a good reading."`
	InletLimit      float64          `json:"inlet_limit" doc:"In °C."`
	InletTooWarm    bool             `json:"inlet_too_warm" doc:"Some inlet is known to be above the limit, even if another cannot be read."`
	Humidity        roomHumidityJSON `json:"humidity"`
	ITPowerKW       *float64         `json:"it_power_kw"`
	FacilityPowerKW *float64         `json:"facility_power_kw"`
	PUE             *float64         `json:"pue"`
	UPS             roomUPSJSON      `json:"ups"`
	Leak            *bool            `json:"leak"`
	Smoke           *bool            `json:"smoke"`
	Unread          []string         `json:"unread" nullable:"false" doc:"The points whose bad readings leave a figure open."`
}

type roomCoolingJSON struct {
	State       *string        `json:"state" enum:"redundant,no_spare,short"`
	Running     *int           `json:"running"`
	Available   *int           `json:"available"`
	Needed      *int           `json:"needed" doc:"In a room that counts in kW, the units that are needed if the largest fail."`
	Spare       *int           `json:"spare" doc:"Available less needed, so negative when the room is short."`
	RunningKW   *float64       `json:"running_kw"`
	AvailableKW *float64       `json:"available_kw"`
	NeededKW    *float64       `json:"needed_kw"`
	Units       []roomUnitJSON `json:"units" nullable:"false"`
}

type roomUnitJSON struct {
	ID         string  `json:"id"`
	State      string  `json:"state" enum:"running,standby,ready,stopped,maintenance,offline,pending,unknown"`
	CapacityKW float64 `json:"capacity_kw,omitempty"`
}

type roomInletJSON struct {
	_     struct{} `nullable:"true"`
	Point string   `json:"point"`
	Value float64  `json:"value"`
	Unit  string   `json:"unit"`
}

type roomHumidityJSON struct {
	Lowest  *float64 `json:"lowest" doc:"In %RH."`
	Highest *float64 `json:"highest" doc:"In %RH."`
}

type roomUPSJSON struct {
	State      *string  `json:"state" enum:"normal,on_bypass,on_battery,output_off" doc:"The worst of the room's UPSs."`
	RuntimeMin *float64 `json:"runtime_min" doc:"The shortest of the room's UPSs."`
}

func (s *server) addOperations() {
	const nulls = "A figure is null if the room has nothing that measures it, or if a bad reading leaves it open."
	tags := []string{"Rooms"}
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "list-rooms", Method: http.MethodGet, Path: listPath, Tags: tags,
		Summary: "List the rooms, with their cooling reserve, air and power", Description: nulls,
	}, s.listRooms)
	core.AddOperation(s.Server, auth.Viewer, huma.Operation{
		OperationID: "get-room", Method: http.MethodGet, Path: listPath + "/{id}", Tags: tags,
		Summary: "Read one room", Description: nulls, Errors: []int{http.StatusNotFound},
	}, s.getRoom)
}

func (s *server) listRooms(ctx context.Context, _ *struct{}) (*core.Answer[roomList], error) {
	list := roomList{Rooms: []roomJSON{}}
	for _, room := range s.visibleRooms(ctx) {
		list.Rooms = append(list.Rooms, describe(ctx, s.Rooms.Status(room)))
	}
	return &core.Answer[roomList]{Body: list}, nil
}

type roomInput struct {
	ID string `path:"id"`
}

func (s *server) getRoom(ctx context.Context, input *roomInput) (*core.Answer[roomJSON], error) {
	room, err := s.visibleRoom(ctx, input.ID)
	if err != nil {
		return nil, err
	}
	return &core.Answer[roomJSON]{Body: describe(ctx, s.Rooms.Status(room))}, nil
}

func describe(ctx context.Context, status rooms.Status) roomJSON {
	described := roomJSON{
		ID:              status.ID,
		Name:            ui.Local(ctx, status.Name),
		Location:        status.Location,
		Listed:          status.Listed(),
		Cooling:         describeCooling(status),
		InletLimit:      status.InletLimit,
		InletTooWarm:    status.TooWarm(),
		Humidity:        roomHumidityJSON{Lowest: numberOf(status.LowestHumidity), Highest: numberOf(status.HighestHumidity)},
		ITPowerKW:       numberOf(status.ITKW),
		FacilityPowerKW: numberOf(status.FacilityKW),
		PUE:             numberOf(status.PUE),
		UPS:             roomUPSJSON{State: orNull(string(status.UPS.State), status.UPS.State != ""), RuntimeMin: numberOf(status.UPS.Runtime)},
		Leak:            orNull(status.Wet.On(), status.Wet.Known()),
		Smoke:           orNull(status.Fire.On(), status.Fire.Known()),
		Unread:          []string{},
	}

	inlet := status.WarmestInlet()
	if inlet.Known() {
		described.WarmestInlet = &roomInletJSON{Point: inlet.At.ID(), Value: *numberOf(inlet), Unit: "°C"}
	}

	unread := slices.Concat(
		inlet.Unread, status.HighestHumidity.Unread, status.ITKW.Unread, status.FacilityKW.Unread,
		status.UPS.Battery.Unread, status.UPS.Runtime.Unread, status.Wet.Unread, status.Fire.Unread,
	)
	for _, point := range visiblePoints(ctx, unread) {
		described.Unread = append(described.Unread, point.ID())
	}
	slices.Sort(described.Unread)
	described.Unread = slices.Compact(described.Unread)
	return described
}

func describeCooling(status rooms.Status) roomCoolingJSON {
	count := func(key string) *int {
		figure := status.Figure(key)
		return orNull(int(figure.Value), figure.Known())
	}

	c := status.Cooling
	described := roomCoolingJSON{
		State:       orNull(string(c.State), c.State != ""),
		Running:     count(rooms.KeyRunning),
		Available:   count(rooms.KeyAvailable),
		Needed:      count(rooms.KeyNeeded),
		Spare:       count(rooms.KeySpare),
		RunningKW:   orNull(c.RunningKW, status.Need.InKW() && !c.RunningOpen),
		AvailableKW: numberOf(status.Figure(rooms.KeyAvailableKW)),
		NeededKW:    numberOf(c.Load),
		Units:       make([]roomUnitJSON, len(c.Units)),
	}
	for i, unit := range c.Units {
		described.Units[i] = roomUnitJSON{ID: unit.Device.ID, State: string(unit.State), CapacityKW: unit.Capacity}
	}
	return described
}

// numberOf rounds a figure to four decimals, which drops the noise of a quotient or a conversion.
func numberOf(figure rooms.Figure) *float64 {
	return orNull(math.Round(figure.Value*1e4)/1e4, figure.Known())
}

func orNull[T any](value T, known bool) *T {
	if !known {
		return nil
	}
	return &value
}
