package modbus

import (
	"context"
	"fmt"
	"maps"
	"slices"
)

// ObjectID names one item of a device's identification (section 6.21). From 0x80 they are the maker's.
type ObjectID uint8

// The standard objects. Every device that has function 43/14 has the first three.
const (
	VendorName ObjectID = iota
	ProductCode
	Revision
	VendorURL
	ProductName
	ModelName
	ApplicationName
)

var objectNames = [...]string{"vendor", "product code", "revision", "vendor URL", "product", "model", "application"}

// String returns the object's name, or its number.
func (id ObjectID) String() string {
	if int(id) < len(objectNames) {
		return objectNames[id]
	}
	return fmt.Sprintf("object 0x%02X", uint8(id))
}

// Identity is a device's identification. The values are the device's bytes, usually ASCII.
type Identity map[ObjectID]string

// IdentityLevel is how much of an Identity to ask for. Each includes the one before.
type IdentityLevel uint8

// The levels.
const (
	BasicIdentity IdentityLevel = iota + 1
	RegularIdentity
	ExtendedIdentity

	oneObject // the request's code for reading a single object
)

const (
	identityHeader = 6 // MEI type, level, conformity, more follows, next object and number of objects
	moreFollows    = 0xFF
)

func (id ObjectID) level() IdentityLevel {
	switch {
	case id <= Revision:
		return BasicIdentity
	case id < 0x80:
		return RegularIdentity
	default:
		return ExtendedIdentity
	}
}

// ReadIdentity is function 43/14. It makes as many requests as the objects need.
func (c *Client) ReadIdentity(ctx context.Context, unit uint8, level IdentityLevel, options ...Option) (Identity, error) {
	if level < BasicIdentity || level > ExtendedIdentity {
		return nil, invalid(unit, FuncEncapsulated,
			newError("cause.there_no_identification_level", "there is no identification level {level}", "level", level))
	}

	identity := Identity{}
	for from := VendorName; ; {
		header, err := c.readObjects(ctx, unit, level, from, identity, options)
		if err != nil {
			return nil, err
		}
		if header[3] != moreFollows {
			return identity, nil
		}
		next := ObjectID(header[4])
		if next <= from {
			return nil, malformed(unit, FuncEncapsulated,
				newError("cause.says_to_go_on_from_which", "it says to go on from {object}, which would never end", "object", next))
		}
		from = next
	}
}

// ReadIdentityObject is function 43/14 for one object.
func (c *Client) ReadIdentityObject(ctx context.Context, unit uint8, id ObjectID, options ...Option) (string, error) {
	identity := Identity{}
	if _, err := c.readObjects(ctx, unit, oneObject, id, identity, options); err != nil {
		return "", err
	}
	value, ok := identity[id]
	if !ok {
		return "", malformed(unit, FuncEncapsulated, newError("cause.no_object", "it does not hold the {object}", "object", id))
	}
	return value, nil
}

func (c *Client) readObjects(ctx context.Context, unit uint8, level IdentityLevel, from ObjectID, into Identity, options []Option) (header []byte, err error) {
	data, err := c.query(ctx, nil, unit, []byte{byte(FuncEncapsulated), meiIdentity, byte(level), byte(from)}, options)
	if err != nil {
		return nil, err
	}
	for objects := data[identityHeader:]; len(objects) > 0; { // checkReply has walked their lengths
		end := 2 + int(objects[1])
		into[ObjectID(objects[0])], objects = string(objects[2:end]), objects[end:]
	}
	return data[:identityHeader], nil
}

func serveIdentity(identity Identity, level IdentityLevel, from ObjectID) ([]byte, error) {
	const individualAccess, longestValue = 0x80, maxPDU - 1 - identityHeader - 2
	ids := slices.Sorted(maps.Keys(identity))
	conformity := individualAccess | byte(ids[len(ids)-1].level())
	_, known := identity[from]
	switch {
	case level < BasicIdentity || level > oneObject:
		return nil, IllegalDataValue
	case level == oneObject && !known:
		return nil, IllegalDataAddress
	case level == oneObject:
		ids = []ObjectID{from}
	case !known || from.level() > level:
		from = VendorName
	}

	reply := []byte{meiIdentity, byte(level), conformity, 0, 0, 0}
	for _, id := range ids {
		if id < from || id.level() > level {
			continue
		}
		value := identity[id][:min(len(identity[id]), longestValue)]
		if 1+len(reply)+2+len(value) > maxPDU {
			reply[3], reply[4] = moreFollows, byte(id)
			break
		}
		reply = append(append(reply, byte(id), byte(len(value))), value...)
		reply[5]++
	}
	return reply, nil
}
