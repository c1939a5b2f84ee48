// Package drivers lists the field protocols that Coilwatch speaks.
package drivers

import (
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
	"github.com/coilwatch/coilwatch/internal/field/snmp/snmpdriver"
)

// All returns every driver. The first is the default of a bus.
func All() []driver.Kind {
	return []driver.Kind{
		modbusdriver.Kind(),
		snmpdriver.Kind(),
	}
}
