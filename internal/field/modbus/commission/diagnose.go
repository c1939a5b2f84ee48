package commission

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbustool"
	"github.com/coilwatch/coilwatch/modbus"
)

// The diagnostics, by their names in `coilwatch modbus diag`.
var (
	// HarmlessDiagnostics are the diagnostics that only read.
	HarmlessDiagnostics = []string{"identify", "counters", "status", "events", "register", "loopback", "plus"}
	// DisruptiveDiagnostics are the diagnostics that change the unit's state.
	DisruptiveDiagnostics = []string{"restart", "listen-only", "clear", "clear-overruns", "clear-plus", "delimiter"}
)

// Diagnosis is one diagnostic function for one unit on a bus of the site.
type Diagnosis struct {
	Bus      string
	Unit     uint8
	Action   string
	Argument string // the character for delimiter
	ClearLog bool   // for restart
}

// Disruptive reports whether the diagnosis changes the unit.
func (d Diagnosis) Disruptive() bool { return slices.Contains(DisruptiveDiagnostics, d.Action) }

// Check validates a diagnosis, and returns the site's device at its unit id, if any. A disruptive
// diagnosis needs a device that is writable.
func (s *Service) Check(d Diagnosis) (*devicedefs.Device, error) {
	bus, err := s.resolve(Target{Bus: d.Bus})
	if err != nil {
		return nil, err
	}

	l := line{Bus: bus, service: s}
	device := l.device(d.Unit)
	_, badDelimiter := modbustool.ParseDelimiter(d.Argument)
	switch {
	case !d.Disruptive() && !slices.Contains(HarmlessDiagnostics, d.Action):
		known := slices.Concat(HarmlessDiagnostics, DisruptiveDiagnostics)
		return device, i18n.NewError("diagnostic.unknown", "known", strings.Join(known, ", "))
	case d.Argument != "" && d.Action != "delimiter" || d.ClearLog && d.Action != "restart":
		return device, i18n.NewError("diagnostic.stray_argument")
	case d.Unit == modbus.Broadcast && bus.Link.Mode != modbus.TCP:
		return device, i18n.NewError("scan.broadcast")
	case d.Action == "delimiter" && (badDelimiter != nil || bus.Link.Mode != modbus.ASCII):
		return device, i18n.NewError("diagnostic.bad_delimiter")
	case slices.Contains([]string{"identify", "status", "register"}, d.Action) && l.secretsOf(d.Unit).cover(span{table: serverID}):
		return device, i18n.NewError("diagnostic.secret")
	case d.Disruptive() && device == nil:
		return nil, ForbiddenError{i18n.NewError("diagnostic.not_in_site", "unit", strconv.Itoa(int(d.Unit)))}
	case d.Disruptive() && !device.Writable:
		return device, ForbiddenError{i18n.NewError("write.device_not_writable", "id", device.ID)}
	}
	return device, nil
}

// ForbiddenError says that the site file does not allow a unit to be changed.
type ForbiddenError struct{ error }

// Unwrap returns the translatable error.
func (e ForbiddenError) Unwrap() error { return e.error }

// ErrNotSent is wrapped by the error of a diagnosis that has certainly not been carried out.
var ErrNotSent = errors.New("not carried out")

// Diagnose carries out a diagnosis, once. For a disruptive one the caller must have the user's
// confirmation, and must have put it in the audit log.
func (s *Service) Diagnose(ctx context.Context, d Diagnosis) (facts modbustool.Facts, err error) {
	device, err := s.Check(d)
	if err != nil {
		return nil, errors.Join(err, ErrNotSent)
	}

	l, err := s.openTarget(ctx, Target{Bus: d.Bus})
	if err != nil {
		return nil, errors.Join(err, ErrNotSent)
	}
	defer l.close()
	tool := modbustool.Device{Unit: d.Unit, Profile: profile.None()}
	if device != nil {
		tool.Profile.Protocol = device.Protocol
	}

	err = l.use(ctx, func(client *modbus.Client) (err error) {
		if tool.Client = client; d.Action == "identify" {
			facts, err = tool.Identify(ctx)
		} else {
			facts, err = tool.Diagnose(ctx, modbustool.Diagnosis{Action: d.Action, Argument: d.Argument, ClearLog: d.ClearLog})
		}
		return err
	})
	switch {
	case err == nil:
		return facts, nil
	case !modbus.OutcomeUnknown(err):
		return nil, errors.Join(l.explain(d.Unit, err), ErrNotSent)
	case d.Disruptive():
		return nil, NoAnswerError{i18n.NewError("diagnostic.outcome_unknown")}
	default:
		return nil, l.explain(d.Unit, err)
	}
}
