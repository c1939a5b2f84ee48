package modbustool_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbustool"
	"github.com/coilwatch/coilwatch/internal/field/sim/wire"
	"github.com/coilwatch/coilwatch/modbus"
)

type (
	at   = modbustool.Target
	diag = modbustool.Diagnosis
)

// bench is a test fixture: the tool, connected to unit 1 on an RTU line.
type bench struct {
	*testing.T
	modbustool.Device
	memory *modbus.Memory
	device *modbus.Device
	units  modbus.Units
	line   *wire.Line
	trace  strings.Builder
}

func onBench(t *testing.T, profileID string, test func(*bench)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		b := &bench{T: t, memory: &modbus.Memory{}, Device: modbustool.Device{Unit: 1, Profile: profile.None()}}
		b.device = &modbus.Device{Tables: b.memory, Files: b.memory}
		b.units = modbus.Units{1: b.device}
		var errs [3]error
		if profileID != "" {
			b.Profile, errs[0] = profile.Load(profileID)
		}
		b.line, errs[1] = wire.NewLine(wire.Config{Mode: modbus.RTU, Handler: b.units, Think: 12 * time.Millisecond})
		b.Client, errs[2] = modbus.NewClient(modbus.Config{Mode: modbus.RTU, Dial: b.line.Dial, Trace: func(e modbus.TraceEvent) { fmt.Fprintln(&b.trace, e) }})
		if err := errors.Join(errs[:]...); err != nil {
			t.Fatal(err)
		}
		defer b.line.Close()
		defer b.Client.Close()
		test(b)
	})
}

// told returns all of the output that a user could see: the table and the JSON, or else the error.
func (b *bench) told(report modbustool.Report, err error) string {
	if err != nil {
		return "error: " + b.Explain(err).Error()
	}
	document, err := json.Marshal(report)
	if err != nil {
		b.Fatal(err)
	}
	var lines []string
	for _, row := range report.Rows() {
		lines = append(lines, strings.Join(row, "|"))
	}
	return strings.Join(append(lines, string(document)), "\n")
}

func (b *bench) expect(told string, parts ...string) {
	b.Helper()
	for _, part := range parts {
		if !strings.Contains(told, part) {
			b.Errorf("no %q in:\n%s", part, told)
		}
	}
}

func (b *bench) read(target at, count int) string { return b.told(b.Read(b.Context(), target, count)) }

func (b *bench) write(target at, values ...string) string {
	return b.told(b.Write(b.Context(), target, values, modbustool.WriteOptions{}))
}

func (b *bench) diagnose(diagnosis diag) string { return b.told(b.Diagnose(b.Context(), diagnosis)) }

func answering(data []byte, err error) modbus.Handler {
	return modbus.HandlerFunc(func(context.Context, modbus.Request) ([]byte, error) { return data, err })
}

func TestTypedValues(t *testing.T) {
	onBench(t, "", func(b *bench) {
		b.expect(b.write(at{Address: "0x40", Type: "uint32", Order: "CDAB"}, "178077833"), "holding|64|40065|178077833|4089 0A9D", "read back")
		b.expect(b.write(at{Ref: "40001", Type: "int16", Scale: "0.1"}, "-5.1", "23.3"), "|-5.1|FFCD", `"value":23.3`)
		b.expect(b.write(at{Address: "1", Bit: "15"}, "on"), "true|80E9")
		b.expect(b.write(at{Address: "2"}, "0xBEEF"), "48879|BEEF")
		b.expect(b.write(at{Address: "9", Type: "uint64"}, "18446744073709551615"), `"value":18446744073709551615`)
		b.expect(b.read(at{Address: "9", Type: "float32"}, 1), "-|FFFF FFFF|sensor_fault", `"value":null`)
		b.expect(b.write(at{Address: "3", Table: "coil"}, "1", "off", "true"), "coil|4|00005|false\ncoil|5|00006|true")
		b.expect(b.write(at{Address: "20", Type: "float16"}, "1.5"), "|1.5|3E00")
		b.expect(b.write(at{Address: "20", Type: "int48", Order: "CDAB"}, "-2"), "|-2|FFFE FFFF FFFF")
		b.expect(b.write(at{Address: "20", Type: "int16", Sign: "magnitude"}, "-5"), "|-5|8005")
		b.expect(b.write(at{Address: "7", File: 4}, "1711"), "file 4|7|1711")
		b.memory.Set(modbus.HoldingRegisters, 100, 2, 440, 4740)
		b.expect(b.told(b.ReadFIFO(b.Context(), at{Address: "100"})), "queue|1|4740", "holds 2")
	})
}

