package modbus_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net"
	"sync"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

// startDevice serves unit 1 on a free port, with 235 in holding register 100.
func startDevice(mode modbus.Mode) (address string, stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	memory := &modbus.Memory{}
	memory.Set(modbus.HoldingRegisters, 100, 235)
	device := &modbus.Device{Tables: memory, Identity: modbus.Identity{modbus.VendorName: "Example", modbus.ProductCode: "X1", modbus.Revision: "1.0"}}
	server := &modbus.Server{Mode: mode, Handler: modbus.Units{1: device}}

	var serving sync.WaitGroup
	serving.Go(func() {
		if err := server.Serve(ctx, listener); err != nil {
			log.Print(err)
		}
	})
	return listener.Addr().String(), func() { cancel(); serving.Wait() }
}

func Example() {
	address, stop := startDevice(modbus.TCP)
	defer stop()

	// For a serial line: modbus.Config{Mode: modbus.RTU, Serial: "/dev/ttyUSB0", Baud: 9600}.
	client, err := modbus.NewClient(modbus.Config{Mode: modbus.TCP, Address: address, Timeout: 10 * time.Second})
	if err != nil {
		fmt.Println(err)
		return
	}
	defer client.Close()

	ctx := context.Background()
	fmt.Println(client.WriteRegister(ctx, 1, 101, 500))
	fmt.Println(client.ReadHoldingRegisters(ctx, 1, 100, 2))
	fmt.Println(client.ReadIdentity(ctx, 1, modbus.BasicIdentity))
	// Output:
	// <nil>
	// [235 500] <nil>
	// map[vendor:Example product code:X1 revision:1.0] <nil>
}

func ExampleException() {
	address, stop := startDevice(modbus.TCP)
	defer stop()
	client, _ := modbus.NewClient(modbus.Config{Mode: modbus.TCP, Address: address, Timeout: 10 * time.Second})
	defer client.Close()

	_, err := client.ReadExceptionStatus(context.Background(), 1)
	fmt.Println(err)
	if exception, refused := errors.AsType[modbus.Exception](err); refused && !exception.FromGateway() {
		fmt.Println("the unit is alive")
	}
	// Output:
	// unit 1, function 07 (read exception status): exception 0x01 (illegal function)
	// the unit is alive
}

func ExampleTraceEvent() {
	address, stop := startDevice(modbus.RTU)
	defer stop()
	client, _ := modbus.NewClient(modbus.Config{
		Mode: modbus.RTU, Address: address, Timeout: 10 * time.Second,
		Trace: func(event modbus.TraceEvent) { fmt.Println(event) },
	})
	defer client.Close()

	ctx := context.Background()
	_, _ = client.ReadHoldingRegisters(ctx, 1, 100, 1)
	_ = client.WriteRegister(ctx, 1, 200, 1234, modbus.Secret())
	// Output:
	// sent      01 03 00 64 00 01 C5 D5
	// received  01 03 02 00 EB F8 0B
	// sent      (8 bytes withheld)
	// received  (8 bytes withheld)
}

func ExampleConfig_ReadTime() {
	format, _ := modbus.ParseFormat("8N2")
	line := modbus.Config{Mode: modbus.RTU, Baud: 9600, Format: format}
	fmt.Println(line.ReadTime(modbus.HoldingRegisters, 55).Round(time.Millisecond))
	// Output: 145ms
}

func ExampleHandlerFunc() {
	// A device that takes at most 20 registers in a read.
	device := &modbus.Device{Tables: &modbus.Memory{}}
	handler := modbus.HandlerFunc(func(ctx context.Context, request modbus.Request) ([]byte, error) {
		if table, _, count, ok := request.Span(); ok && !table.HoldsBits() && count > 20 {
			return nil, modbus.IllegalDataValue
		}
		return device.Handle(ctx, request)
	})

	_, err := handler.Handle(context.Background(), modbus.Request{Function: modbus.FuncReadInputRegisters, Data: []byte{0, 0, 0, 21}})
	fmt.Println(err)
	// Output: exception 0x03 (illegal data value)
}
