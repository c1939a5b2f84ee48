package commission

import (
	"errors"
	"io/fs"
	"strconv"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/modbus"
	"github.com/coilwatch/coilwatch/poller"
)

// refused reports whether the unit itself answered with an exception.
func refused(err error) bool {
	code, excepted := errors.AsType[modbus.Exception](err)
	return excepted && !code.FromGateway()
}

// blamesAddresses reports whether the unit may have refused only some of the addresses, so that a smaller
// request could succeed.
func blamesAddresses(err error) bool {
	return errors.Is(err, modbus.IllegalDataAddress) || errors.Is(err, modbus.IllegalDataValue) || errors.Is(err, modbus.DeviceFailure)
}

func gatewayReported(err error) bool { return !refused(err) && errors.As(err, new(modbus.Exception)) }

func silent(err error) bool { return errors.Is(err, modbus.ErrTimeout) || gatewayReported(err) }

func garbled(err error) bool {
	return errors.Is(err, modbus.ErrChecksum) || errors.Is(err, modbus.ErrMismatch)
}

// NoAnswerError says that the link is down, or that no proper answer came.
type NoAnswerError struct{ error }

// Unwrap returns the translatable error.
func (e NoAnswerError) Unwrap() error { return e.error }

// RefusedError says that the unit answered with an exception.
type RefusedError struct{ error }

// Unwrap returns the translatable error.
func (e RefusedError) Unwrap() error { return e.error }

// explain turns the failure of a request into an error that can be shown in either language.
func (l *line) explain(unit uint8, err error) error {
	id := strconv.Itoa(int(unit))
	failure, isRequest := errors.AsType[*modbus.Error](err)
	switch {
	case errors.Is(err, poller.ErrNoBus), errors.Is(err, poller.ErrStopped):
		return i18n.NewError("bus.unknown", "id", l.ID)
	case !isRequest:
		return err
	case errors.Is(err, fs.ErrPermission) && l.ID == "" && l.Link.Serial != "":
		return NoAnswerError{&i18n.Error{Text: permissionHelp(l.Link.Serial)}}
	case errors.Is(err, modbus.ErrLinkDown):
		return NoAnswerError{i18n.ErrorOf(i18n.NewMessage("scan.link_down", "cause", modbusdriver.LastCause(err)))}
	case errors.Is(err, modbus.IllegalDataAddress):
		return RefusedError{i18n.NewError("explorer.no_such_address", "unit", id)}
	case refused(err):
		return RefusedError{i18n.ErrorOf(i18n.NewMessage("explorer.refused", "unit", id, "cause", failure.Err))}
	case silent(err) || garbled(err):
		return NoAnswerError{i18n.ErrorOf(i18n.NewMessage("explorer.no_answer", "unit", id, "cause", failure.Err))}
	case errors.Is(err, modbus.ErrInvalidRequest):
		return i18n.ErrorOf(i18n.NewMessage("explorer.invalid", "cause", failure.Err))
	default:
		return err
	}
}
