package demo

import (
	"context"
	_ "embed"
	"fmt"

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

	markers := []board.Item{
		{Kind: board.Device, Target: "plc-1", X: 88, Y: 24},
		{Kind: board.Device, Target: "ups-1", X: 88, Y: 64},
		{Kind: board.Device, Target: "meter-1", X: 88, Y: 85},
	}
	for i, unit := range designs {
		markers = append(markers, board.Item{Kind: board.Device, Target: fmt.Sprintf("crac-%d", i+1), X: unit.x, Y: unit.y})
	}
	for i, probe := range racks {
		markers = append(markers, board.Item{Kind: board.Value, Target: "inlets." + rackKey(i), X: probe.x, Y: probe.y})
	}

	plan, err := shelf.Add(ctx, board.Board{Name: "Hall A", Shared: true, Layout: board.Plan, Items: markers})
	if err != nil {
		return err
	}
	return shelf.SetImage(ctx, plan.ID, planImage)
}
