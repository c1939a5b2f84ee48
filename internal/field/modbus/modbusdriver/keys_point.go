package modbusdriver

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/modbus"
)

const (
	maxBit          = 63
	maxStringLength = 125 // registers: the most that one read returns
	maxServerIDByte = 249 // function 17's answer has at most 251 bytes of data

	twosComplement = "twos_complement"
	signMagnitude  = "magnitude"
)

var (
	tableValue = spec.Enum(modbus.Coils, modbus.DiscreteInputs, modbus.InputRegisters, modbus.HoldingRegisters)
	orderValue = spec.Choice(devicedefs.ABCD, devicedefs.CDAB, devicedefs.BADC, devicedefs.DCBA)

	pointTable        = spec.NewKey("table", tableValue).DefaultText("holding")
	pointAddress      = spec.NewKey("address", spec.Text.As(spec.FormatWord))
	pointRef          = spec.NewKey("ref", spec.Text.As(spec.FormatWord).Matching(`[0134]\d{4,5}`)).Example("40108")
	pointServerIDByte = spec.NewKey("server_id_byte", spec.Int(0, maxServerIDByte))
	pointOrder        = spec.NewKey("order", orderValue).DefaultText("ABCD")
	pointSign         = spec.NewKey("sign", spec.Choice(twosComplement, signMagnitude)).DefaultText(twosComplement)
	pointLength       = spec.NewKey("length", spec.Int(1, maxStringLength))
	pointBit          = spec.NewKey("bit", spec.Int(0, maxBit))
	pointBits         = spec.NewKey("bits", spanValue(maxBit)).Example("4-7")

	pointScaleFrom    = spec.NewKey("scale_from", spec.Text).Example("power_sf")
	pointWriteAddress = spec.NewKey("write_address", spec.Int(0, lastAddress))
	pointCommand      = spec.NewKey("command", spec.Bool).Default(false)

	addressKeys = []spec.Named{pointAddress, pointRef, pointServerIDByte}
	pointKeys   = spec.Group{
		pointTable, pointAddress, pointRef, pointOrder,
		spec.Fold("writing", pointWriteAddress, pointCommand),
		spec.Fold("more", pointScaleFrom, pointSign, pointBit, pointBits, pointLength, pointServerIDByte),
	}
)

// ReadPoint reads a point's address and how its bits are arranged.
func (d *Model) ReadPoint(m spec.Map, point *devicedefs.Point) {
	point.Table = pointTable.ReadOr(m, point.Table)
	point.Length = pointLength.ReadOr(m, point.Length)
	readBits(m, point)

	addresses := m.Given(addressKeys...)
	if len(addresses) > 1 {
		addresses[1].Mistake("mistake.two_places", "first", addresses[0].Name())
	} else if len(addresses) == 1 {
		d.readAddress(m, addresses[0], point)
	}

	if !point.InServerID {
		point.Table = cmp.Or(point.Table, modbus.HoldingRegisters)
	}
	if point.Bits.Count == 1 && point.Width() == 1 && point.Type.IsInteger() {
		point.Type = devicedefs.Bool
	}
	point.Type = cmp.Or(point.Type, defaultType(point.Table))
	if point.Order == "" && point.Width() > 1 && point.Type != devicedefs.String {
		point.Order = d.order
	}
	point.Order = pointOrder.ReadOr(m, point.Order)
	if m.Has(pointSign) {
		point.SignMagnitude = pointSign.Read(m) == signMagnitude
	}
	if m.Has(pointScaleFrom) {
		point.ScaleFrom = &devicedefs.Point{Key: pointScaleFrom.Read(m)} // LinkPoints finds the point
	}
	if m.Has(pointWriteAddress) {
		point.WriteAddress = new(uint16(pointWriteAddress.Read(m)))
	}
	point.Command = pointCommand.ReadOr(m, point.Command)

	if m.Sound() {
		checkLayout(m, point)
	}
}

