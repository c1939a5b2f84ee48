package snmpdriver

import (
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
)

const (
	maxChar = 254 // the last of a DisplayString
	maxBit  = 8*maxChar + 7
	// textLength is the most that can be written to a text, in the two-byte units of Point.Length.
	textLength = 127
)

// OID is the type of a key that holds a numeric OID.
var OID = spec.Convert(spec.Text, func(n yamlfile.Node, text string) (string, bool) {
	oid, ok := snmp.ParseOID(text)
	if !ok {
		n.Mistake("mistake.snmp_oid")
	}
	return oid, ok
})

var (
	stateValue = spec.Convert(spec.Int(math.MinInt32, math.MaxInt32), func(_ yamlfile.Node, state int) (int64, bool) {
		return int64(state), true
	})
	settableTypes = []snmp.Type{
		snmp.Integer, snmp.Gauge, snmp.TimeTicks, snmp.Counter32, snmp.Counter64,
		snmp.Float, snmp.Double, snmp.OctetString, snmp.ObjectID, snmp.IPAddress,
	}

	pointOID     = spec.NewKey("oid", OID).Example("1.3.6.1.2.1.33.1.2.4.0")
	pointTrueIf  = spec.NewKey("true_if", spec.List(stateValue)).Example("3, 5")
	pointFalseIf = spec.NewKey("false_if", spec.List(stateValue))
	pointTexts   = spec.NewKey("texts", spec.Table(stateValue)).Example("Normal: 0")
	pointBit     = spec.NewKey("bit", spec.Int(0, maxBit))
	pointBits    = spec.NewKey("bits", spec.Convert(spec.Text, parseBits).As(spec.FormatSpan)).Example("4-7")
	pointChar    = spec.NewKey("char", spec.Optional(spec.Int(0, maxChar)))
	pointSetAs   = spec.NewKey("set_as", spec.Choice(settableTypes...))

	pointKeys = spec.Group{
		pointOID,
		spec.Fold("more", pointTrueIf, pointFalseIf, pointTexts, pointBit, pointBits, pointChar, pointSetAs),
		spec.Fold("more", pointDecimalsFrom, pointDivisorFrom, pointUnitFrom, pointUnits, pointValidIf),
	}

	// pointTypes lists the types that an SNMP point may have. The rest only describe Modbus register layouts.
	pointTypes = []devicedefs.Type{
		devicedefs.Float64, devicedefs.Float32, devicedefs.Int64, devicedefs.Int32, devicedefs.Int16,
		devicedefs.Uint64, devicedefs.Uint32, devicedefs.Uint16, devicedefs.Bool, devicedefs.String,
	}
)

var bitSpan = regexp.MustCompile(`^(\d\d?) *- *(\d\d?)$`)

func parseBits(n yamlfile.Node, text string) (devicedefs.BitRange, bool) {
	const lastBit = 63
	if match := bitSpan.FindStringSubmatch(text); match != nil {
		first, _ := strconv.Atoi(match[1])
		last, _ := strconv.Atoi(match[2])
		if first <= last && last <= lastBit {
			return devicedefs.BitRange{First: first, Count: last - first + 1}, true
		}
	}

	n.Mistake("mistake.not_span", "most", lastBit)
	return devicedefs.BitRange{}, false
}

// Model reads the points of SNMP profiles and devices.
type Model struct {
	Identity Identity
}

// ReadProtocol does nothing, since SNMP has no keys there.
func (Model) ReadProtocol(spec.Map, *devicedefs.Protocol) {}

// ReadPoint implements driver.Model.
func (Model) ReadPoint(m spec.Map, point *devicedefs.Point) {
	point.Source = pointOID.ReadOr(m, point.Source)
	point.Bits = pointBits.ReadOr(m, point.Bits)
	if m.Has(pointBit) {
		point.Bits = devicedefs.BitRange{First: pointBit.Read(m), Count: 1}
	}
	readMapping(m, &point.Mapping)
	readNeighbours(m, &point.Mapping)

	if point.Type == "" {
		point.Type = usualType(m, point)
	}
	if point.Type == devicedefs.String {
		point.Length = textLength
	}

	if m.Sound() {
		checkType(m, point)
	}
}