func TestLongReadIsCutBetweenValues(t *testing.T) {
	onBench(t, "", func(b *bench) {
		b.memory.Set(modbus.InputRegisters, 124, 1, 2)
		b.expect(b.read(at{Ref: "30001", Type: "uint32"}, 70), "input|124|30125|65538")
		b.expect(b.trace.String(), "01 04 00 00 00 7C", "01 04 00 7C 00 10")
	})
}

func TestMistakesSendNothing(t *testing.T) {
	onBench(t, "liyan-ex", func(b *bench) {
		b.expect(b.write(at{Address: "1"}, "1", "70000"), "nothing was written", "0 to 65535")
		b.expect(b.write(at{Address: "1"}, slices.Repeat([]string{"1"}, 124)...), "one write carries 123")
		b.expect(b.write(at{Address: "40108"}, "1"), "--ref 40108")
		b.expect(b.write(at{Address: "X17"}, "1"), "can only be read")
		b.expect(b.write(at{Ref: "30001"}, "1"), "cannot be written")
		b.expect(b.read(at{Address: "X8"}, 1), "octal")
		b.expect(b.read(at{Address: "65535"}, 2), "from 1 to 1")
		b.expect(b.read(at{}, 1), "give an address")
		b.expect(b.told(b.Raw(b.Context(), "3", "0 6B")), "two digits")
		b.expect(b.told(b.Raw(b.Context(), "0x83", "")), "from 1 to 127")
		b.expect(b.diagnose(diag{Action: "restrat"}), `did you mean "restart"`)
		b.expect(b.diagnose(diag{Action: "delimiter", Argument: ":"}), "starts a frame")
		if b.trace.Len() > 0 {
			b.Errorf("sent:\n%s", &b.trace)
		}
	})
}

func TestWriteSaysWhatItDoesNotKnow(t *testing.T) {
	onBench(t, "", func(b *bench) {
		b.device.Functions = []modbus.Function{3, 16}
		b.expect(b.write(at{Address: "1"}, "5"), "try --multiple")
		b.expect(b.told(b.Write(b.Context(), at{Address: "1"}, []string{"5"}, modbustool.WriteOptions{Multiple: true})), "read back")

		b.units[2] = modbus.HandlerFunc(func(ctx context.Context, request modbus.Request) ([]byte, error) {
			if request.Function == modbus.FuncWriteRegister {
				return request.Data, nil
			}
			return b.device.Handle(ctx, request)
		})
		b.Unit = 2
		b.expect(b.write(at{Address: "1"}, "6"), "error:", "reads back as 5, not 6")
		b.Unit = 3
		b.expect(b.write(at{Address: "1"}, "6"), "may or may not")
	})
}

func TestProfile(t *testing.T) {
	onBench(t, "haiwu-crac", func(b *bench) {
		b.memory.Set(modbus.HoldingRegisters, 8002, 0x8000, 0, 235)
		b.expect(b.read(at{}, 1), "23.5 °C", "-|8000|sensor_fault")
		b.expect(b.read(at{Address: "retrun_temp"}, 1), `did you mean "return_temp"`)
		b.expect(b.write(at{Address: "return_temp"}, "1"), "only the server")
	})
	onBench(t, "liyan-ex", func(b *bench) {
		b.units[1] = answering(nil, modbus.Exception(9))
		b.expect(b.read(at{Address: "X10"}, 1), "exception 0x09: checksum error")
		b.expect(b.trace.String(), "01 01 34 08 00 01")
	})
}

func TestSecretIsNeverShownEvenByItsAddress(t *testing.T) {
	onBench(t, "haiwu-crac", func(b *bench) {
		var address string
		for _, point := range b.Profile.Points {
			if point.Secret {
				address = fmt.Sprint(point.Address)
			}
		}
		told := b.write(at{Address: address}, "4660") + b.read(at{Address: address}, 2) + b.read(at{}, 1) + b.trace.String()
		b.expect(told, "read back", "secret", "withheld")
		if text := strings.ReplaceAll(told, " ", ""); strings.Contains(text, "4660") || strings.Contains(text, "1234") {
			b.Errorf("told:\n%s", told)
		}
	})
}

