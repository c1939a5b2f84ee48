package identify

import (
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/agent"
	"github.com/coilwatch/coilwatch/internal/field/snmp/snmpdriver"
)

// Introduce gives a simulated agent the objects by which a profile is recognised.
func Introduce(simulated *agent.Agent, definition *profile.Definition) {
	model, isSNMP := definition.Model.(snmpdriver.Model)
	if !isSNMP {
		return
	}

	if ids := model.Identity.SysObjectIDs; len(ids) > 0 {
		simulated.Put(snmp.Value{OID: snmp.SysObjectID, Type: snmp.ObjectID, Data: ids[0]})
	}
	for _, condition := range model.Identity.Objects {
		// Skip a condition that tests no value: it only needs an object to exist, and the profile's points
		// already provide that object.
		if len(condition.Is)+len(condition.IsNot) > 0 {
			simulated.Satisfy(condition)
		}
	}
}
