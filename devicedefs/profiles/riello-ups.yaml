# Riello UPSs with a NetMan card. Checked on a recording of a NetMan 204.
id: riello-ups
name: {en: Riello UPS with a NetMan card, zh: 雷乐士 UPS（NetMan 卡）}
extends: ups-mib
evidence: recording
identify:
  sys_object_id: 1.3.6.1.4.1.5491
  objects: [{oid: 1.3.6.1.2.1.33.1.4.1.0}]
