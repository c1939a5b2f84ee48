//go:build unix

package commission

import (
	"errors"
	"io/fs"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// portPatterns go from the most stable name of a port to the least. Adapters without a serial
// number share one by-id name, which leaves all but one of them with their by-path name.
var portPatterns = []struct {
	glob   string
	stable bool
}{
	{"dev/serial/by-id/*", true},
	{"dev/serial/by-path/*", true},
	{"dev/ttyUSB*", false},
	{"dev/ttyACM*", false},
	{"dev/cu.*", false},
	{"dev/ttyAMA*", true},
	{"dev/ttymxc*", true},
	{"dev/ttySC*", true},
	{"dev/ttyS[0-9]*", true},
}

// Ports lists the machine's serial ports, each by its most stable name. It opens none: that would
// move their control lines.
func Ports() []Port { return portsUnder("/") }

func portsUnder(root string) []Port {
	ports := []Port{}
	var seen []string
	for _, pattern := range portPatterns {
		paths, _ := filepath.Glob(filepath.Join(root, pattern.glob)) // fails only for a malformed pattern
		for _, path := range paths {
			device, err := filepath.EvalSymlinks(path)
			if err != nil || slices.Contains(seen, device) || lacksHardware(root, filepath.Base(device)) {
				continue
			}
			seen = append(seen, device)
			port := Port{Path: path, Device: device, Stable: pattern.stable}
			const readAndWrite = 6
			if errors.Is(syscall.Access(path, readAndWrite), fs.ErrPermission) {
				port.Help = permissionHelp(path)
			}
			ports = append(ports, port)
		}
	}
	return ports
}

// lacksHardware reports whether a port is one of the placeholders that Linux creates for UARTs that are
// not fitted.
func lacksHardware(root, name string) bool {
	kind, err := os.ReadFile(filepath.Join(root, "sys/class/tty", name, "type"))
	return err == nil && strings.TrimSpace(string(kind)) == "0"
}

func permissionHelp(path string) devicedefs.Text {
	account, group := "coilwatch", "dialout"
	if current, err := user.Current(); err == nil {
		account = current.Username
	}

	if info, err := os.Stat(path); err == nil {
		// Suggest the group that owns the port, unless it is root's, which nobody should be told to join.
		if stat, ok := info.Sys().(*syscall.Stat_t); ok && stat.Gid != 0 {
			group = strconv.FormatUint(uint64(stat.Gid), 10)
			if owner, err := user.LookupGroupId(group); err == nil {
				group = owner.Name
			}
		}
	}
	return i18n.Text("scan.permission", "port", path, "user", account, "group", group)
}

// checkPort refuses a path that is not a device, so that a typing error cannot open an ordinary file for
// writing.
func checkPort(path string) error {
	info, err := os.Stat(path)
	switch {
	case path == "":
		return nil
	case errors.Is(err, fs.ErrPermission):
		return &i18n.Error{Text: permissionHelp(path)}
	case err != nil || info.Mode()&fs.ModeCharDevice == 0:
		return i18n.NewError("scan.no_port", "port", path)
	default:
		return nil
	}
}
