package i18n

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/units"
	"github.com/coilwatch/coilwatch/modbus"
)

var thermometer = &devicedefs.Point{Type: devicedefs.Int16, Unit: "°C"}

func chineseFahrenheit(t *testing.T) context.Context {
	t.Helper()
	return units.WithFahrenheit(WithLanguage(t.Context(), devicedefs.Chinese), true)
}

// reword changes a message's English for the length of a test.
func reword(t *testing.T, id, english string) {
	t.Helper()
	original := catalogue()[id]
	catalogue()[id] = forms{En: english, Zh: original.Zh}
	t.Cleanup(func() { catalogue()[id] = original })
}

func TestAMessageReadsInTheReadersLanguageAndUnits(t *testing.T) {
	name := devicedefs.Text{En: "Return", Zh: "回风"}
	above := func(value any) Message { return NewMessage("alarm.says.above", "point", name, "value", value) }
	cases := []struct {
		name             string
		message          Message
		english, chinese string
	}{
		{"nothing", Message{}, "", ""},
		{"a temperature", above(Amount(thermometer, "30")), "Return above 30 °C", "回风高于 86 °F"},
		{"a difference", above(Difference(thermometer, "5")), "Return above 5 °C", "回风高于 9 Δ°F"},
		{"a bare temperature", above(Amount(thermometer, "30").WithoutUnit()), "Return above 30", "回风高于 86 °F"},
		{"another unit", above(Amount(&devicedefs.Point{Type: devicedefs.Int16, Unit: "K"}, "30")), "Return above 30 K", "回风高于 30 K"},
		{"no number", above(Amount(thermometer, "warm")), "Return above warm °C", "回风高于 warm °C"},
		{"text that looks like an amount", above("30 °C"), "Return above 30 °C", "回风高于 30 °C"},
		{"text that looks like a cause", above("no answer"), "Return above no answer", "回风高于 no answer"},
		{"text that looks like a template", above(`{{.point}} "<b>"`), `Return above {{.point}} "<b>"`, `回风高于 {{.point}} "<b>"`},
		{"a literal", Literal("no answer"), "no answer", "no answer"},
		{"a nested literal", NewMessage("backup.failed", "cause", Literal("no answer")), "The backup failed: no answer", "备份失败：no answer"},
		{"a foreign cause", NewMessage("backup.failed", "cause", "broken pipe"), "The backup failed: broken pipe", "备份失败：连接已断开"},
		{"a nested message", NewMessage("backup.failed", "cause", above(Amount(thermometer, "0"))), "The backup failed: Return above 0 °C", "备份失败：回风高于 32 °F"},
		{"parts", Join("; ", Message{}, Local(name), Join(": ", Literal("a"), Literal("b"))), "Return; a: b", "回风；a：b"},
		{"a time", NewMessage("audit_detail.expires", "time", time.Unix(0, 0)), "expires 1970-01-01T00:00:00Z", "有效期至 00:00"},
	}
	ctx := WithClock(chineseFahrenheit(t), func(at time.Time) string { return at.Format("15:04") })
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			if c.message.En != c.english || c.message.For(t.Context()) != c.english {
				t.Errorf("in English it is %q and reads %q, want %q", c.message.En, c.message.For(t.Context()), c.english)
			}
			if got := c.message.For(ctx); got != c.chinese {
				t.Errorf("it reads %q, want %q", got, c.chinese)
			}
		})
	}
}

func TestTheStoredFormStays(t *testing.T) {
	const want = `{"id":"alarm.says.above","args":{"point":{"text":"Return","zh":"回风"},` +
		`"value":{"quantity":{"number":"30","unit":"°C","degrees":"temperature"}}}}`
	got := NewMessage("alarm.says.above", "point", devicedefs.Text{En: "Return", Zh: "回风"}, "value", Amount(thermometer, "30"), "unused", "secret")
	if got.Data != want {
		t.Errorf("got %s", got.Data)
	}
}

func TestDataThatCannotBeRenderedGivesTheStoredEnglish(t *testing.T) {
	for name, data := range map[string]Data{
		"an unknown id":         `{"id":"later.message"}`,
		"an unknown nested id":  `{"id":"backup.failed","args":{"cause":{"id":"later.message"}}}`,
		"an unknown id in part": `{"parts":[{"id":"cause.link_down"},{"id":"later.message","sep":": "}]}`,
		"a missing argument":    `{"id":"backup.failed"}`,
		"an unknown kind":       `{"id":"backup.failed","args":{"cause":{"colour":"red"}}}`,
		"damage":                `{"id":"backup.fa`,
	} {
		if got := (Message{En: "no answer", Data: data}).For(chineseFahrenheit(t)); got != "no answer" {
			t.Errorf("%s reads %q", name, got)
		}
	}
}

func TestRewordingBreaksNeitherNewRowsNorReleasedOnes(t *testing.T) {
	failure := &modbus.Error{Unit: 3, Function: modbus.FuncReadCoils, Err: modbus.ErrChecksum}
	stored := MessageOf(failure)
	want := stored.In(devicedefs.Chinese)

	reword(t, "cause.bad_checksum", "the checksum is wrong")
	stored.En = "any other words"
	if got := stored.In(devicedefs.Chinese); got != want || !isChinese(got) {
		t.Errorf("a new row reads %q, want %q", got, want)
	}
	if id, _, _ := ReleasedSentences("cause.").Recognize("bad checksum"); In(devicedefs.Chinese, id) != In(devicedefs.Chinese, "cause.bad_checksum") {
		t.Errorf("a released row is taken for %q", id)
	}
}

