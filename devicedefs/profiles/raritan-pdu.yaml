# Raritan PX2, PX3 and PX4. Each sensor has its number of decimals in another object, and the last
# number of its OID says what it measures. Checked on a recording of a PX2; energy, states, breakers
# and outlets are from the PDU2 MIB alone. An inlet's current is that of its most loaded phase.
id: raritan-pdu
name: {en: Raritan PX rack PDU, zh: 力登 PX 机架式 PDU}
extends: pdu
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.13742.6

points:
  - {key: total_power}
  - {key: highest_current}

tables:
  - key: inlets
    rows: "1.1"
    find: {oid: 1.3.6.1.4.1.13742.6.5.2.3.1.4.<index>.1}
    points:
      - {key: inlet_<row>_power, oid: 1.3.6.1.4.1.13742.6.5.2.3.1.4.<index>.5, decimals_from: 1.3.6.1.4.1.13742.6.3.3.4.1.7.<index>.5}
      - {key: inlet_<row>_energy, oid: 1.3.6.1.4.1.13742.6.5.2.3.1.4.<index>.8, decimals_from: 1.3.6.1.4.1.13742.6.3.3.4.1.7.<index>.8, unit: Wh}
      - {key: inlet_<row>_frequency, oid: 1.3.6.1.4.1.13742.6.5.2.3.1.4.<index>.23, decimals_from: 1.3.6.1.4.1.13742.6.3.3.4.1.7.<index>.23}
      - {key: phase_<row>_current, name: {en: Inlet <index> current, zh: 进线 <index> 电流},
         oid: 1.3.6.1.4.1.13742.6.5.2.3.1.4.<index>.1, decimals_from: 1.3.6.1.4.1.13742.6.3.3.4.1.7.<index>.1}
      - {key: phase_<row>_voltage, name: {en: Inlet <index> voltage, zh: 进线 <index> 电压},
         oid: 1.3.6.1.4.1.13742.6.5.2.3.1.4.<index>.4, decimals_from: 1.3.6.1.4.1.13742.6.3.3.4.1.7.<index>.4}
      - {key: phase_<row>_overload, name: {en: Inlet <index> overloaded, zh: 进线 <index> 过载}, oid: 1.3.6.1.4.1.13742.6.5.2.3.1.3.<index>.1, true_if: 6, false_if: [4, 2, 3, 5]}
  - key: branches
    find: {oid: 1.3.6.1.4.1.13742.6.5.3.3.1.3.<index>.15}
    points:
      - {key: branch_<row>_tripped, oid: 1.3.6.1.4.1.13742.6.5.3.3.1.3.<index>.15, true_if: 0, false_if: 1}
      - {key: branch_<row>_current, oid: 1.3.6.1.4.1.13742.6.5.3.3.1.4.<index>.1, decimals_from: 1.3.6.1.4.1.13742.6.3.4.4.1.7.<index>.1}
  - key: outlets
    find: {oid: 1.3.6.1.4.1.13742.6.4.1.2.1.3.<index>, is: [7, 8]}
    points:
      - {key: outlet_<row>_on, oid: 1.3.6.1.4.1.13742.6.4.1.2.1.3.<index>, true_if: 7, false_if: 8}
  - key: metered_outlets
    find: {oid: 1.3.6.1.4.1.13742.6.5.4.3.1.4.<index>.5}
    points:
      - {key: outlet_<row>_power, oid: 1.3.6.1.4.1.13742.6.5.4.3.1.4.<index>.5, decimals_from: 1.3.6.1.4.1.13742.6.3.5.4.1.7.<index>.5}
  - key: thermometers
    find: {oid: 1.3.6.1.4.1.13742.6.3.6.3.1.2.<index>, is: 10}
    points:
      - {key: probe_<row>_name, oid: 1.3.6.1.4.1.13742.6.3.6.3.1.4.<index>}
      - {key: probe_<row>_temp, oid: 1.3.6.1.4.1.13742.6.5.5.3.1.4.<index>, decimals_from: 1.3.6.1.4.1.13742.6.3.6.3.1.17.<index>,
         unit_from: 1.3.6.1.4.1.13742.6.3.6.3.1.16.<index>, units: {7: °C, 14: °F}, valid_if: &available {oid: 1.3.6.1.4.1.13742.6.5.5.3.1.2.<index>, is: 1}}
      - &outside {key: probe_<row>_alarm, oid: 1.3.6.1.4.1.13742.6.5.5.3.1.3.<index>, true_if: [6, 2, 3, 5], false_if: 4}
      - &lost {key: probe_<row>_lost, oid: 1.3.6.1.4.1.13742.6.5.5.3.1.2.<index>, true_if: 2, false_if: 1}
  - key: hygrometers
    find: {oid: 1.3.6.1.4.1.13742.6.3.6.3.1.2.<index>, is: 11}
    points:
      - {key: probe_<row>_humidity, oid: 1.3.6.1.4.1.13742.6.5.5.3.1.4.<index>, decimals_from: 1.3.6.1.4.1.13742.6.3.6.3.1.17.<index>, valid_if: *available}
      - *outside
      - *lost