func readMapping(m spec.Map, mapping *devicedefs.Mapping) {
	mapping.TrueIf = pointTrueIf.ReadOr(m, mapping.TrueIf)
	mapping.FalseIf = pointFalseIf.ReadOr(m, mapping.FalseIf)
	mapping.Char = pointChar.ReadOr(m, mapping.Char)
	mapping.SetAs = string(pointSetAs.ReadOr(m, snmp.Type(mapping.SetAs)))
	if !m.Has(pointTexts) {
		return
	}

	mapping.Texts = map[string]int64{}
	for entry, state := range pointTexts.Read(m) {
		text, _ := entry.Key.Word()
		_, isRepeated := snmp.StateOf(*mapping, text)
		if isRepeated || !entry.Value.Present() {
			entry.Key.Mistake("mistake.snmp_text")
		}
		mapping.Texts[text] = state
	}
}

// usualType returns the type of a point that names none. A plain number is a float64, because the same object
// may be an INTEGER on one agent and "23.5" on another.
func usualType(m spec.Map, point *devicedefs.Point) devicedefs.Type {
	switch {
	case point.Bits.Count == 1 || listsTruth(point):
		return devicedefs.Bool
	case point.Bits.Count > 0:
		return devicedefs.Uint64
	case m.Has(spec.Name("flags")):
		return devicedefs.Uint32
	case m.Has(spec.Name("labels")) || len(point.Mapping.Texts) > 0:
		return devicedefs.Int64
	default:
		return devicedefs.Float64
	}
}

func listsTruth(point *devicedefs.Point) bool {
	return len(point.Mapping.TrueIf) > 0 || len(point.Mapping.FalseIf) > 0
}

func checkType(m spec.Map, point *devicedefs.Point) {
	typeNode := m.Get(driver.PointType)
	bits := m.Get(pointBit).Or(m.Get(pointBits)).Or(typeNode)
	truth := m.Get(pointTrueIf).Or(m.Get(pointFalseIf)).Or(bits)
	isSingleBit := point.Bits.Count == 1 && point.Type == devicedefs.Bool
	isAlsoFalse := func(state int64) bool { return slices.Contains(point.Mapping.FalseIf, state) }

	switch {
	case !slices.Contains(pointTypes, point.Type):
		typeNode.Mistake("mistake.snmp_type", "type", point.Type)
	case m.Has(pointBit) && m.Has(pointBits):
		m.Get(pointBits).Mistake("mistake.bit_and_bits")
	case point.Bits.Count > 0 && !isSingleBit && !point.Type.IsInteger():
		bits.Mistake("mistake.bits_type", "type", point.Type)
	case point.Bits.Count > 0 && !isSingleBit && point.Bits.First+point.Bits.Count > 16*point.Width():
		bits.Mistake("mistake.bits_range", "last", 16*point.Width()-1)
	case listsTruth(point) && (point.Type != devicedefs.Bool || point.Bits.Count > 0):
		truth.Mistake("mistake.snmp_truth_type")
	case slices.ContainsFunc(point.Mapping.TrueIf, isAlsoFalse):
		truth.Mistake("mistake.snmp_true_and_false")
	case len(point.Mapping.Texts) > 0 && point.Type == devicedefs.String:
		m.Get(pointTexts).Or(typeNode).Mistake("mistake.only_numbers")
	}
}

// CheckPoint reports a writable point for which it is not clear what to send.
func (Model) CheckPoint(m spec.Map, point *devicedefs.Point, _ devicedefs.Protocol) {
	checkNeighbours(m, point)
	if !point.Writable {
		return
	}

	at := m.Get(driver.PointWritable).Or(m.Node)
	listsBoth := len(point.Mapping.TrueIf) > 0 && len(point.Mapping.FalseIf) > 0
	switch {
	case point.Mapping.Char != nil:
		at.Mistake("mistake.snmp_char_writable")
	case point.Type == devicedefs.Bool && point.Bits.Count == 0 && !listsBoth:
		at.Mistake("mistake.snmp_truth_writable", "point", point.Key)
	}
}
