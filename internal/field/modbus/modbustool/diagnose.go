package modbustool

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/modbus/modicon"
)

// Diagnosis is one use of functions 07, 08, 11 and 12.
type Diagnosis struct {
	Action   string
	Argument string // the bytes for loopback, in hex, or the character for delimiter
	Family   string // a Modicon family; if empty, function 17 is asked
	ClearLog bool   // for restart
}

type diagnoser struct {
	Device
	Diagnosis
	facts Facts
}

var actions = map[string]func(*diagnoser, context.Context) error{
	"counters":       (*diagnoser).counters,
	"status":         (*diagnoser).status,
	"events":         (*diagnoser).events,
	"register":       (*diagnoser).register,
	"loopback":       (*diagnoser).loopback,
	"plus":           (*diagnoser).plus,
	"restart":        (*diagnoser).restart,
	"delimiter":      (*diagnoser).delimiter,
	"listen-only":    order(modbus.DiagListenOnly, 0, "sent; the unit now answers nothing until `modbus diag restart`"),
	"clear":          order(modbus.DiagClearCounters, 0, "counters cleared"),
	"clear-overruns": order(modbus.DiagClearOverruns, 0, "overrun counter and flag cleared"),
	"clear-plus":     order(modbus.DiagPlusStatistics, modbus.ClearPlusStatistics, "Modbus Plus statistics cleared"),
}

// Diagnose carries out a Diagnosis.
func (d Device) Diagnose(ctx context.Context, diagnosis Diagnosis) (Facts, error) {
	action, known := actions[diagnosis.Action]
	switch {
	case !known:
		names := slices.Sorted(maps.Keys(actions))
		return nil, fmt.Errorf("unknown action %q: %s", diagnosis.Action, yamlfile.Suggest(diagnosis.Action, names))
	case diagnosis.Argument != "" && diagnosis.Action != "loopback" && diagnosis.Action != "delimiter":
		return nil, fmt.Errorf("%s takes no argument", diagnosis.Action)
	case diagnosis.ClearLog && diagnosis.Action != "restart":
		return nil, errors.New("--clear-log goes with restart")
	}

	run := diagnoser{Device: d, Diagnosis: diagnosis}
	run.facts.number("unit", uint16(d.Unit))
	if err := action(&run, ctx); err != nil {
		return nil, err
	}
	return run.facts, nil
}

func order(sub modbus.Diagnostic, data uint16, result string) func(*diagnoser, context.Context) error {
	return func(d *diagnoser, ctx context.Context) error {
		_, err := d.Client.Diagnose(ctx, d.Unit, sub, data, d.gap())
		d.facts.text("result", result)
		return err
	}
}

// counters reads every diagnostic counter. It fails only if the unit has none of them.
func (d *diagnoser) counters(ctx context.Context) (err error) {
	found := false
	for sub := modbus.DiagBusMessages; sub <= modbus.DiagIOPOverruns; sub++ {
		var count uint16
		count, err = d.Client.Diagnose(ctx, d.Unit, sub, 0, d.gap())
		_, refused := refusal(err)
		switch {
		case err == nil:
			d.facts.number(sub.String(), count)
			found = true
		case refused || found && errors.Is(err, modbus.ErrTimeout):
			d.facts.unsupported(sub.String(), errors.Unwrap(err))
		default:
			return err
		}
	}

	if found {
		return nil
	}
	return err
}

// family returns the unit's Modicon family, and false if it is not known to be a Modicon controller.
func (d *diagnoser) family(ctx context.Context) (family modicon.Family, known bool, err error) {
	if d.Family != "" {
		if family, err = modicon.ParseFamily(d.Family); err != nil {
			return 0, false, err
		}
	} else {
		data, _ := d.Client.ReportServerID(ctx, d.Unit, d.gap()) // without an answer, bits are shown by number
		controller, ok := modicon.DecodeServerID(data)
		if !ok {
			return 0, false, nil
		}
		family = controller.Family
	}
	d.facts.text("Modicon type", family.String())
	return family, true, nil
}

