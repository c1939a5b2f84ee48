package site

import (
	"strings"
	"testing"
)

func TestAWrongRuleForFindingsIsExplained(t *testing.T) {
	for name, c := range map[string]struct{ rule, want string }{
		"a misspelt id":           {"id: huntting, above: 3", "hunting"},
		"no limit":                {"id: mine, each: temperature", "either above or below"},
		"two limits":              {"id: hunting, above: 1, below: 2", "either above or below"},
		"two things to measure":   {"id: mine, each: temperature, value: humidity, above: 1", "either value or each"},
		"a key for a meaning":     {"id: mine, value: return_temp - 1, above: 1", "“return_temp” is not a meaning"},
		"a point's id":            {"id: mine, value: crac-1.return_temp, above: 1", "“crac-1.return_temp” is not a meaning"},
		"a pattern":               {`id: mine, value: 'max("*.temp")', above: 1`, "“*.temp” is not a meaning"},
		"a pasted dash":           {"id: mine, value: temperature – 1, above: 1", `the character "–"`},
		"a constant":              {"id: mine, value: 1.5, above: 1", "an expression of meanings"},
		"a negative rate":         {"id: short-cycling, above: -1", "never below 0"},
		"too high a percentage":   {"id: uneven-duty, above: 150", "under 100"},
		"a broken expression":     {"id: mine, value: temperature +, above: 1", "value cannot be used"},
		"a number as condition":   {"id: hunting, while: temperature", "while cannot be used"},
		"starts of a number":      {"id: short-cycling, each: temperature", "only bits"},
		"swings of a formula":     {"id: hunting, value: temperature", "needs the key each"},
		"a measure's key missing": {"id: mine, measure: drop, each: fuel_level, above: 1", "needs the key like"},
		"another measure's key":   {"id: overcooling, by: 2", "only for the measure swings"},
		"mixed units in a room":   {"id: overcooling, each: [temperature, humidity]", "different units"},
		"no such device":          {"id: hunting, except: boiler", "matches no device"},
	} {
		_, err := Parse("site.yaml", []byte("findings:\n  rules:\n    - {"+c.rule+"}\n"))
		if err == nil || !strings.Contains(err.Error(), c.want) || strings.Count(err.Error(), "site.yaml:3") != 1 {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
