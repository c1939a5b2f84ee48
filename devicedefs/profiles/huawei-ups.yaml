# Huawei UPSs with an SNMP card. Checked on a recording of a UPS2000, which reports an output power
# of 1 while it supplies 1.6 kVA. The unit of that is not known, so the powers are left out.
id: huawei-ups
name: {en: Huawei UPS with an SNMP card, zh: 华为 UPS（SNMP 卡）}
extends: rfc1628
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.2011.6.174
  objects: [{oid: 1.3.6.1.2.1.33.1.4.1.0}]
