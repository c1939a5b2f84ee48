package profile

import (
	"path"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
)

// Check looks up the points that the rule names, as the alarm engine will, and reports what does
// not fit. Owner is the device that has the rule, or nil for a rule of the site.
func (r *Rule) Check(scope *expression.Scope, owner *devicedefs.Device) {
	m := r.source
	points := []expression.Point{{Device: owner}}
	if r.Point != "" {
		var err error
		if points, err = scope.Match(r.Point, owner); err != nil {
			m.Get(rulePoint).Or(m.Node).Refuse(err)
			return
		}

		// Such a rule could never raise its alarm.
		if r.When == "" && len(points) > 0 && !slices.ContainsFunc(points, isRead) {
			m.Get(rulePoint).Or(m.Node).Mistake("mistake.command_in_expression", "point", points[0].ID())
			return
		}
	}

	if r.Point == "" && r.When == "" {
		return // which has been reported
	}
	for _, point := range points {
		if !r.checkCondition(scope, point) {
			return
		}
	}

	for _, pattern := range r.Suppresses {
		if _, err := path.Match(pattern, ""); err != nil && owner != nil {
			m.Get(ruleSuppresses).Mistake("mistake.bad_pattern", "pattern", strconv.Quote(pattern))
		}
	}

	usesDeadband := r.Above != nil || r.Below != nil || r.Deviation != nil || r.Rate != nil
	if r.Deadband != (devicedefs.Decimal{}) && !usesDeadband && !r.isWrong {
		m.Get(ruleDeadband).Warn("mistake.idle_deadband")
	}
}

// checkCondition reports whether the rule's condition makes sense for a point.
func (r *Rule) checkCondition(scope *expression.Scope, point expression.Point) bool {
	m := r.source
	if r.When != "" {
		_, err := scope.Compile(r.When, point.Device)
		if err != nil {
			m.Get(ruleWhen).Refuse(err)
		}
		return err == nil
	}

	definition := point.Definition()
	kind := definition.Encoding().Kind
	state := r.Equals
	if state == nil {
		state = r.NotEquals
	}

	clean := m.Clean()
	switch {
	case r.Bit != nil && kind != devicedefs.KindSigned && kind != devicedefs.KindUnsigned:
		m.Get(ruleBit).Mistake("mistake.no_bits", "point", point.ID())
	case r.Bit != nil && *r.Bit >= bitCount(definition):
		m.Get(ruleBit).Mistake("mistake.bit_range", "point", point.ID(), "last", bitCount(definition)-1)
	case kind == devicedefs.KindBool && state != nil && *state != devicedefs.WholeDecimal(0) && *state != devicedefs.WholeDecimal(1):
		m.Get(ruleEquals).Or(m.Get(ruleNotEquals)).Mistake("mistake.bit_state", "point", point.ID())
	case r.Deviation != nil && (r.Deviation.From != "" || !r.isWrong):
		if from, err := scope.Find(r.Deviation.From, point.Device); err != nil {
			m.Get(ruleDeviation).Refuse(err)
		} else if !isRead(from) {
			m.Get(ruleDeviation).Mistake("mistake.command_in_expression", "point", from.ID())
		}
	}
	return clean()
}

func isRead(point expression.Point) bool { return !point.Definition().Command }

// bitCount returns how many bits hold a point's number.
func bitCount(point *devicedefs.Point) int {
	if point.Bits.Count > 0 {
		return point.Bits.Count
	}
	return bitsPerWord * point.Width()
}
