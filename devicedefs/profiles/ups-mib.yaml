# Any UPS with the MIB of RFC 1628. Checked on recordings of Eaton, Riello and Delta cards.
id: ups-mib
name: {en: UPS with the standard MIB (RFC 1628), zh: 标准 MIB 的 UPS（RFC 1628）}
extends: rfc1628
evidence: recording
identify:
  objects: [{oid: 1.3.6.1.2.1.33.1.4.1.0}]

points:
  - {key: output_power, expr: 'sum("output_l*_power")', decimals: 0}

tables:
  - {key: inputs, points: [{key: input_l<row>_power, oid: 1.3.6.1.2.1.33.1.3.3.1.5.<index>, type: int32, sentinels: &unmeasured {-1: no_value}}]}
  - {key: outputs, points: [{key: output_l<row>_power, oid: 1.3.6.1.2.1.33.1.4.4.1.4.<index>, type: int32, sentinels: *unmeasured}]}
  - {key: bypasses, points: [{key: bypass_l<row>_power, oid: 1.3.6.1.2.1.33.1.5.3.1.4.<index>, type: int32, sentinels: *unmeasured}]}
