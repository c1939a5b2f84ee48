//go:build linux

package main

import (
	"context"
	"encoding/binary"
	"io"
	"net"
	"strconv"
	"time"
)

func startFloor(ctx context.Context, f *fleet) (*process, error) {
	return startProcess(ownProgram(ctx, "floor", append([]string{strconv.Itoa(f.perLink)}, f.addresses...)...), f.dir)
}

// pollBare is the cheapest possible poller: it asks each device every second, decodes the answer and keeps
// nothing. Its arguments are the number of units on a link, and the links' addresses.
func pollBare(ctx context.Context, arguments []string) error {
	units, err := strconv.Atoi(arguments[0])
	if err != nil {
		return err
	}
	failed := make(chan error)
	for _, address := range arguments[1:] {
		go func() { failed <- pollLink(ctx, address, units) }()
	}
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	return err
}

func pollLink(ctx context.Context, address string, units int) error {
	conn, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return err
	}
	request := []byte{0, 1, 0, 0, 0, 6, 0, 3, 0, 0, 0, registers}
	reply, values := make([]byte, 9+2*registers), make([]int16, registers)
	for seconds := time.Tick(time.Second); ; <-seconds {
		for unit := range units {
			request[6] = byte(unit + 1)
			if _, err := conn.Write(request); err != nil {
				return err
			}
			if _, err := io.ReadFull(conn, reply); err != nil {
				return err
			}
			for i := range values {
				values[i] = int16(binary.BigEndian.Uint16(reply[9+2*i:]))
			}
		}
	}
}
