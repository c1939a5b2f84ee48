//go:build unix

package commission

import (
	"context"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/modbus"
)

func TestEachPortIsListedOnceByItsMostStableName(t *testing.T) {
	root := t.TempDir()
	for name, content := range map[string]string{
		"dev/ttyUSB0": "", "dev/ttyUSB1": "", "dev/ttyACM0": "", "dev/ttyS0": "", "dev/ttyS1": "",
		"sys/class/tty/ttyS0/type": "4\n", "sys/class/tty/ttyS1/type": "0\n",
		"dev/serial/by-id/usb-FTDI-port0": "../../ttyUSB0", "dev/serial/by-id/usb-unplugged": "../../ttyUSB7",
		"dev/serial/by-path/usb-0:1": "../../ttyUSB0", "dev/serial/by-path/usb-0:2": "../../ttyUSB1",
	} {
		path := filepath.Join(root, name)
		err := os.MkdirAll(filepath.Dir(path), 0o700)
		if err == nil && strings.HasPrefix(content, "../") {
			err = os.Symlink(content, path)
		} else if err == nil {
			err = os.WriteFile(path, []byte(content), 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	var got []string
	for _, port := range portsUnder(root) {
		got = append(got, fmt.Sprint(filepath.Base(port.Path), " ", port.Stable, port.Help))
	}
	if want := "usb-FTDI-port0 true , usb-0:2 true , ttyACM0 false , ttyS0 true "; strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// namedPort returns a link that passes for a serial port and leads to the rig's line.
func (r *rig) namedPort() modbus.Config {
	link := r.link
	link.Serial, link.Address = os.DevNull, ""
	return link
}

func TestADeniedPortComesWithItsRemedy(t *testing.T) {
	onLine(t, rtuBus, oneHaiwu, "", func(r *rig) {
		r.start()
		link := r.namedPort()
		link.Dial = func(context.Context) (net.Conn, error) { return nil, syscall.EACCES }
		scan := r.scanned(ScanRequest{Target: Target{Link: link}, Units: []uint8{1}})
		r.check(scan.State == Failed && strings.Contains(scan.Problem.En, "usermod -aG dialout") && strings.Contains(scan.Problem.Zh, "usermod"), "%+v", scan)
	})
}

func TestBaudRateAndFormatAreFoundOut(t *testing.T) {
	onLine(t, rtuBus, "{id: a, unit: 3, profile: haiwu-crac}", "", func(r *rig) {
		units := r.handler
		r.handler = modbus.HandlerFunc(func(ctx context.Context, request modbus.Request) ([]byte, error) {
			if scan, _ := r.Scan(); scan.Link.Baud != 4800 || scan.Link.Format.String() != "8E1" {
				return nil, modbus.ErrNoReply
			}
			return units.Handle(ctx, request)
		})
		r.start()
		request := ScanRequest{Target: Target{Link: r.namedPort()}, Units: unitsUpTo(5)}
		r.wantFound(r.scanned(request))
		request.Sweep = true
		scan := r.scanned(request)
		r.wantFound(scan, "3 haiwu-crac sure 0 []")
		r.check(scan.Link.Baud == 4800 && scan.Link.Format.String() == "8E1", "found %+v", scan.Link)
	})
}

func TestAWholeLineIsScannedWithinTwoMinutes(t *testing.T) {
	onLine(t, rtuBus, oneHaiwu, "", func(r *rig) {
		r.start()
		start := time.Now()
		r.wantFound(r.scanned(ScanRequest{Target: Target{Link: r.namedPort()}, Units: unitsUpTo(247)}), "1 haiwu-crac sure 0 []")
		r.Logf("%s of fake time for %d requests", time.Since(start), r.requests.Load())
		r.check(time.Since(start) < 2*time.Minute, "it took %s", time.Since(start))
	})
}
