package form

import (
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// Inherited returns the field values that a point inherits from its profile, given the profile's alarm rules.
func Inherited(point *devicedefs.Point, rules []devicedefs.AlarmRule) map[string]string {
	fields := map[string]string{
		"name": point.Name.En, "name.zh": point.Name.Zh, "type": string(point.Type), "order": string(point.Order), "unit": point.Unit, "group": point.Group,
		"means": string(point.Means), "opt_in": strconv.FormatBool(point.OptIn),
		"writable": strconv.FormatBool(point.Writable), "critical": strconv.FormatBool(point.Critical), "secret": strconv.FormatBool(point.Secret),
	}
	if point.Table != 0 {
		fields["table"], fields["address"] = point.Table.String(), strconv.Itoa(int(point.Address))
	}
	if point.Source != "" {
		fields["oid"] = point.Source
	}
	addNumbers(fields, map[string]*devicedefs.Decimal{"min": point.Min, "max": point.Max, "max_step": point.MaxStep, "offset": &point.Offset})
	addNumbers(fields, map[string]*devicedefs.Decimal{"max_rate": point.MaxRate})
	if fields["scale"] = "1"; point.Scale != (devicedefs.Decimal{}) {
		fields["scale"] = point.Scale.String()
	}
	if point.Settle != nil {
		fields["settle"] = point.Settle.String()
	}
	if point.Decimals != nil {
		fields["decimals"] = strconv.Itoa(*point.Decimals)
	}
	for _, rule := range rules {
		if rule.ID == point.Key {
			addRuleFields(fields, rule)
		}
	}
	return fields
}

func addRuleFields(fields map[string]string, rule devicedefs.AlarmRule) {
	fields["alarm"], fields["alarm.on_delay"], fields["alarm.off_delay"] = rule.Priority.String(), rule.OnDelay.String(), rule.OffDelay.String()
	addNumbers(fields, map[string]*devicedefs.Decimal{
		"alarm.above": rule.Above, "alarm.below": rule.Below, "alarm.equals": rule.Equals, "alarm.deadband": &rule.Deadband,
	})
}

func addNumbers(fields map[string]string, numbers map[string]*devicedefs.Decimal) {
	for name, number := range numbers {
		if number != nil {
			fields[name] = number.String()
		}
	}
}
