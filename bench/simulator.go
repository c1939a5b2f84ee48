//go:build linux

package main

import (
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"net/rpc"
	"os"
	"time"
)

// Simulator serves devices over Modbus TCP, in a process of its own. It shares no code with the
// server, and is as cheap as can be, since the two share a machine. Its methods are for net/rpc.
type Simulator struct {
	devices []*device
	since   time.Time
}

// Links is a request to open Count Modbus TCP links, each with the same number of units.
type Links struct{ First, Count, Units int }

// Tally is the statistics of reads from the simulated devices over some time.
type Tally struct {
	Length            time.Duration
	Registers, Missed int
	Unread            int       // devices
	LastFirstPoll     time.Time // by when each of the others had been read once
}

// Change is a request to put a range of devices into a condition, such as a fault.
type Change struct {
	First, Count int
	Condition    condition
}

// pipes joins a process's input and output into one connection.
type pipes struct {
	io.Reader
	io.WriteCloser
}

func serveSimulator() error {
	if err := rpc.Register(new(Simulator)); err != nil {
		return err
	}
	rpc.ServeConn(pipes{os.Stdin, os.Stdout})
	return nil
}

// Listen opens the links, each on a loopback address of its own so that ports never run out.
func (s *Simulator) Listen(links Links, addresses *[]string) error {
	s.since = time.Now()
	for link := links.First; link < links.First+links.Count; link++ {
		listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", fmt.Sprintf("127.1.%d.%d:0", link/250, 1+link%250))
		if err != nil {
			return err
		}
		units := make([]*device, links.Units)
		for unit := range units {
			units[unit] = newDevice(uint64(link*links.Units + unit))
		}
		s.devices, *addresses = append(s.devices, units...), append(*addresses, listener.Addr().String())
		go func() {
			for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
				go serveUnits(conn, units)
			}
		}()
	}
	return nil
}

// serveUnits answers function 03, and hangs up on anything else.
func serveUnits(conn net.Conn, units []*device) {
	defer conn.Close()
	request, buffer := make([]byte, 12), make([]byte, 0, 9+2*registers)
	for {
		if _, err := io.ReadFull(conn, request); err != nil {
			return
		}
		unit, first, count := int(request[6]), int(binary.BigEndian.Uint16(request[8:])), int(binary.BigEndian.Uint16(request[10:]))
		if request[7] != 3 || unit < 1 || unit > len(units) || first+count > registers {
			return
		}
		header := append(append(buffer, request[:4]...), 0, byte(3+2*count), byte(unit), 3, byte(2*count))
		reply, condition := units[unit-1].answer(header, first, count)
		if condition == silent {
			continue
		}
		if _, err := conn.Write(reply); err != nil || condition == hangsUp {
			return
		}
	}
}

// Set applies a Change to the simulated devices.
func (s *Simulator) Set(change Change, _ *struct{}) error { //nolint:unparam // net/rpc wants the error.
	for _, d := range s.devices[change.First : change.First+change.Count] {
		d.mu.Lock()
		d.condition = change.Condition
		d.mu.Unlock()
	}
	return nil
}

// Count returns the read statistics, and resets them if asked to.
func (s *Simulator) Count(restart bool, tally *Tally) error { //nolint:unparam // net/rpc wants the error.
	now := time.Now()
	tally.Length = now.Sub(s.since)
	for _, d := range s.devices {
		d.mu.Lock()
		tally.Registers += d.read
		tally.Missed += d.missed(s.since, now)
		if d.polls == 0 {
			tally.Unread++
		} else if d.first.After(tally.LastFirstPoll) {
			tally.LastFirstPoll = d.first
		}
		if restart {
			d.read, d.polls = 0, 0
		}
		d.mu.Unlock()
	}
	if restart {
		s.since = now
	}
	return nil
}
