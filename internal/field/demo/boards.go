package demo

import (
	"context"
	_ "embed"

	"github.com/coilwatch/coilwatch/internal/storage/board"
)

//go:embed plan.svg
var planImage []byte

// AddBoards gives the context's principal a shared dashboard and a floor plan of the hall.
func AddBoards(ctx context.Context, shelf *board.Shelf) error {
	_, err := shelf.Add(ctx, board.Board{Name: "Cooling", Shared: true, Layout: board.Dashboard, Items: []board.Item{
		{Kind: board.Bar, Target: "crac-1.return_temp"},
		{Kind: board.Bar, Target: "plc-1.tank_level"},
		{Kind: board.Value, Target: "meter-1.total_power"},
		{Kind: board.Setpoint, Target: "crac-1.return_temp_setpoint"},
		{Kind: board.Trend, Target: "crac-[14].return_temp", Wide: true},
		{Kind: board.Device, Target: "crac-4"},
		{Kind: board.Alarms},
	}})
	if err != nil {
		return err
	}

	plan, err := shelf.Add(ctx, board.Board{Name: "Hall A", Shared: true, Layout: board.Plan, Items: []board.Item{
		{Kind: board.Device, Target: "crac-1", X: 15, Y: 11},
		{Kind: board.Device, Target: "crac-2", X: 39, Y: 11},
		{Kind: board.Device, Target: "crac-3", X: 63, Y: 11},
		{Kind: board.Device, Target: "crac-4", X: 15, Y: 89},
		{Kind: board.Device, Target: "crac-5", X: 39, Y: 89},
		{Kind: board.Device, Target: "crac-6", X: 63, Y: 89},
		{Kind: board.Value, Target: "inlets.rack1_temp", X: 22, Y: 45},
		{Kind: board.Value, Target: "inlets.rack2_temp", X: 56, Y: 45},
		{Kind: board.Value, Target: "inlets.rack3_temp", X: 22, Y: 55},
		{Kind: board.Value, Target: "inlets.rack4_temp", X: 56, Y: 55},
		{Kind: board.Device, Target: "plc-1", X: 88, Y: 28},
		{Kind: board.Device, Target: "meter-1", X: 88, Y: 72},
	}})
	if err != nil {
		return err
	}
	return shelf.SetImage(ctx, plan.ID, planImage)
}
