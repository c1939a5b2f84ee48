package i18n

import (
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/modbus/modicon"
)

func TestNoEntryOfTheGlossaryHidesAnother(t *testing.T) {
	for _, e := range glossary.templates() {
		var arguments []string
		for i, name := range e.names {
			arguments = append(arguments, name, fmt.Sprint(70+i))
		}
		text := In(devicedefs.English, e.id, arguments...)
		if present, frozen := strings.CutPrefix(e.id, Released); frozen && catalogue()[present].En == catalogue()[e.id].En {
			continue // the present translation is used
		}
		if got, want := Term(devicedefs.Chinese, text), In(devicedefs.Chinese, e.id, arguments...); got != want {
			t.Errorf("%s: %q comes out as %q, not %q", e.id, text, got, want)
		}
	}
}

func TestACauseIsTranslatedAsFarAsItIsKnown(t *testing.T) {
	for english, want := range map[string]string{
		"": "",
		"unit 3, function 03 (read holding registers): no answer within 1s": "从站 3，功能码 03（读保持寄存器）：1s 内无应答",
		"link down: dial tcp [::1]:502: connect: connection refused":        "链路中断：连接 [::1]:502：连接失败：连接被拒绝",
		"cannot reach the server: odd; very: odd: broken pipe":              "无法连接服务器：“odd; very: odd”：连接已断开",
		"write /data/x: no space left on device":                            "写入 /data/x：磁盘已满",
		"something new: ":                                                   "“something new: ”",
		"\xFF: {{.cause}}":                                                  "“\xFF: {{.cause}}”",
	} {
		if got := Cause(devicedefs.Chinese, english); got != want {
			t.Errorf("%q comes out as %q, not %q", english, got, want)
		}
		if got := Cause(devicedefs.English, english); got != english {
			t.Errorf("%q is changed in English, to %q", english, got)
		}
	}
	if got := Text("backup.failed", "cause", "read-only file system"); got.Zh != "备份失败：文件系统为只读" || got.En != "The backup failed: read-only file system" {
		t.Errorf("got %+v", got)
	}
}

func TestRealFailuresAreTranslated(t *testing.T) {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil || listener.Close() != nil {
		t.Fatal(err)
	}
	missing := filepath.Join(t.TempDir(), "ttyUSB0")
	_, noFile := os.ReadFile(missing)
	_, badFormat := modbus.ParseFormat("9X9")
	failures := []error{errors.Unwrap(noFile), badFormat}
	for _, link := range []modbus.Config{{Mode: modbus.TCP, Address: listener.Addr().String()}, {Mode: modbus.RTU, Serial: missing}} {
		client, err := modbus.NewClient(link)
		if err != nil {
			t.Fatal(err)
		}
		_, err = client.ReadHoldingRegisters(t.Context(), 1, 0, 1)
		failures = append(failures, errors.Join(err, client.Close()))
	}
	for code := range 128 {
		failures = append(failures, &modbus.Error{Unit: 1, Function: modbus.Function(code), Err: modbus.Exception(code)})
	}
	for _, kind := range []devicedefs.Refusal{
		devicedefs.NotANumber, devicedefs.NotABit, devicedefs.OutsideLimits, devicedefs.BetweenSteps, devicedefs.TooPrecise,
		devicedefs.NotAChoice, devicedefs.Reserved, devicedefs.TextTooLong, devicedefs.TextNotPlain,
	} {
		for _, given := range []string{"7", ""} {
			failures = append(failures, &devicedefs.ValueError{
				Kind: kind, Given: given, Min: "1", Max: "2", Step: "1", Nearest: []string{"1", "2"}, Choices: []string{"1", "2"},
			})
		}
	}
	for _, failure := range failures {
		if !translated(failure.Error()) || !isChinese(Words(failure).Zh) {
			t.Errorf("%v comes out as %s", failure, Words(failure).Zh)
		}
	}
}

func TestWhatDiagnosticsReportIsTranslated(t *testing.T) {
	var terms []string
	add := func(fields []modicon.Field) {
		for _, field := range fields {
			terms = append(terms, field.Name, field.Value)
		}
	}
	for number := range 256 {
		terms = append(terms, fmt.Sprintf("0x%02X %s", number, modbus.Event(number)))
		var statistics [54]uint16
		for i := range statistics {
			statistics[i] = uint16(number)
		}
		add(modicon.DecodePlusStatistics(statistics))
	}
	for _, family := range []modicon.Family{modicon.Micro84, modicon.Model484, modicon.Model384, modicon.Model584, modicon.Model884, modicon.Model984} {
		terms = append(terms, family.DiagnosticRegister(0xFFFF)...)
		add(family.ExceptionStatus(0x0F))
		for _, filler := range []string{"\x00", "\xFF"} {
			for length := range 80 {
				controller, _ := modicon.DecodeServerID(append([]byte{byte(family), 0xFF}, strings.Repeat(filler, length)...))
				add(controller.Details)
				terms = append(terms, controller.StopReasons...)
			}
		}
	}
	word := regexp.MustCompile(`\b[a-z]{2,}\b`)
	slices.Sort(terms)
	for _, term := range slices.Compact(terms) {
		_, hasOwnMessage := catalogue()["diagnostic.fact_"+term]
		if chinese := Term(devicedefs.Chinese, term); !hasOwnMessage && word.MatchString(strings.TrimSuffix(chinese, " ms")) {
			t.Errorf("%q comes out as %q", term, chinese)
		}
	}
}
