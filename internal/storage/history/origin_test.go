package history

import (
	"testing"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

func TestAnAddressAndASourceJoinTheOriginOnlyWhereTheyAreSet(t *testing.T) {
	register := &devicedefs.Point{Table: modbus.HoldingRegisters, Address: 7, Type: devicedefs.Uint32}
	stored := deviceSource(&devicedefs.Device{Bus: "row", Unit: 2}) + "|" + pointSource(register)
	if stored != "row 2 0|4 7 uint32 ABCD 0+0" {
		t.Errorf("the origin of a Modbus point is %q, which differs from those that are stored", stored)
	}

	if deviceSource(&devicedefs.Device{Address: "a:161"}) == deviceSource(&devicedefs.Device{Address: "b:161"}) {
		t.Error("two agents have one origin")
	}
	if pointSource(&devicedefs.Point{Source: "1.3.1"}) == pointSource(&devicedefs.Point{Source: "1.3.2"}) {
		t.Error("two OIDs have one origin")
	}
}
