package control

import (
	"errors"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// MaxReasonLength is the most characters that a reason may have.
const MaxReasonLength = 500

// Forbidden returns why someone may never write to a point, and false if they may.
func (w *Writer) Forbidden(who auth.Rights, point expression.Point) (devicedefs.Text, bool) {
	if rejection := w.checkPermission(who, point); rejection != nil {
		return rejection.why.Text(), true
	}
	return devicedefs.Text{}, false
}

func (w *Writer) checkPermission(who auth.Rights, point expression.Point) *rejection {
	switch {
	case w.config.ReadOnly:
		return reject(NotAllowed, "write.read_only")
	case !who.Has(auth.Operator) || !who.Sees(point.Device.Location):
		return reject(NotAllowed, "write.role")
	case !point.Device.Writable:
		return reject(NotAllowed, "write.device_not_writable", "id", point.Device.ID)
	case !point.Definition().Writable:
		return reject(NotAllowed, "write.point_not_writable", "id", point.ID())
	}
	return nil
}

// checkRequest applies the rules that do not depend on the device's state, and fills in New.
func (w *Writer) checkRequest(who auth.Principal, result *Result) *rejection {
	if rejection := w.checkPermission(who.Rights, result.Point); rejection != nil {
		return rejection
	}
	if result.OverrideAlignment && !who.Has(auth.Engineer) {
		return reject(NotAllowed, "write.override_role")
	}
	if result.Expect != nil && result.Definition().Secret {
		// Refuse an expected value for a secret point, since it would let a caller test guesses of the secret.
		return reject(BadValue, "write.expect_secret")
	}
	if result.Expect != nil && result.Definition().Command {
		return reject(BadValue, "write.expect_command")
	}

	value, err := result.Definition().Parse(result.Value)
	if err != nil {
		return explainValue(err, result.Definition())
	}
	result.New = value
	return w.checkKeepalives(result.Point, value)
}

func checkReason(request Request) *rejection {
	switch reason := strings.TrimSpace(request.Reason); {
	case utf8.RuneCountInString(reason) > MaxReasonLength:
		return reject(BadValue, "write.reason_length", "max", strconv.Itoa(MaxReasonLength))
	case reason == "" && request.NeedsReason():
		return reject(BadValue, "write.reason_needed")
	}
	return nil
}

// NeedsReason reports whether the request is refused without a reason.
func (r Request) NeedsReason() bool { return r.Definition().Critical || r.OverrideAlignment }

func explainValue(err error, point *devicedefs.Point) *rejection {
	refused, ok := errors.AsType[*devicedefs.ValueError](err)
	if !ok {
		return &rejection{obstacle: BadValue, why: i18n.MessageOf(err)}
	}

	var nearest i18n.Message
	if len(refused.Nearest) > 0 {
		values := make([]i18n.Message, len(refused.Nearest))
		for i, number := range refused.Nearest {
			values[i] = i18n.Amount(point, number).WithoutUnit().Message()
		}
		nearest = i18n.Join("", i18n.Literal(" ("), i18n.Join(", ", values...), i18n.Literal(")"))
	}
	return reject(BadValue, "value."+string(refused.Kind),
		"min", i18n.Amount(point, refused.Min).WithoutUnit(), "max", i18n.Amount(point, refused.Max), "bytes", refused.Max,
		"step", i18n.Difference(point, refused.Step), "nearest", nearest, "choices", strings.Join(refused.Choices, ", "))
}
