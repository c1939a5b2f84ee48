package poller_test

import (
	"fmt"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

func ExamplePlanBus() {
	bus := poller.Bus{ID: "row-a", Link: modbus.Config{Mode: modbus.RTU, Serial: "/dev/ttyUSB0", Baud: 9600}}
	device := &devicedefs.Device{
		ID: "sensor", Bus: "row-a", Unit: 1, Profile: &devicedefs.Profile{},
		Points: []*devicedefs.Point{
			{Key: "temperature", Table: modbus.InputRegisters, Address: 0, Type: devicedefs.Int16},
			{Key: "humidity", Table: modbus.InputRegisters, Address: 4, Type: devicedefs.Int16},
			{Key: "hours", Table: modbus.InputRegisters, Address: 60, Type: devicedefs.Uint32},
		},
		Rounds: []devicedefs.Round{{Interval: time.Second, Points: []int{0, 1, 2}}},
	}
	plan := poller.PlanBus(bus, []*devicedefs.Device{device})
	for _, request := range plan.Rounds[0].Requests {
		fmt.Println(request.Count, request.Table, "registers from", request.Address)
	}
	fmt.Printf("load %.0f%%\n", 100*plan.Load)
	// Output:
	// 5 input registers from 0
	// 2 input registers from 60
	// load 7%
}