func TestScan(t *testing.T) {
	onBench(t, "", func(b *bench) {
		b.units[3], b.units[4], b.units[6], b.units[20] = answering(nil, modbus.IllegalDataAddress), answering(nil, modbus.GatewayTargetSilent), b.device, b.device
		units, err := modbustool.ParseUnits("5-20, 1-5")
		err = errors.Join(err, b.line.SetFaults(wire.Fault{Kind: wire.BadChecksum, Units: []uint8{6}}))
		if err != nil {
			b.Fatal(err)
		}
		var drawn strings.Builder
		bar := modbustool.NewProgressBar(&drawn, true, len(units))
		b.expect(b.told(b.Scan(b.Context(), units, at{Address: "0"}, bar.Show)), "1|12.0 ms|data", "3|12.0 ms|exception 0x02", "6|-|a damaged reply", "20|12.0 ms", "3 of 20 units")
		b.expect(drawn.String(), "\r[###############---------------] 10/20 units, 3 found")
	})
	for _, text := range []string{"", "5-1", "1-256", "a", "-1"} {
		if units, err := modbustool.ParseUnits(text); err == nil {
			t.Errorf("%q gave %v", text, units)
		}
	}
}

func TestIdentify(t *testing.T) {
	onBench(t, "", func(b *bench) {
		b.expect(b.told(b.Identify(b.Context())), "identification|not available", `"server_id":null`)
		b.device.Identity = modbus.Identity{modbus.VendorName: "A\x1b[2J", modbus.ModelName: "M1"}
		b.device.ServerID = func() []byte { return []byte{9, 0, 4, 32, 2, 0, 0xD0, 0, 0x80} }
		b.expect(b.told(b.Identify(b.Context())), `vendor|"A\x1b[2J"`, "model|M1", "Modicon type|984", "battery|bad",
			`"running":false`, `"stop_code":128,"stop_reasons":["watchdog timer expired"]`)
		b.Unit = 2
		b.expect(b.told(b.Identify(b.Context())), "error:", "no answer")
	})
}

func TestDiagnose(t *testing.T) {
	onBench(t, "", func(b *bench) {
		b.device.DiagnosticRegister, b.device.PlusStatistics[2] = 0x0021, 17
		b.device.ExceptionStatus = func() uint8 { return 0x01 }
		b.expect(b.diagnose(diag{Action: "register"}), "0x0021", `"set":["bit 0","bit 5"]`)
		b.expect(b.diagnose(diag{Action: "register", Family: "884"}), "remote I/O failed")
		b.device.ServerID = func() []byte { return []byte{1, 0xFF} }
		b.expect(b.diagnose(diag{Action: "status"}), "coil 257 (battery status)|on")
		b.expect(b.diagnose(diag{Action: "plus"}), "network address|17")
		b.expect(b.diagnose(diag{Action: "clear-plus"})+b.diagnose(diag{Action: "plus"}), "network address|0")
		b.expect(b.diagnose(diag{Action: "clear"})+b.diagnose(diag{Action: "counters"}), `"bus_messages":1,`, `"iop_overruns":0`)
		b.expect(b.diagnose(diag{Action: "loopback", Argument: "0x01,02"}), "returned|01 02")
		b.expect(b.diagnose(diag{Action: "delimiter", Argument: "!"}), "--ascii-delimiter 0x21")
		b.expect(b.diagnose(diag{Action: "listen-only"})+b.diagnose(diag{Action: "restart"}), "the unit answers now")
		b.expect(b.diagnose(diag{Action: "events"}), "0x04 entered listen-only mode", "0x00 communications restarted")
		b.expect(b.told(b.Raw(b.Context(), "0x07", "")), `{"unit":1,"function":7,"data":"01"}`)

		b.device.Functions = []modbus.Function{3, 11}
		b.expect(b.diagnose(diag{Action: "events"}), `"newest_events":null`, "event count")
		b.expect(b.diagnose(diag{Action: "counters"}), "error:", "illegal function")
	})
}
