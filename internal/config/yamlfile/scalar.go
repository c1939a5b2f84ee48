package yamlfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"go.yaml.in/yaml/v3"
)

// Text returns a plain value as it is written, with its variables filled in; "" if it is missing.
func (n Node) Text() string {
	text, _ := n.scalar()
	return text
}

// Word is Text without the spaces around it, and reports whether there is a plain value.
func (n Node) Word() (string, bool) {
	text, ok := n.scalar()
	return strings.TrimSpace(text), ok
}

func (n Node) scalar() (string, bool) {
	if n.yaml == nil {
		return "", false
	}
	if n.yaml.Kind != yaml.ScalarNode {
		n.Mistake("mistake.not_single")
		return "", false
	}
	if text, ok := n.file.expanded[n.yaml]; ok {
		return text, true
	}
	return n.yaml.Value, true
}

// Texts returns the Text of each item of a List.
func (n Node) Texts() []string {
	var texts []string
	for _, item := range n.List() {
		texts = append(texts, item.Text())
	}
	return texts
}

// Choice returns which of the choices the value is, in any case; fallback if it is missing or wrong.
func (n Node) Choice(fallback string, choices ...string) string {
	word, ok := n.Word()
	if !ok {
		return fallback
	}
	at := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, word) })
	if at < 0 {
		n.Unknown("mistake.unknown_choice", choices)
		return fallback
	}
	return choices[at]
}

// Bool reads true or false (or yes, no, on, off); fallback if it is missing or wrong.
func (n Node) Bool(fallback bool) bool {
	word, ok := n.Word()
	if !ok {
		return fallback
	}
	switch strings.ToLower(word) {
	case "true", "yes", "on":
		return true
	case "false", "no", "off":
		return false
	}
	n.Mistake("mistake.not_bool")
	return fallback
}

// Int reads a whole number from least to most; fallback if it is missing or wrong.
func (n Node) Int(fallback, least, most int) int {
	word, ok := n.Word()
	if !ok {
		return fallback
	}
	size, negative, ok := ParseWhole(word)
	number := int64(min(size, 1<<62))
	if negative {
		number = -number
	}
	if !ok || number < int64(least) || number > int64(most) {
		n.Mistake("mistake.not_whole", "least", least, "most", most)
		return fallback
	}
	return int(number)
}

// ParseWhole reads a decimal number, or a hexadecimal one after 0x. Leading zeros do not make it
// octal, as manuals pad addresses with them.
func ParseWhole(word string) (size uint64, negative, ok bool) {
	digits, negative := strings.CutPrefix(word, "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	digits, base := strings.TrimSuffix(digits, ".0"), 10
	// Accept only a lower-case x, because some manuals write a decimal reference to a coil as 0X8001.
	if hex, isHex := strings.CutPrefix(digits, "0x"); isHex {
		digits, base = hex, 16
	}
	size, err := strconv.ParseUint(digits, base, 64)
	return size, negative, err == nil
}

var leadingDays = regexp.MustCompile(`^(\d{1,5})d(.*)$`)

// Duration reads a time such as 500ms, 1m30s or 7d, from least to most; fallback if it is missing
// or wrong.
func (n Node) Duration(fallback, least, most time.Duration) time.Duration {
	word, ok := n.Word()
	if !ok {
		return fallback
	}
	word = strings.ReplaceAll(word, " ", "")
	if match := leadingDays.FindStringSubmatch(word); match != nil {
		days, _ := strconv.Atoi(match[1])
		word = strconv.Itoa(24*days) + "h" + match[2]
	}
	duration, err := time.ParseDuration(word)
	switch {
	case err != nil:
		n.Mistake("mistake.not_duration")
	case duration < least || duration > most:
		n.Mistake("mistake.duration_range", "least", ShortDuration(least), "most", ShortDuration(most))
	default:
		return duration
	}
	return fallback
}

// ShortDuration writes a duration as people do in files: 1h, not 1h0m0s.
func ShortDuration(duration time.Duration) string {
	const day = 24 * time.Hour
	if duration > day && duration%day == 0 {
		return strconv.Itoa(int(duration/day)) + "d"
	}
	return strings.NewReplacer("h0m0s", "h", "m0s", "m").Replace(duration.String())
}

const maxIDLength = 100

// ID reads a name that is safe in a URL, a glob, an MQTT topic and either half of device.key.
func (n Node) ID() string {
	id, ok := n.scalar()
	if ok && (id == "" || len(id) > maxIDLength || id[0] == '-' || strings.ContainsFunc(id, isNotForID)) {
		n.Mistake("mistake.bad_id", "most", maxIDLength)
	}
	return id
}

func isNotForID(r rune) bool {
	return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '_' && r != '-'
}

// IDs holds the ids of one list, with the line of each.
type IDs map[string]int

// Add reads an ID, and reports whether it is present and unique. A duplicate is reported as an error.
func (ids IDs) Add(n Node) (string, bool) {
	id := n.ID()
	if first, again := ids[id]; again {
		n.Mistake("mistake.id_taken", "line", first)
		return id, false
	}
	if id != "" {
		ids[id] = n.line
	}
	return id, id != ""
}
