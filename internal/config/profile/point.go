package profile

import (
	"maps"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// readPoints adds the points of a profile or a device. A point whose key is already there changes
// that point, field by field. It returns the keys.
func (b *builder) readPoints(owner spec.Map) (read []string) {
	count := owner.Get(pointsName).Len()
	keys := make(yamlfile.IDs, count)
	b.points = slices.Grow(b.points, count)
	if len(b.indexes) == 0 {
		b.indexes = make(map[string]int, count)
	}

	var earlier EarlierIDs
	for _, point := range b.points {
		earlier.Inherit(point.Key, point.Was)
	}
	inherited := maps.Clone(earlier.owners)

	for _, m := range b.base.Driver.points.Read(owner) {
		key, isNew := keys.Add(m.Need(itemKey))
		if b.omitted[key] != "" {
			b.reportOmitted(m.Get(itemKey), key)
			continue
		}

		if now := inherited[key]; now != "" {
			m.Get(itemKey).Mistake("mistake.was_in_profile", "id", key, "owner", now)
			continue
		}

		point := &devicedefs.Point{Key: key, Name: devicedefs.Text{En: key}}
		var original *devicedefs.Point
		if index, known := b.indexes[key]; known {
			original = b.points[index]
			*point = *original
		} else {
			m = b.withDefaults(m, key)
			b.checkSourceIsGiven(m)
		}

		point.Was = append(slices.Clip(point.Was), earlier.Read(m, key)...)
		b.readPoint(m, point, original)
		if isNew {
			b.put(point)
			b.readPointRule(m, point)
			read = append(read, key)
		}
	}

	earlier.CheckUnused(func(key string) bool {
		_, present := b.indexes[key]
		return present
	})
	return read
}

func (b *builder) checkSourceIsGiven(m spec.Map) {
	sources := b.base.Driver.Keys.Sources
	if !m.Lacks(sources...) || !m.Lacks(pointExpr) {
		return
	}

	key := m.Get(itemKey)
	if len(b.base.Points) == 0 {
		key.Mistake("mistake.no_address", "keys", strings.Join(spec.Names(sources...), ", "))
		return
	}
	key.Mistake("mistake.not_in_profile", "profile", b.base.ID, "hint", yamlfile.Suggest(key.Text(), b.pointKeys()))
}

func (b *builder) pointKeys() []string { return slices.Sorted(maps.Keys(b.indexes)) }

// readPoint fills in a point. Original is the profile's point that it changes, or nil.
func (b *builder) readPoint(m spec.Map, point, original *devicedefs.Point) {
	point.Name = Name.ReadOr(m, point.Name)
	point.Group = b.readGroupOf(m, point.Group)
	if m.Has(pointUnit) { // an empty unit removes the profile's
		point.Unit = pointUnit.Read(m)
	}
	point.Writable = pointWritable.ReadOr(m, point.Writable)
	point.Secret = pointSecret.ReadOr(m, point.Secret)
	point.Critical = pointCritical.ReadOr(m, point.Critical)
	b.readOptIn(m, point)

	clean := m.Clean()
	if point.Calculated() || m.Has(pointExpr) {
		b.readCalculated(m, point, original)
	} else {
		b.readPolled(m, point, original)
	}
	if clean() {
		readRole(m, point)
		readMaxRate(m, point, original)
		readMeans(m, point)
	}
}

func (b *builder) readPolled(m spec.Map, point, original *devicedefs.Point) {
	layout := m.FromHere()
	point.Type = pointType.ReadOr(layout, point.Type)
	b.base.Model.ReadPoint(layout, point)
	layoutIsValid := layout.Sound()

	readNumbers(m, point)
	point.Settle = pointSettle.ReadOr(m, point.Settle)
	if !layoutIsValid {
		return
	}

	if original != nil && original.Width() != point.Width() {
		point.Sentinels = nil // they were bit patterns of another width
	}
	readShownDecimals(m, point)
	readMeanings(m, point)

	b.base.Model.CheckPoint(m, point, b.protocol)
	if original != nil {
		checkNarrowed(m, point, original)
	}
}

func isNumeric(point *devicedefs.Point) bool {
	kind := point.Encoding().Kind
	return kind != devicedefs.KindBool && kind != devicedefs.KindText
}

// neutralNumbers are the values of scale, offset, min and max that are tolerated on a bit or a string, because
// generated files give every point these keys.
var neutralNumbers = []struct {
	key   *spec.Key[*devicedefs.Decimal]
	value int32
}{{pointScale, 1}, {pointOffset, 0}, {Min, 0}, {Max, 1}}

func readNumbers(m spec.Map, point *devicedefs.Point) {
	if scale := pointScale.Read(m); scale != nil {
		point.Scale = *scale
		if point.Scale == (devicedefs.Decimal{}) {
			m.Get(pointScale).Mistake("mistake.zero_scale")
		}
	}
	point.Offset = *pointOffset.ReadOr(m, &point.Offset)
	point.Min, point.Max = ReadLimits(m, point.Min, point.Max)
	point.Default = pointDefault.ReadOr(m, point.Default)
	point.MaxStep = pointMaxStep.ReadOr(m, point.MaxStep)
	if isNumeric(point) {
		return
	}

	for _, neutral := range neutralNumbers {
		number := neutral.key.Read(m)
		if number != nil && *number != devicedefs.WholeDecimal(neutral.value) {
			m.Get(neutral.key).Mistake("mistake.only_numbers")
		}
	}
	point.Scale, point.Offset = devicedefs.Decimal{}, devicedefs.Decimal{}
	point.Min, point.Max = nil, nil
}

// readShownDecimals reads how many decimals to show. Only float points accept the key, because on an integer
// people would mistake it for a scale.
func readShownDecimals(m spec.Map, point *devicedefs.Point) {
	if !m.Has(pointDecimals) {
		return
	}

	kind := point.Encoding().Kind
	if kind != devicedefs.KindFloat32 && kind != devicedefs.KindFloat64 {
		m.Get(pointDecimals).Mistake("mistake.stray_decimals")
		return
	}
	point.Decimals = new(pointDecimals.Read(m))
}

func readRole(m spec.Map, point *devicedefs.Point) {
	point.Role = pointRole.ReadOr(m, point.Role)
	if point.Role == noRole {
		point.Role = ""
	}

	role := m.Get(pointRole)
	switch {
	case point.Secret && role.Present() && point.Role != "":
		role.Mistake("mistake.secret_role", "point", point.Key)
	case point.Secret:
		point.Role = ""
	case point.Role == devicedefs.RunState && point.Encoding().Kind != devicedefs.KindBool:
		role.Mistake("mistake.run_state", "point", point.Key)
	case point.Role == devicedefs.Energy && !isNumeric(point):
		role.Mistake("mistake.energy", "point", point.Key)
	}
}

// readMaxRate reads the most that a counter can gain in an hour.
func readMaxRate(m spec.Map, point, original *devicedefs.Point) {
	// Drop the inherited rate if the scale was changed, since the rate is then in a different unit.
	if original != nil && point.Scale != original.Scale && !point.Calculated() {
		point.MaxRate = nil
	}

	point.MaxRate = pointMaxRate.ReadOr(m, point.MaxRate)
	if m.Has(pointMaxRate) && !isNumeric(point) {
		m.Get(pointMaxRate).Mistake("mistake.only_numbers")
	}
}

// checkNarrowed keeps a site from loosening the profile's limits, which protect the equipment.
func checkNarrowed(m spec.Map, point, original *devicedefs.Point) {
	if original.Secret && !point.Secret {
		m.Get(pointSecret).Mistake("mistake.stays_secret", "point", point.Key)
	}

	// Skip the check if the scale or offset was changed, since the profile's limits are then in a different
	// unit.
	rescaled := (m.Has(pointScale) || m.Has(pointOffset)) && (point.Scale != original.Scale || point.Offset != original.Offset)
	if !point.Writable || rescaled {
		return
	}

	const lower, higher = -1, 1
	refuseIf := func(direction int, key spec.Named, now, was *devicedefs.Decimal) {
		if now != nil && was != nil && now.Compare(*was) == direction {
			m.Get(key).Mistake("mistake.wider_limit", "limit", was)
		}
	}
	refuseIf(lower, Min, point.Min, original.Min)
	refuseIf(higher, Max, point.Max, original.Max)
	refuseIf(higher, pointMaxStep, point.MaxStep, original.MaxStep)
}
