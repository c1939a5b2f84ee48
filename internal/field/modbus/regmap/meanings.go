package regmap

import (
	"cmp"
	"encoding/json"
	"math/big"
	"regexp"
	"strconv"
	"strings"
)

var (
	entryStart = regexp.MustCompile(`(?i)(?:^|[\s;,；，、])((?:bit|b) ?)?(-?\d{1,10}|0x[0-9a-f]{1,8})(?: ?[=:：] ?| [-–] )`)
	bitKey     = whole(`(?i)(?:bit|b) ?(\d{1,2})`)
	aside      = regexp.MustCompile(`[(（][^()（）]*[:：=][^()（）]*[)）]`)
)

func isEnumeration(cell string) bool {
	return entryStart.MatchString(cell) || strings.HasPrefix(cell, "{")
}

// parseEntries reads "0: off; 1: on", "B0: cooling" and the same as JSON.
func parseEntries(cell string) (labels, flags map[int64]string) {
	labels, flags = map[int64]string{}, map[int64]string{}
	var pairs map[string]string
	if json.Unmarshal([]byte(cell), &pairs) != nil {
		pairs, cell = map[string]string{}, aside.ReplaceAllString(cell, " ")
		starts := entryStart.FindAllStringSubmatchIndex(cell, -1)
		for i, at := range starts {
			end := len(cell)
			if i+1 < len(starts) {
				end = starts[i+1][0]
			}
			key := cell[at[4]:at[5]]
			if at[2] >= 0 {
				key = "b" + key
			}
			if _, again := pairs[key]; again {
				return nil, nil // several lists, for different cases
			}
			pairs[key], _, _ = strings.Cut(cell[at[1]:end], ";")
		}
	}

	for key, name := range pairs {
		if name = shorten(strings.Trim(tidy(name), " ;,；，、"), 120); name == "" || reservedName.MatchString(squeeze(name)) {
			continue
		}
		if match := bitKey.FindStringSubmatch(key); match != nil {
			bit, _ := strconv.ParseInt(match[1], 10, 64)
			flags[bit] = name
		} else if value, ok := parseWhole(key); ok {
			labels[value] = name
		}
	}
	return labels, flags
}

// readMeanings finds the names of a row's values and bits, and the values that are no reading.
func (j *job) readMeanings(r *record) *Remark {
	if r.kind.family != signed && r.kind.family != unsigned {
		return nil
	}

	r.readSentinels()
	for _, cell := range r.all(roleValues, roleUnit, roleNotes, roleDescription) {
		labels, flags := parseEntries(cell)
		if r.unit != "" || len(labels)+len(flags) < 2 || !r.canHold(labels, flags) {
			continue
		}
		if r.isScaled() {
			// If every value in the range has a name, the point is an enumeration, whatever the scale
			// column says.
			if r.statedMin == nil || r.statedMax == nil || toFloat(r.statedMax)-toFloat(r.statedMin)+1 != float64(len(labels)) {
				continue
			}
			j.note(r, "", "import.note.scaled_list", "cell", cmp.Or(r.all(scaleRoles...)...))
			r.scale, r.offset, r.min, r.max = one, nil, r.statedMin, r.statedMax
		}
		r.labels, r.flags = labels, flags
		for value := range labels {
			if number := big.NewRat(value, 1); (r.max != nil && number.Cmp(r.max) > 0) || (r.min != nil && number.Cmp(r.min) < 0) {
				r.min, r.max = nil, nil // a value with a name is not out of range
			}
		}
		break
	}
	return nil
}

func (r *record) canHold(labels, flags map[int64]string) bool {
	kind := r.kind
	if r.bits.Count > 0 {
		kind.bits = r.bits.Count
	}

	least, most := kind.extremes()
	for value := range labels {
		if float64(value) < least || float64(value) > most {
			return false
		}
	}

	for bit := range flags {
		if bit >= int64(kind.bits) || kind.bits == 1 {
			return false
		}
	}
	return true
}

var (
	extremeValue = regexp.MustCompile(`(?i)(?:^|[^\w.~-])(-3276[78]|3276[78]|65535|0x8000|0x7fff|0xffff|(?:8000|7fff|ffff)h)\b([^;；]*)`)
	faultWords   = regexp.MustCompile(`(?i)fault|error|invalid|fail|broken|fehler|defekt|ungültig|故障|无效|無效|异常|異常`)
	absentWords  = regexp.MustCompile(`(?i)not yet|no value|no data|not available|kein wert|未检测|未檢測|无数据`)
)

// readSentinels treats an extreme value in the remarks as a sentinel, if it is outside the row's own range
// or is described as a fault.
func (r *record) readSentinels() {
	if r.kind.bits != 16 || r.bits.Count > 0 {
		return
	}

	least, most := r.kind.extremes()
	for _, match := range extremeValue.FindAllStringSubmatch(strings.Join(append(r.all(roleNotes, roleDescription), r.footnote), "; "), -1) {
		value, _ := parseWhole(match[1])
		if float64(value) > most {
			value -= 1 << 16
		} else if float64(value) < least {
			value += 1 << 16
		}
		outside := r.statedMin != nil && r.statedMax != nil && r.statedMin.IsInt() && r.statedMax.IsInt() && max(-toFloat(r.statedMin), toFloat(r.statedMax)) < 30000
		if !outside && !faultWords.MatchString(match[2]) && !absentWords.MatchString(match[2]) {
			continue
		}
		if r.sentinels == nil {
			r.sentinels = map[int64]string{}
		}
		if r.sentinels[value] = "sensor_fault"; absentWords.MatchString(match[2]) {
			r.sentinels[value] = "no_value"
		}
	}
}
