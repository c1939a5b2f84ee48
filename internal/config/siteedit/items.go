package siteedit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/config/yamledit"
)

// Put sets a section or an item to a user's edited copy of what Shown returned. In a list, the path's last
// step names the item, which is added if it does not exist. The error is a FieldErrors.
func (d *Draft) Put(path yamledit.Path, sent yamledit.Value) error {
	old := d.Site.Get(path)
	item, refused := restoreHidden(path, old, sent)

	parent := path[:len(path)-1]
	isItem := positionOf(parent).IsList()
	switch {
	case !isItem && item.Kind() != yamledit.Scalar && len(item.Pairs())+len(item.Items()) == 0:
		if len(old.Pairs()) > 0 || old.Kind() == yamledit.Scalar {
			d.Remove(path)
		}
	case !isItem || old.Present():
		d.Site.Set(path, item)
	case path[0] == "buses":
		d.AddBus(item)
	default:
		d.Site.Append(parent, item)
	}
	return refused.Err()
}

// Remove removes a section or an item, and any nested list or section that this leaves empty.
func (d *Draft) Remove(path yamledit.Path) {
	d.Site.Set(path, yamledit.Value{})

	for depth := len(path) - 1; depth > 0; depth-- {
		parent := d.Site.Get(path[:depth])
		isTopList := depth == 1 && parent.Kind() == yamledit.Sequence
		if isTopList || len(parent.Items())+len(parent.Pairs()) > 0 {
			break
		}
		d.Site.Set(path[:depth], yamledit.Value{})
	}

	// Keep at least one key, because a site file with no keys is treated as lost.
	if len(d.Site.Get(nil).Pairs()) == 0 {
		d.Site.Set(yamledit.Path{"site"}, yamledit.Map())
	}
}

// UnitMark stands for the unit id in the id, name and location of a device's copies.
const UnitMark = "{n}"

// AddLike copies a device to each of the unit ids, such as "1-12, 15", except its own. The pattern is
// the original as Shown returns it, with the changes for the copies. Its error is a *FieldError.
func (d *Draft) AddLike(original yamledit.Path, pattern yamledit.Value, units string) error {
	numbers, ok := parseUnits(units)
	if !ok {
		return Mistake("units", "config.bad_units")
	}

	old := d.Site.Get(original)
	pattern, refused := restoreHidden(original, old, pattern)
	if len(refused) > 0 {
		return refused
	}

	if len(d.Site.Get(yamledit.Path{"buses"}).Items()) == 1 || pattern.Get("bus").Equal(old.Get("bus")) {
		own := 1
		if unit := old.Get("unit"); unit.Present() {
			own, _ = strconv.Atoi(unit.String()) // if it is written in another way, the loader finds the clash
		}
		numbers = slices.DeleteFunc(numbers, func(unit int) bool { return unit == own })
	}
	if len(numbers) == 0 {
		return Mistake("units", "config.only_own_unit")
	}
	if len(numbers) > 1 && !strings.Contains(pattern.Get("id").String(), UnitMark) {
		return Mistake("id", "config.needs_unit_mark")
	}

	var copies []yamledit.Value
	for _, unit := range numbers {
		// Make each copy read-only. Otherwise a schedule whose pattern matches the copy would start writing to
		// it unasked.
		device := pattern.With(yamledit.Path{"unit"}, yamledit.Int(unit)).With(yamledit.Path{"writable"}, yamledit.Value{})
		device = device.With(yamledit.Path{"was"}, yamledit.Value{}) // the history stays with the original
		for _, path := range []yamledit.Path{{"id"}, {"name"}, {"name", "en"}, {"name", "zh"}, {"location"}} {
			if text := device.Get(path...).String(); strings.Contains(text, UnitMark) {
				device = device.With(path, yamledit.Text(strings.ReplaceAll(text, UnitMark, strconv.Itoa(unit))))
			}
		}
		copies = append(copies, device)
	}
	d.Site.Append(original[:1], copies...)
	return nil
}

var unitPunctuation = strings.NewReplacer("，", ",", "、", ",", ";", ",", "–", "-", "~", "-", "～", "-")

func parseUnits(text string) (units []int, ok bool) {
	for part := range strings.SplitSeq(unitPunctuation.Replace(text), ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.ParseUint(strings.TrimSpace(from), 10, 8)
		last, lastErr := strconv.ParseUint(strings.TrimSpace(to), 10, 8)
		if firstErr != nil || lastErr != nil || first > last {
			return nil, false
		}
		for unit := int(first); unit <= int(last); unit++ {
			if !slices.Contains(units, unit) {
				units = append(units, unit)
			}
		}
	}
	return units, true
}
