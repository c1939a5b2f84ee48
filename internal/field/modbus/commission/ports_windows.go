package commission

import (
	"regexp"

	"go.bug.st/serial"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Ports lists the machine's serial ports from the registry. It opens none.
func Ports() []Port {
	names, _ := serial.GetPortsList() // a port can still be named by hand
	ports := []Port{}
	for _, name := range names {
		ports = append(ports, Port{Path: name, Device: name, Stable: true})
	}
	return ports
}

// permissionHelp says what a denied access means on Windows.
func permissionHelp(path string) devicedefs.Text { return i18n.Text("scan.port_in_use", "port", path) }

var portName = regexp.MustCompile(`^(?i)(\\\\\.\\)?COM\d+$`)

// checkPort refuses a name that is not a port's, so that a typing error cannot open an ordinary file for
// writing.
func checkPort(path string) error {
	if path != "" && !portName.MatchString(path) {
		return i18n.NewError("scan.no_port", "port", path)
	}
	return nil
}
