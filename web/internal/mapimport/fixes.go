package mapimport

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap"
	"github.com/coilwatch/coilwatch/web/internal/mapimport/infer"
)

// hint is a suggested change to how registers are decoded that would make implausible values plausible.
type hint struct {
	changes []change // the answers or corrections that apply the hint

	// For a hint about one point: the changed point, and the value that it would have.
	point *devicedefs.Point
	value devicedefs.Value

	// For a hint about the whole map: how many implausible values it changes, how many of those become
	// plausible, and how many become typical.
	affected, mended, typical int
	isForMap                  bool
}

// findFixes gives each implausible point its hints. A wrong byte order, base or direction of the scale affects
// values that look right too, so a change of the whole map is preferred to a correction of one point.
func (s *server) findFixes(d draft, work *mapImport, live *reading) {
	for _, point := range live.points {
		if point.verdict != infer.Implausible || point.registers[0] == nil {
			continue
		}
		for _, other := range point.expected.Decodings(point.Point, point.registers[0]) {
			point.hints = append(point.hints, hint{changes: point.changesTo(other.Point), point: other.Point, value: other.Value})
		}
	}

	outcomes := map[change]map[*livePoint]hint{}
	for _, alternatives := range mapChanges(d, live) {
		for _, c := range alternatives {
			if fix, outcome := s.tryChange(d, work, live, c); fix.mended > 0 {
				live.fixes, outcomes[c] = append(live.fixes, fix), outcome
				break
			}
		}
	}

	// Rank the fixes first by the share of affected values that become typical, and only then by the number
	// fixed. Neighbouring registers are often plausible by chance.
	slices.SortStableFunc(live.fixes, func(a, b hint) int { return cmp.Or(b.typical*a.affected-a.typical*b.affected, b.mended-a.mended) })

	for _, fix := range slices.Backward(live.fixes) {
		for point, mended := range outcomes[fix.changes[0]] {
			others := slices.DeleteFunc(point.hints, func(other hint) bool { return !other.isForMap && other.value.String() == mended.value.String() })
			point.hints = append([]hint{mended}, others...)
		}
	}
}

// changesTo returns the corrections that give the point the type, order and scale of another point.
func (p *livePoint) changesTo(other *devicedefs.Point) (changes []change) {
	if other.Type != p.Type {
		changes = append(changes, change{topic{pointType, p.ref}, string(other.Type)})
	}
	if other.Order != p.Order {
		changes = append(changes, change{topic{pointOrder, p.ref}, string(other.Order)})
	}
	if other.Scale != p.Scale {
		changes = append(changes, change{topic{pointScale, p.ref}, other.Scale.String()})
	}
	return changes
}

// mapChanges returns the changes of the whole map that are worth a trial import. Each inner list holds
// alternative ways to make the same change, with answers before corrections.
func mapChanges(d draft, live *reading) [][]change {
	const mostIdeas = 8

	var ideas [][]change
	add := func(forms ...change) {
		if !slices.ContainsFunc(ideas, func(idea []change) bool { return slices.Equal(idea, forms) }) {
			ideas = append(ideas, forms)
		}
	}
	set := func(setting regmap.Setting, value string) change { return change{topic{setting: setting}, value} }

	for shift, base := range []string{"1", "", "0"} { // counting from 1 lowers the wire addresses
		if shift--; shift == 0 || !slices.ContainsFunc(live.points, func(p *livePoint) bool { return p.fitsAt(shift) }) {
			continue
		}
		earlier, _ := strconv.Atoi(d.said[topic{setting: addressShift}])
		switch earlier {
		case 0:
			add(set(regmap.Base, base), set(addressShift, strconv.Itoa(shift)))
		case -shift:
			add(set(addressShift, ""))
		}
	}

	for _, point := range live.points {
		for _, h := range point.hints {
			switch {
			case h.point.Order != point.Order && point.Width() > 1:
				add(set(regmap.Order, string(h.point.Order)), set(everyOrder, string(h.point.Order)))
			case h.point.Scale != point.Scale && point.Scale.Float() > 1:
				add(set(regmap.Factor, "divide"), set(regmap.Factor, "decimals"), set(regmap.Remarks, "divide"))
			case h.point.Order == point.Order:
				add(typeAnswers(d, point.Point, h.point)...)
			}
		}
	}
	return ideas[:min(len(ideas), mostIdeas)]
}

// typeAnswers returns the answers about the file's types that may turn a point into another.
func typeAnswers(d draft, point, other *devicedefs.Point) (answers []change) {
	meaning := string(other.Type)
	if other.Scale != (devicedefs.Decimal{}) && other.Scale != point.Scale {
		meaning += "*" + other.Scale.String()
	}

	for _, t := range d.topics() {
		formula, isAlike := strings.CutPrefix(d.said[t], string(point.Type))
		if t.setting != regmap.TypeName || !isAlike {
			continue
		}
		if other.Scale != point.Scale {
			formula = ""
		}
		answers = append(answers, change{t, meaning + formula})
	}
	return answers
}

// fitsAt reports whether an implausible point would be plausible at a neighbouring address.
func (p *livePoint) fitsAt(shift int) bool {
	value := p.Value(p.Decode(p.registers[shift]))
	return p.verdict == infer.Implausible && p.expected.Judge(p.Point, value) > infer.Implausible
}

// tryChange imports the map again with a change, and uses the result to decode the registers that were already
// read. It returns the effect on each implausible point. It rejects a change that makes a good value bad, or
// that fixes too few.
func (s *server) tryChange(d draft, work *mapImport, live *reading, c change) (hint, map[*livePoint]hint) {
	d = d.with(c)
	trial, err := s.convert(d.data, d.options())
	if err != nil || len(trial.points) != len(work.points) || trial.edit(d) != nil {
		return hint{}, nil
	}
	changed := map[string]*devicedefs.Point{}
	for _, point := range trial.points {
		changed[point.ref] = point.Point
	}

	fix := hint{changes: []change{c}, isForMap: true}
	outcome := map[*livePoint]hint{}
	for _, point := range live.points {
		other := changed[point.ref]
		if other == nil {
			return hint{}, nil
		}
		registers, wasRead := point.registers[int(other.Address)-int(point.Address)]
		if point.verdict == infer.Unknown || decodesAlike(point.Point, other) || (wasRead && registers == nil) {
			continue
		}

		value := other.Value(other.Decode(registers))
		verdict := point.expected.Judge(other, value)
		if point.verdict != infer.Implausible {
			leavesLimits := point.value.Quality == devicedefs.Good && value.Quality != devicedefs.Good && other.Address != point.Address
			if verdict <= infer.Implausible || leavesLimits {
				return hint{}, nil
			}
			continue
		}

		// Unused registers hold 0, so a 0 at another address is no evidence.
		fix.affected++
		if verdict > infer.Implausible && (value.Raw != 0 || other.Address == point.Address) {
			fix.mended++
			outcome[point] = hint{changes: fix.changes, point: other, value: value, isForMap: true}
		}
		if verdict == infer.Typical {
			fix.typical++
		}
	}

	if 2*fix.mended <= fix.affected {
		return hint{}, nil
	}
	return fix, outcome
}

func decodesAlike(a, b *devicedefs.Point) bool {
	return a.Address == b.Address && a.Type == b.Type && a.Order == b.Order && a.Scale == b.Scale && a.Offset == b.Offset
}