func (d *diagnoser) status(ctx context.Context) error {
	status, err := d.Client.ReadExceptionStatus(ctx, d.Unit, d.gap())
	if err != nil {
		return err
	}
	d.facts.bits("exception status", uint16(status), 2)
	family, known, err := d.family(ctx)
	if known {
		d.facts.fields(family.ExceptionStatus(status))
	} else {
		d.facts.list("set", bitNumbers(uint16(status)))
	}
	return err
}

func (d *diagnoser) register(ctx context.Context) error {
	register, err := d.Client.Diagnose(ctx, d.Unit, modbus.DiagRegister, 0, d.gap())
	if err != nil {
		return err
	}
	d.facts.bits("diagnostic register", register, 4)
	family, known, err := d.family(ctx)
	if known {
		d.facts.list("set", family.DiagnosticRegister(register))
	} else {
		d.facts.list("set", bitNumbers(register))
	}
	return err
}

func bitNumbers(word uint16) (set []string) {
	for bit := range 16 {
		if word>>bit&1 == 1 {
			set = append(set, fmt.Sprint("bit ", bit))
		}
	}
	return set
}

// events reads the event log (function 12), or only the event counter (11) if the unit keeps no log.
func (d *diagnoser) events(ctx context.Context) error {
	log, logErr := d.Client.ReadEventLog(ctx, d.Unit, d.gap())
	err := logErr
	if _, refused := refusal(logErr); refused {
		log.EventCounter, err = d.Client.ReadEventCounter(ctx, d.Unit, d.gap())
	}
	if err != nil {
		return err
	}

	d.facts.flag("busy", log.Busy)
	d.facts.number("event count", log.Count)
	if logErr != nil {
		d.facts.unsupported("newest events", errors.Unwrap(logErr))
		return nil
	}

	d.facts.number("message count", log.Messages)
	events := make([]string, len(log.Events))
	for i, event := range log.Events {
		events[i] = fmt.Sprintf("0x%02X %s", uint8(event), event)
	}
	d.facts.list("newest events", events)
	return nil
}

var loopbackPattern = []byte{0xA5, 0x37}

func (d *diagnoser) loopback(ctx context.Context) error {
	data, err := parseHex(d.Argument)
	if err != nil {
		return err
	}
	if len(data) == 0 {
		data = loopbackPattern
	}
	d.facts.text("returned", spacedHex(data))
	return d.Client.Loopback(ctx, d.Unit, data, d.gap())
}

func (d *diagnoser) plus(ctx context.Context) error {
	statistics, err := d.Client.ReadPlusStatistics(ctx, d.Unit, d.gap())
	d.facts.fields(modicon.DecodePlusStatistics(statistics))
	return err
}

func (d *diagnoser) restart(ctx context.Context) error {
	var data uint16
	if d.ClearLog {
		data = modbus.ClearEventLog
	}
	_, err := d.Client.Diagnose(ctx, d.Unit, modbus.DiagRestart, data, d.gap())
	result := "restarted"
	// A unit in listen-only mode restarts without replying.
	if errors.Is(err, modbus.ErrTimeout) && d.Client.Loopback(ctx, d.Unit, loopbackPattern, d.gap()) == nil {
		result, err = "no reply, as is usual in listen-only mode; the unit answers now", nil
	}
	d.facts.text("result", result)
	return err
}

func (d *diagnoser) delimiter(ctx context.Context) error {
	delimiter, err := ParseDelimiter(d.Argument)
	if err != nil {
		return err
	}
	result := fmt.Sprintf("the unit now needs --ascii-delimiter 0x%02X", delimiter)
	return order(modbus.DiagChangeASCIIDelimiter, uint16(delimiter)<<8, result)(d, ctx)
}

// ParseDelimiter reads one character, or its code such as 0x0A.
func ParseDelimiter(text string) (byte, error) {
	code, err := parseNumber("a delimiter that is not one character", text, 1, 127)
	if len(text) == 1 {
		code, err = uint64(text[0]), nil
	}
	if code == ':' {
		return 0, errors.New("the colon starts a frame, so it cannot end one")
	}
	return byte(code), err
}
