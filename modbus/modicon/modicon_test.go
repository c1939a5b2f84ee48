package modicon_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/modbus/modicon"
)

func ExampleDecodeServerID() {
	controller, _ := modicon.DecodeServerID([]byte{9, 0x00, 4, 32, 2, 0x01, 0xD0, 0x00, 0x82})
	fmt.Println(controller.Family, "running:", controller.Running)
	fmt.Printf("%q\n", controller.StopReasons)
	// Output:
	// 984 running: false
	// ["a coil is disabled in run mode" "watchdog timer expired"]
}

func wantFields(t *testing.T, got []modicon.Field, want map[string]string) {
	t.Helper()
	for name, value := range want {
		if !slices.Contains(got, modicon.Field{Name: name, Value: value}) {
			t.Errorf("no %s of %q in %q", name, value, got)
		}
	}
}

func TestStatusWords(t *testing.T) {
	controller, _ := modicon.DecodeServerID([]byte{3, 0xFF, 4, 32, 2, 0x84, 0x90, 0, 2})
	wantFields(t, controller.Details, map[string]string{
		"page 0 memory": "16K", "state RAM": "32K", "port 1 set up": "yes", "port 2 set up": "no",
		"constant sweep": "on", "run light": "on", "memory protect": "on", "battery": "bad",
	})
	if want := []string{"backup checksum error in high-speed RAM"}; !controller.Running || !slices.Equal(controller.StopReasons, want) {
		t.Errorf("got %+v", controller)
	}

	long := append([]byte{2, 1, 0, 0x06, 0, 0, 0x04, 0xD2}, make([]byte, 66)...)
	long[29] = 100
	controller, _ = modicon.DecodeServerID(long)
	wantFields(t, controller.Details, map[string]string{"model": "384", "memory protect": "on", "serial number": "1234", "output and holding registers": "100"})
}

func TestOtherMakersAreNotModicon(t *testing.T) {
	for _, data := range [][]byte{nil, {9}, {9, 0xFF}, {2, 0xFF, 0}, {7, 0xFF}, {1, 'x'}, []byte("Pymodbus\xFF")} {
		if controller, ok := modicon.DecodeServerID(data); ok {
			t.Errorf("% X was taken for %+v", data, controller)
		}
	}
}

func TestEachFamilyHasItsOwnBits(t *testing.T) {
	for name, want := range map[string]string{
		"184": "T-bus test failed", "484": "parallel port test failed", "584": "logic checksum error",
		"884": "Modbus IOP failed", "984": "logic checksum error", "Micro 84": "bit 2",
	} {
		family, err := modicon.ParseFamily(name)
		if got := family.DiagnosticRegister(4); err != nil || !slices.Equal(got, []string{want}) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
	wantFields(t, modicon.Model484.ExceptionStatus(0x6D), map[string]string{"coil 257 (battery status)": "on", "coil 258": "off", "coil 264": "off"})
	wantFields(t, modicon.Model884.ExceptionStatus(2), map[string]string{"coil 762 (memory protect status)": "on"})
	wantFields(t, modicon.Model984.ExceptionStatus(0x80), map[string]string{"coil 1": "off", "coil 8": "on"})
}

func TestPlusStatistics(t *testing.T) {
	words := modbus.PlusStatistics{0: 1, 1: 0x8123, 4: 32, 6: 12, 15: 0x0201, 22: 0x0900, 23: 0x0101, 26: 0x8000, 53: 0x0700}
	wantFields(t, modicon.DecodePlusStatistics(words), map[string]string{
		"node type": "controller", "software version": "123", "peer status": "normal", "token rotation time": "12 ms",
		"cable A errors": "1", "cable B errors": "2", "forgotten transactions": "9", "active stations": "1 9 64",
		"token stations": "none", "commands on program slave paths C1-C8": "0 0 0 0 0 0 0 7",
	})
}
