package commission

import "github.com/coilwatch/coilwatch/devicedefs"

// Port is a serial port of the machine.
type Port struct {
	Path   string
	Device string          // what Path leads to
	Stable bool            // Path means the same adapter after a restart
	Help   devicedefs.Text // how to gain access; empty if the server has it
}
