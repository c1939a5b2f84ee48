// Package form says which fields the forms for a site file have, and turns items into their
// values and back. What has no field is left as it is.
package form

import "slices"

// Control is how a field is shown, and written to the file.
type Control int

// The controls.
const (
	Word  Control = iota // a number, a time or one of the Choices
	Text                 // stays text even if it looks like a number
	Words                // a list, separated by commas
	Lines                // a list, an item to a line
	Table                // a map, a "key: value" to a line
)

// Field is one value of an item.
type Field struct {
	Name    string // its path in the item, joined by dots
	Control Control
	Choices []string
	Default string // what counts if it is left out, or an example after "e.g. "
	// Leaf is the key that the value has once Name is a map: "name: A" is short for "name: {en: A}".
	Leaf string
}

// Section is fields that fold away under a heading. The first of a form has none.
type Section struct {
	Title  string // the end of a message's id
	Fields []Field
}

// Form is the fields of one kind of item.
type Form struct {
	Kind     string // the key of the list that holds such items
	IDKey    string // "" for the site section, which is no list
	Sections []Section
}

var (
	truth      = []string{"true", "false"}
	priorities = []string{"critical", "high", "medium", "low"}
	table      = Field{Name: "table", Choices: []string{"coil", "discrete", "input", "holding"}, Default: "holding"}
	valueType  = Field{Name: "type", Default: "uint16", Choices: []string{
		"bool", "int16", "uint16", "int32", "uint32", "int64", "uint64", "float32", "float64", "bcd16", "bcd32", "string",
	}}
	id     = Field{Name: "id", Control: Text}
	key    = Field{Name: "key", Control: Text}
	name   = bilingual("name")
	delays = []Field{{Name: "deadband", Default: "0"}, {Name: "on_delay", Default: "0s"}, {Name: "off_delay", Default: "0s"}}
)

func bilingual(name string) []Field {
	return []Field{{Name: name, Control: Text, Leaf: "en"}, {Name: name + ".zh", Control: Text}}
}

func under(parent string, fields ...Field) []Field {
	fields = slices.Clone(fields)
	for i := range fields {
		fields[i].Name = parent + "." + fields[i].Name
	}
	return fields
}

// Site is the form for the site's name and zone.
var Site = Form{Kind: "site", Sections: []Section{{Fields: []Field{
	{Name: "name", Control: Text, Default: "Coilwatch"}, {Name: "timezone", Control: Text, Default: "e.g. Asia/Shanghai"},
}}}}

// Bus is the form for a bus.
var Bus = Form{Kind: "buses", IDKey: "id", Sections: []Section{
	{Fields: []Field{
		id,
		{Name: "serial", Control: Text, Default: "e.g. /dev/ttyUSB0"},
		{Name: "address", Control: Text, Default: "e.g. 192.0.2.10:502"},
		{Name: "mode", Choices: []string{"rtu", "ascii", "tcp"}},
		{Name: "baud", Default: "9600"}, {Name: "format", Control: Text, Default: "8N1"},
		{Name: "timeout", Default: "1s"}, {Name: "retries", Default: "1"},
	}},
	{Title: "timing", Fields: []Field{
		{Name: "gap"}, {Name: "guard"}, {Name: "connect_pause", Default: "0s"}, {Name: "turnaround", Default: "200ms"},
		{Name: "ignore_transaction_id", Choices: truth, Default: "false"}, {Name: "ascii_delimiter", Default: "0x0A"},
	}},
}}

// Device is the form for a device, without its points.
var Device = Form{Kind: "devices", IDKey: "id", Sections: []Section{
	{Fields: slices.Concat([]Field{id}, name, []Field{
		{Name: "location", Control: Text, Default: "e.g. Hall A/Row 1"},
		{Name: "profile", Control: Text}, {Name: "bus", Control: Text}, {Name: "unit", Default: "1"}, {Name: "interval", Default: "2s"},
		{Name: "writable", Choices: truth, Default: "false"}, {Name: "without", Control: Words},
	})},
	{Title: "more", Fields: slices.Concat(
		[]Field{{Name: "address_offset", Default: "0"}, {Name: "summary", Control: Words}, {Name: "trend", Control: Words}},
		under("protocol", Field{Name: "max_read_registers"}, Field{Name: "max_read_bits"}, Field{Name: "gap"},
			Field{Name: "write_with", Choices: []string{"single", "multiple"}}, Field{Name: "settle", Default: "5s"}),
	)},
}}

// NewDevice also asks for a point, since a device needs a profile or points from the start.
var NewDevice = Form{Kind: "devices", IDKey: "id", Sections: slices.Insert(slices.Clone(Device.Sections), 1, Section{
	Title:  "first_point",
	Fields: under("points", key, table, Field{Name: "address"}, valueType, Field{Name: "scale", Default: "1"}),
})}

// Copies is the form for more devices like one. Units is no key of a device.
var Copies = Form{Kind: "copies", Sections: []Section{{Fields: slices.Concat(
	[]Field{{Name: "units", Default: "e.g. 1-12, 15"}, id}, name,
	[]Field{{Name: "location", Control: Text}, {Name: "bus", Control: Text}},
)}}}

