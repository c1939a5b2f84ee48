package profile

import (
	"maps"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

var pointKeys = []string{
	"key", "name", "group", "unit", "table", "address", "ref", "server_id_byte", "expr", "type", "order", "length", "bit", "bits",
	"scale", "offset", "min", "max", "default", "sentinels", "labels", "flags", "writable", "secret", "critical", "max_step", "alarm",
	"decimals", "role", "settle", "max_rate",
}

// readPoints adds points, or changes them by key, field by field.
func (a *assembly) readPoints(list yamlfile.Node) {
	items := list.List()
	keys := make(yamlfile.IDs, len(items))
	a.points = slices.Grow(a.points, len(items))
	if len(a.places) == 0 {
		a.places = make(map[string]int, len(items))
	}
	for _, item := range items {
		m := item.Map(pointKeys...)
		key, ok := keys.Add(m.Need("key"))
		if group := a.absent[key]; group != "" {
			m.Get("key").Mistake("mistake.point_left_out", "point", key, "group", group)
			continue
		}
		point := &devicedefs.Point{Key: key, Name: devicedefs.Text{En: key}}
		var original *devicedefs.Point
		if at, known := a.places[key]; known {
			original = a.points[at]
			*point = *original
		} else {
			a.checkPlaceIsGiven(m)
		}
		a.readPoint(m, point, original)
		if ok {
			a.put(point)
			a.readPointRule(m.Get("alarm"), point)
		}
	}
}

func (a *assembly) checkPlaceIsGiven(m yamlfile.Map) {
	if !m.Lacks("address", "ref", "server_id_byte", "expr") {
		return
	}
	key := m.Get("key")
	if len(a.base.Points) == 0 {
		key.Mistake("mistake.no_address")
		return
	}
	key.Mistake("mistake.not_in_profile", "profile", a.base.ID, "hint", yamlfile.Suggest(key.Text(), slices.Sorted(maps.Keys(a.places))))
}

// readPoint fills in a point. If it changes one of the profile's, that is original.
func (a *assembly) readPoint(m yamlfile.Map, point, original *devicedefs.Point) {
	point.Name = ReadText(m.Get("name"), point.Name)
	point.Group = a.readGroupOf(m.Get("group"), point.Group)
	if unit, ok := m.Get("unit").Word(); ok {
		point.Unit = unit
	}
	point.Writable = m.Get("writable").Bool(point.Writable)
	point.Secret = m.Get("secret").Bool(point.Secret)
	point.Critical = m.Get("critical").Bool(point.Critical)
	clean := m.Clean()
	if point.Calculated() || m.Get("expr").Present() {
		a.readCalculated(m, point, original)
	} else {
		a.readPolled(m, point, original)
	}
	if clean() {
		readRole(m.Get("role"), point)
		readMaxRate(m, point, original)
	}
}

func (a *assembly) readPolled(m yamlfile.Map, point, original *devicedefs.Point) {
	clean := m.Clean()
	a.base.readLayout(m, point)
	laidOut := clean()
	readNumbers(m, point)
	point.Settle = readSettle(m.Get("settle"), point.Settle)
	if !laidOut {
		return
	}
	if original != nil && original.Width() != point.Width() {
		point.Sentinels = nil // they were patterns of other registers
	}
	readShownDecimals(m.Get("decimals"), point)
	readMeanings(m, point)
	a.checkWritable(m, point)
	warnOfMissingFunction(m.Node, point, a.protocol.Functions)
	if original != nil {
		checkNarrowed(m, point, original)
	}
}

func readNumbers(m yamlfile.Map, point *devicedefs.Point) {
	if scale := readDecimal(m.Get("scale"), nil); scale != nil {
		if point.Scale = *scale; point.Scale == (devicedefs.Decimal{}) {
			m.Get("scale").Mistake("mistake.zero_scale")
		}
	}
	point.Offset = *readDecimal(m.Get("offset"), &point.Offset)
	point.Min, point.Max = ReadLimits(m, point.Min, point.Max)
	point.Default = readDecimal(m.Get("default"), point.Default)
	point.MaxStep = readPositive(m.Get("max_step"), point.MaxStep)
	if kind := point.Encoding().Kind; kind != devicedefs.KindBool && kind != devicedefs.KindText {
		return
	}
	// Generated files give every point these fields, with values that change nothing.
	harmless := map[string]int32{"scale": 1, "offset": 0, "min": 0, "max": 1}
	for _, key := range m.Given("scale", "offset", "min", "max") {
		if number := readDecimal(m.Get(key), nil); number != nil && *number != devicedefs.WholeDecimal(harmless[key]) {
			m.Get(key).Mistake("mistake.only_numbers")
		}
	}
	point.Scale, point.Offset, point.Min, point.Max = devicedefs.Decimal{}, devicedefs.Decimal{}, nil, nil
}

// readMaxRate reads the most that a counter can gain in an hour.
func readMaxRate(m yamlfile.Map, point, original *devicedefs.Point) {
	// With another scale, the profile's rate is in another unit.
	if original != nil && point.Scale != original.Scale && !point.Calculated() {
		point.MaxRate = nil
	}

	rate := m.Get("max_rate")
	point.MaxRate = readPositive(rate, point.MaxRate)

	kind := point.Encoding().Kind
	if rate.Present() && (kind == devicedefs.KindBool || kind == devicedefs.KindText) {
		rate.Mistake("mistake.only_numbers")
	}
}

// readShownDecimals is for floats only: on an integer it would be mistaken for a scale.
func readShownDecimals(decimals yamlfile.Node, point *devicedefs.Point) {
	switch kind := point.Encoding().Kind; {
	case !decimals.Present():
	case kind == devicedefs.KindFloat32 || kind == devicedefs.KindFloat64:
		point.Decimals = new(decimals.Int(0, 0, maxDecimals))
	default:
		decimals.Mistake("mistake.stray_decimals")
	}
}

func (a *assembly) checkWritable(m yamlfile.Map, point *devicedefs.Point) {
	if !point.Writable {
		return
	}
	at := m.Get("writable").Or(m.Get("table"))
	if point.InServerID {
		at.Mistake("mistake.server_id_writable")
	} else if !point.Table.Writable() {
		at.Mistake("mistake.table_writable", "table", point.Table)
	} else if names, ok := a.base.readOnlyName(point); ok {
		at.Mistake("mistake.names_writable", "names", names)
	}
}

// checkNarrowed keeps a site from loosening what protects the equipment.
func checkNarrowed(m yamlfile.Map, point, original *devicedefs.Point) {
	if original.Secret && !point.Secret {
		m.Get("secret").Mistake("mistake.stays_secret", "point", point.Key)
	}
	// With another scale or offset, the profile's limits are in another unit.
	rescaled := len(m.Given("scale", "offset")) > 0 && (point.Scale != original.Scale || point.Offset != original.Offset)
	if !point.Writable || rescaled {
		return
	}
	for _, limit := range []struct {
		key      string
		now, was *devicedefs.Decimal
		wider    int
	}{{"min", point.Min, original.Min, -1}, {"max", point.Max, original.Max, 1}, {"max_step", point.MaxStep, original.MaxStep, 1}} {
		if limit.now != nil && limit.was != nil && limit.now.Compare(*limit.was) == limit.wider {
			n := m.Get(limit.key)
			n.Mistake("mistake.wider_limit", "limit", limit.was)
		}
	}
}
