package alarm

import "github.com/coilwatch/coilwatch/devicedefs"

// PointRule is an alarm that reads a point.
type PointRule struct {
	Alarm string // the alarm's id
	Rule  *devicedefs.AlarmRule
	// IsSubject is true if the rule is about the point, and false if it only uses it in an expression or to
	// compare another point with.
	IsSubject bool
}

// RulesReading returns the alarms that read a device's point.
func (e *Engine) RulesReading(definition *devicedefs.Device, point int) []PointRule {
	e.mu.Lock()
	defer e.mu.Unlock()

	d := e.devices[definition]
	if d == nil {
		return nil
	}

	var rules []PointRule
	for _, w := range d.readers[point] {
		rules = append(rules, PointRule{Alarm: w.id(), Rule: w.rule, IsSubject: w.device == d && w.point == point})
	}
	return rules
}