// Point is the form for a device's own point, or for its changes to one of its profile's.
var Point = Form{Kind: "points", IDKey: "key", Sections: []Section{
	{Fields: slices.Concat([]Field{key}, name, []Field{
		table, {Name: "address"}, {Name: "ref", Default: "e.g. 40108"}, valueType,
		{Name: "order", Choices: []string{"ABCD", "CDAB", "BADC", "DCBA"}, Default: "ABCD"},
		{Name: "scale", Default: "1"}, {Name: "unit", Control: Text}, {Name: "min"}, {Name: "max"},
	})},
	{Title: "alarm", Fields: slices.Concat(
		[]Field{{Name: "alarm", Leaf: "priority", Choices: append(slices.Clone(priorities), noAlarm)}},
		under("alarm", slices.Concat([]Field{{Name: "above"}, {Name: "below"}, {Name: "equals"}}, delays)...),
	)},
	{Title: "writing", Fields: []Field{
		{Name: "writable", Choices: truth, Default: "false"}, {Name: "max_step"}, {Name: "settle"},
		{Name: "critical", Choices: truth, Default: "false"}, {Name: "secret", Choices: truth, Default: "false"},
	}},
	{Title: "more", Fields: []Field{
		{Name: "offset", Default: "0"}, {Name: "bit"}, {Name: "bits", Default: "e.g. 4-7"}, {Name: "length"},
		{Name: "group", Control: Text}, {Name: "expr", Control: Text, Default: "e.g. return_temp - supply_temp"},
		{Name: "decimals"}, {Name: "role", Choices: []string{"run_state", "energy", "none"}}, {Name: "max_rate"},
		{Name: "sentinels", Control: Table, Default: "e.g. -32768: sensor_fault"},
		{Name: "labels", Control: Table, Default: "e.g. 0: Stop | 停止"}, {Name: "flags", Control: Table},
	}},
}}

// Rule is the form for one of the site's alarm rules.
var Rule = Form{Kind: "alarms", IDKey: "id", Sections: []Section{
	{Fields: slices.Concat([]Field{
		id, {Name: "point", Control: Text, Default: "e.g. crac-*.return_temp"}, {Name: "priority", Choices: priorities, Default: "medium"},
		{Name: "above"}, {Name: "below"}, {Name: "equals"},
	}, delays)},
	{Title: "conditions", Fields: []Field{
		{Name: "not_equals"}, {Name: "bit"}, {Name: "stuck", Default: "e.g. 1h"},
		{Name: "deviation.from", Control: Text}, {Name: "deviation.by"}, {Name: "rate.by"}, {Name: "rate.per", Default: "e.g. 5m"},
		{Name: "when", Control: Text, Default: `e.g. count("*.running") < 2`},
	}},
	{Title: "more", Fields: slices.Concat(bilingual("message"), bilingual("advice"), []Field{
		{Name: "latching", Choices: truth, Default: "false"}, {Name: "suppresses", Control: Words},
	})},
}}

// Services are the kinds of notification channels.
var Services = []string{"email", "webhook", "slack", "teams", "telegram", "dingtalk", "wecom", "feishu"}

// Channel returns the form for a notification channel to one of the Services.
func Channel(service string) Form {
	url, secret := Field{Name: "url", Control: Text}, Field{Name: "secret", Control: Text}
	own := []Field{url}
	switch service {
	case "email":
		own = []Field{
			{Name: "host", Control: Text, Default: "e.g. smtp.example.com"}, {Name: "port"},
			{Name: "security", Choices: []string{"starttls", "tls", "none"}, Default: "starttls"},
			{Name: "username", Control: Text}, {Name: "password", Control: Text}, {Name: "from", Control: Text}, {Name: "to", Control: Lines},
		}
	case "telegram":
		own = []Field{{Name: "token", Control: Text}, {Name: "chat_id"}, url}
	case "webhook":
		own = []Field{url, secret, {Name: "headers", Control: Table, Default: "e.g. Authorization: Bearer TOKEN"}}
	case "dingtalk", "feishu":
		own = []Field{url, secret}
	}
	return Form{Kind: "notify", IDKey: "id", Sections: []Section{
		{Fields: slices.Concat([]Field{id}, under(service, own...), []Field{
			{Name: "min_priority", Choices: priorities, Default: "low"}, {Name: "language", Choices: []string{"en", "zh-CN"}, Default: "en"},
		})},
		{Title: "more", Fields: []Field{
			{Name: "locations", Control: Lines}, {Name: "hours", Control: Lines, Default: "e.g. Mon-Fri 08:00-18:00"},
			{Name: "after", Default: "e.g. 10m"}, {Name: "repeat", Default: "e.g. 15m"}, {Name: "cleared", Choices: truth, Default: "true"},
			{Name: "link", Control: Text}, {Name: service + ".ca_file", Control: Text},
		}},
	}}
}