type hidingError struct{ error }

func (hidingError) Error() string   { return "it failed" }
func (e hidingError) Unwrap() error { return e.error }

type classifiedError struct{ class, cause error }

func (e classifiedError) Error() string   { return e.cause.Error() }
func (e classifiedError) Unwrap() []error { return []error{e.class, e.cause} }

func TestErrorsKeepTheirDataWhenWrapped(t *testing.T) {
	ours := NewCause("cause.serial_port", "port", "no answer")
	cases := []struct {
		name    string
		err     error
		chinese string
	}{
		{"alone", ours, "串口 no answer"},
		{"after foreign text", fmt.Errorf("odd: %w", ours), "“odd”：串口 no answer"},
		{"around a foreign error", fmt.Errorf("%w: %w; %w", modbus.ErrLinkDown, fs.ErrPermission, ours), "链路中断：" + Cause(devicedefs.Chinese, "permission denied") + "；串口 no answer"},
		{"joined", errors.Join(ours, modbus.ErrLinkDown), "串口 no answer\n链路中断"},
		{"given a class", classifiedError{modbus.ErrLinkDown, fmt.Errorf("%w: %w", ours, modbus.ErrLinkDown)}, "串口 no answer：链路中断"},
		{"within a clause", fmt.Errorf("odd (%w)", modbus.ErrLinkDown), "“odd (link down)”"},
		{"left out by its wrapper", hidingError{ours}, "“it failed”"},
		{"a user's mistake", fmt.Errorf("%w", NewError("backup.failed", "cause", "broken pipe")), "备份失败：连接已断开"},
		{"a message", fmt.Errorf("%w: %w", modbus.ErrLinkDown, Literal("no answer").Err()), "链路中断：no answer"},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			m := MessageOf(c.err)
			if got := m.In(devicedefs.English); got != c.err.Error() || m.En != got {
				t.Errorf("%q reads %q in English", c.err, got)
			}
			if got := m.In(devicedefs.Chinese); got != c.chinese {
				t.Errorf("it reads %q, want %q", got, c.chinese)
			}
		})
	}

	if !errors.Is(NewCause("backup.failed", "cause", fs.ErrPermission), fs.ErrPermission) {
		t.Error("a cause does not wrap its argument")
	}
}

func TestEveryFunctionAndExceptionIsData(t *testing.T) {
	for code := range 256 {
		failure := &modbus.Error{Unit: 1, Function: modbus.Function(code), Err: modbus.Exception(code)}
		m := MessageOf(failure)
		if m.In(devicedefs.English) != failure.Error() || strings.Contains(string(m.Data), `"cause":`) {
			t.Errorf("%q is stored as %s", failure, m.Data)
		}
	}
}

func TestConcealingLeavesNoSecretInTheData(t *testing.T) {
	linkDown := MessageOf(fmt.Errorf("%w: %w", modbus.ErrLinkDown, NewCause("cause.serial_port_already_open", "port", "sesame", "other", "sesame-2")))
	cases := []struct {
		name, secret string
		message      Message
		keeps        string
	}{
		{"in arguments", "sesame", linkDown, "cause.serial_port_already_open"},
		{"across arguments", "sesame is already open as sesame", linkDown, "cause.link_down"},
		{"in a literal", "sesame", Literal("sesame"), string(Verbatim)},
		{"in a translation", "sesame", Local(devicedefs.Text{En: "open sesame", Zh: "开门 sesame"}), "开门"},
		{"without data", "sesame", Message{En: "open sesame"}, "open"},
	}
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got := c.message.Conceal(func(text string) string { return strings.ReplaceAll(text, c.secret, "[hidden]") })
			all := got.En + string(got.Data) + got.In(devicedefs.Chinese)
			if strings.Contains(all, "sesame") || !strings.Contains(string(got.Data), c.keeps) || got.In(devicedefs.English) != got.En {
				t.Errorf("got %q as %s", got.En, got.Data)
			}
		})
	}
}

func TestOnlySomeSearchesNeedRendering(t *testing.T) {
	cases := []struct {
		search           string
		fahrenheit, want bool
	}{
		{"", true, false},
		{"crac-1", true, false},
		{"86", false, false},
		{"above 86", true, true},
		{"无应答", false, true},
		{"°F", true, true},
	}
	for _, c := range cases {
		if got := NeedsRendering(units.WithFahrenheit(t.Context(), c.fahrenheit), c.search); got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
}

func TestFirstLine(t *testing.T) {
	cases := []struct {
		name    string
		message Message
		want    devicedefs.Text
	}{
		{"one line", MessageOf(modbus.ErrLinkDown), devicedefs.Text{En: "link down", Zh: "链路中断"}},
		{"joined errors", MessageOf(errors.Join(modbus.ErrLinkDown, modbus.ErrClosed)), devicedefs.Text{En: "link down", Zh: "链路中断"}},
		{"a text of two lines", Local(devicedefs.Text{En: "a\nb", Zh: "甲\n乙"}), devicedefs.Text{En: "a", Zh: "甲"}},
	}
	for _, c := range cases {
		if got := c.message.FirstLine().Text(); got != c.want {
			t.Errorf("%s: got %+v", c.name, got)
		}
	}
}
