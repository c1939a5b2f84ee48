# Older Emerson Network Power UPSs, on a recording of a US11. No MIB of this card was found, so the
# profile only names the unit and notices when its card stops answering. It reads no measurement.
id: emerson-ups
name: {en: Emerson Network Power UPS (identity only), zh: 艾默生网络能源 UPS（仅识别型号）}
extends: ups
driver: snmp
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.13400.2.1
summary: [model]
trend: []
picture: ""

points:
  - {key: model, oid: 1.3.6.1.4.1.13400.2.1.2.1.1.1.0, group: status}