// readAddress reads n, which is the value of one of the addressKeys.
func (d *Model) readAddress(m spec.Map, n yamlfile.Node, point *devicedefs.Point) {
	word, ok := n.Word()
	if !ok {
		return
	}

	point.InServerID, point.AddressName = false, ""
	var found place
	switch {
	case m.Has(pointServerIDByte):
		point.InServerID = true
		found.Address = uint16(pointServerIDByte.Read(m))
	case m.Has(pointRef):
		found, point.AddressName = readReference(n, word), word
	case word == "" || strings.ContainsAny(word[:1], "0123456789+-"):
		point.Address = readWireAddress(m, word)
		return
	default:
		asWord := point.Bits.Count > 0 || (point.Type != "" && point.Type != devicedefs.Bool) || point.Table == modbus.HoldingRegisters
		var err error
		if found, err = d.locate(word, asWord); err != nil {
			n.Mistake("mistake.not_address", "mistake", err)
			return
		}
		point.AddressName = strings.ToUpper(word)
		if point.Bits.Count > 1 && found.Type == devicedefs.Int16 {
			found.Type = devicedefs.Uint16 // part of a register has no sign unless the point says so
		}
	}

	if table := m.Get(pointTable); table.Present() && point.Table != found.Table && (found.Table != 0 || point.InServerID) {
		table.Mistake("mistake.wrong_table", "name", n.Name(), "place", fmt.Sprintf("%.60q", n.Written()), "table", point.Table)
	}
	point.Table, point.Address, point.Type = found.Table, found.Address, cmp.Or(point.Type, found.Type)
}

func readWireAddress(m spec.Map, word string) uint16 {
	n := m.Get(pointAddress)
	address, negative, ok := yamlfile.ParseWhole(word)
	switch {
	case !ok || negative || address > lastAddress:
		n.Mistake("mistake.address", "last", lastAddress)
	case len(word) == 5 && (word[0] == '3' || word[0] == '4') && !m.Has(pointTable):
		n.Warn("mistake.address_like_ref")
	}
	return uint16(address)
}

var (
	referencePattern = regexp.MustCompile(`^[0134]\d{4,5}$`)
	referenceTables  = map[byte]modbus.Table{'0': modbus.Coils, '1': modbus.DiscreteInputs, '3': modbus.InputRegisters, '4': modbus.HoldingRegisters}
)

func readReference(n yamlfile.Node, word string) place {
	if !referencePattern.MatchString(word) {
		n.Mistake("mistake.ref")
		return place{}
	}
	number, _ := strconv.Atoi(word[1:])
	if number < 1 || number > lastAddress+1 {
		n.Mistake("mistake.ref_range", "last", lastAddress+1)
		return place{}
	}
	return place{Table: referenceTables[word[0]], Address: uint16(number - 1)}
}

func readBits(m spec.Map, point *devicedefs.Point) {
	switch {
	case m.Has(pointBit) && m.Has(pointBits):
		m.Get(pointBits).Mistake("mistake.bit_and_bits")
	case m.Has(pointBit):
		point.Bits = devicedefs.BitRange{First: pointBit.Read(m), Count: 1}
	default:
		if bits := pointBits.Read(m); bits != nil {
			point.Bits = devicedefs.BitRange{First: bits.first, Count: bits.last - bits.first + 1}
		}
	}
}

