package spec

import (
	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// Field describes one key of a section, for code that handles all keys alike.
type Field struct {
	Name string
	Shape

	Required       bool
	Secret         bool
	Destination    bool   // see Key.Destination
	ForAdmins      bool   // see Key.ForAdmins
	SelectsVariant bool   // see Key.SelectsVariant
	Default        string // as it would be written in a file; "" for none
	Example        string

	// The following fields are set by the section that lists the key.
	Parent  string // the section's name
	Fold    string // see Fold; "" for a key that a form shows at once
	Variant string // see Variant; "" for a key that always applies
	OneOf   bool   // see OneOf
}

// Shape describes the values that a key takes.
type Shape struct {
	Kind   Kind
	Format Format // of a text; "" for any text

	Refers  Target // what a text names; "" if it is no reference
	Pattern bool   // the reference may use * to match several

	Choices []string
	Aliases []string // other spellings of choices, which are accepted but not offered

	Min, Max int64  // of a whole number, or of a duration in nanoseconds
	Regexp   string // what a text must match, for the JSON Schema; "" for any

	Item    *Shape   // of a list, or the values of a table
	Section *Section // of a nested section

	// Short is a plain value that may stand in place of a section. If ShortKey is set, the plain
	// value is short for that key of the section: "alarm: high" for "alarm: {priority: high}".
	Short    *Shape
	ShortKey string
}

// Kind is the basic type of a value.
type Kind string

// The kinds of values.
const (
	KindText      Kind = "text"
	KindID        Kind = "id"
	KindInt       Kind = "int"
	KindNumber    Kind = "number"
	KindState     Kind = "state" // a number, or true or false
	KindDuration  Kind = "duration"
	KindBool      Kind = "bool"
	KindChoice    Kind = "choice"
	KindBilingual Kind = "bilingual" // one text, or {en: ..., zh: ...}
	KindList      Kind = "list"      // a single plain value counts as a list of one
	KindTable     Kind = "table"     // a map whose keys the user chooses
	KindSection   Kind = "section"   // a map with declared keys
)

// Format says what a text holds, so that a form can offer a fitting control.
type Format string

// The formats of texts.
const (
	FormatExpression Format = "expression"
	FormatCron       Format = "cron"
	FormatTimeOfDay  Format = "time_of_day"
	FormatDateTime   Format = "date_time"
	FormatHours      Format = "hours"  // Mon-Fri 08:00-18:00
	FormatDays       Format = "days"   // Mon-Fri
	FormatPeriod     Format = "period" // a duration that may be in weeks or years
	FormatSize       Format = "size"   // 1.5GB
	FormatTimezone   Format = "timezone"
	FormatURL        Format = "url"
	FormatMailbox    Format = "mailbox"
	FormatNetwork    Format = "network"
	FormatFile       Format = "file"
	FormatFolder     Format = "folder"
	FormatSpan       Format = "span"  // 4-7
	FormatWord       Format = "word"  // a number or a name, written without quotes
	FormatValue      Format = "value" // of a point: a number, true or false
)

// Target is the kind of thing that a reference names.
type Target string

// The targets of references.
const (
	ToPoint         Target = "point"          // device.key
	ToWritablePoint Target = "writable_point" // device.key
	ToOwnPoint      Target = "own_point"      // the key of a point of the same device or profile
	ToDevice        Target = "device"
	ToBus           Target = "bus"
	ToMailChannel   Target = "mail_channel"
	ToProfile       Target = "profile"
	ToGroup         Target = "group"
	ToLocation      Target = "location"
	ToAlarm         Target = "alarm"
)

// Innermost returns the shape of the items of a list or a table, however deep, or else s itself.
func (s Shape) Innermost() Shape {
	for s.Item != nil {
		s = *s.Item
	}
	return s
}

// holdsSecrets reports whether the key, or any under it, is marked Secret.
func (f Field) holdsSecrets() bool {
	section := f.Innermost().Section
	return f.Secret || (section != nil && section.holdsSecrets)
}

// LabelID returns the id of the message that names the key. It is the first that exists of
// config_field.VARIANT.SECTION.KEY, config_field.SECTION.KEY and config_field.KEY.
func (f Field) LabelID() string {
	const prefix = "config_field."

	inSection := f.Parent + "." + f.Name
	for _, id := range []string{prefix + f.Variant + "." + inSection, prefix + inSection} {
		if i18n.In(devicedefs.English, id) != id {
			return id
		}
	}
	return prefix + f.Name
}

// HelpID returns the id of the message that explains the key.
func (f Field) HelpID() string { return f.LabelID() + "_help" }