func checkLayout(m spec.Map, point *devicedefs.Point) {
	bits, kind := m.Get(pointBit).Or(m.Get(pointBits)), m.Get(driver.PointType)
	switch {
	case point.Table.HoldsBits() && point.Bits.Count > 0:
		bits.Mistake("mistake.already_a_bit", "table", point.Table)
	case point.Table.HoldsBits() && point.Type != devicedefs.Bool:
		kind.Mistake("mistake.only_bits", "table", point.Table, "type", point.Type)
	case point.Type == devicedefs.String && point.Length == 0:
		kind.Mistake("mistake.string_length")
	case m.Has(pointLength) && point.Length != point.Width():
		m.Get(pointLength).Mistake("mistake.stray_length", "type", point.Type, "width", point.Width())
	case point.Bits.Count > 0 && !canBeReadAs(point.Bits, point.Type):
		bits.Or(kind).Mistake("mistake.bits_type", "type", point.Type)
	case point.Bits.First+point.Bits.Count > bitsPerWord*point.Width():
		bits.Or(kind).Mistake("mistake.bits_range", "last", bitsPerWord*point.Width()-1)
	case point.SignMagnitude && !isSigned(point):
		m.Get(pointSign).Or(kind).Mistake("mistake.sign_type", "type", point.Type)
	case int(point.Address)+point.Width()-1 > lastAddress:
		m.Get(pointAddress).Or(m.Get(pointRef)).Mistake("mistake.past_last", "point", point.Key, "width", point.Width(), "address", point.Address, "last", lastAddress)
	case point.WriteAddress != nil && int(*point.WriteAddress)+point.Width()-1 > lastAddress:
		m.Get(pointWriteAddress).Mistake("mistake.past_last", "point", point.Key, "width", point.Width(), "address", *point.WriteAddress, "last", lastAddress)
	}
}

func isSigned(point *devicedefs.Point) bool {
	bare := devicedefs.Point{Type: point.Type, Bits: point.Bits}
	return bare.Encoding().Kind == devicedefs.KindSigned
}

func canBeReadAs(bits devicedefs.BitRange, kind devicedefs.Type) bool {
	switch {
	case kind == devicedefs.Bool:
		return bits.Count == 1
	case kind.IsBCD():
		return bits.Count%4 == 0
	default:
		return kind.IsInteger()
	}
}

// CheckPoint reports a point that cannot be written or read as it asks to be.
func (d *Model) CheckPoint(m spec.Map, point *devicedefs.Point, protocol devicedefs.Protocol) {
	d.checkWritable(m, point)
	checkScaleFrom(m, point)
	checkCommand(m, point)
	warnOfMissingFunction(m.Node, point, protocol.Functions)
}

func checkScaleFrom(m spec.Map, point *devicedefs.Point) {
	if point.ScaleFrom == nil {
		return
	}

	isNumber := point.Type != devicedefs.Bool && point.Type != devicedefs.String && point.Bits.Count != 1
	if !isNumber || len(point.Labels)+len(point.Flags) > 0 || point.Command {
		m.Get(pointScaleFrom).Mistake("mistake.scale_from_kind", "point", point.Key)
	}
}

func checkCommand(m spec.Map, point *devicedefs.Point) {
	switch {
	case !point.Command:
	case m.Has(pointCommand) && !point.Writable && !m.Has(driver.PointWritable):
		m.Get(pointCommand).Mistake("mistake.command_writable", "point", point.Key)
	case point.MaxStep != nil:
		m.Get(pointCommand).Mistake("mistake.command_step", "point", point.Key)
	}
}

func (d *Model) checkWritable(m spec.Map, point *devicedefs.Point) {
	if !point.Writable {
		return
	}

	at := m.Get(driver.PointWritable).Or(m.Get(pointTable))
	if point.InServerID {
		at.Mistake("mistake.server_id_writable")
	} else if !point.WriteAddresses().Table.Writable() {
		at.Mistake("mistake.table_writable", "table", point.Table)
	} else if names, ok := d.readOnlyName(point); ok {
		at.Mistake("mistake.names_writable", "names", names)
	}
}

// span is a range of bits or addresses that includes both ends.
type span struct{ first, last int }

// spanValue reads "4-7", or one number, within 0 to most.
func spanValue(most uint64) spec.Type[*span] {
	return spec.Convert(spec.Text, func(n yamlfile.Node, word string) (*span, bool) {
		from, to, isRange := strings.Cut(word, "-")
		if !isRange {
			to = from
		}

		low, _, lowOK := yamlfile.ParseWhole(strings.TrimSpace(from))
		high, negative, highOK := yamlfile.ParseWhole(strings.TrimSpace(to))
		if !lowOK || !highOK || negative || low > high || high > most {
			n.Mistake("mistake.not_span", "most", most)
			return nil, false
		}
		return &span{int(low), int(high)}, true
	}).As(spec.FormatSpan).Matching(`\w+( *- *\w+)?`)
}
