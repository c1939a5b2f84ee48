# The built-in rules for findings, the most serious first. A site changes one by giving its id under
# findings.rules. Their names, sentences and advice are the messages finding.rule.ID, ID_says and ID_check.
# Temperature limits include about 1 K for the error of a sensor.
rules:
  - id: setpoint-not-held
    kind: cooling
    value:
      - return_air_temperature - return_air_temperature_setpoint
      - supply_air_temperature - supply_air_temperature_setpoint
    unit: K
    above: 2
    window: 2h

  - id: falling-runtime
    kind: ups
    measure: drop
    each: battery_runtime
    like: [output_load, active_power]
    # A battery that is in use or recharging has less runtime without being worn.
    while:
      - battery_charge >= 95 and not on_battery
      - battery_charge >= 95
      - not on_battery
      - battery_runtime > 0
    above: 20
    window: 24h

  - id: short-cycling
    kind: cooling
    measure: starts
    each: [compressor_running, running]
    chart: supply_air_temperature
    above: 6
    window: 2h

  - id: fighting-humidity
    kind: cooling
    measure: overlap
    value: humidifying
    against: dehumidifying
    chart: return_air_humidity
    above: 50
    window: 2h

  - id: fighting-temperature
    kind: cooling
    measure: overlap
    # A unit that dehumidifies reheats its own air by design.
    value: [heating and not dehumidifying, heating]
    against: [cooling, compressor_running]
    chart: return_air_temperature
    above: 50
    window: 2h

  - id: hunting
    kind: cooling
    measure: swings
    each: return_air_temperature
    by: 2.5
    chart: [return_air_temperature_setpoint, compressor_running]
    above: 0.8
    window: 4h

  - id: flat-sensor
    measure: range
    each: [inlet_temperature, return_air_temperature, supply_air_temperature, temperature, inlet_humidity, return_air_humidity, humidity]
    below: 0.01
    window: 12h

  - id: overcooling-unit
    kind: cooling
    # Air below the setpoint is no fault of a unit that has stopped cooling.
    value:
      - if(cooling and not dehumidifying, return_air_temperature_setpoint - return_air_temperature, 0)
      - if(cooling, return_air_temperature_setpoint - return_air_temperature, 0)
      - if(compressor_running, return_air_temperature_setpoint - return_air_temperature, 0)
    unit: K
    above: 3
    window: 4h

  - id: overcooling
    measure: highest
    each: inlet_temperature
    below: 17 # the recommended range for inlets begins at 18 °C
    window: 6h

  - id: uneven-duty
    kind: cooling
    measure: spread
    each: running
    above: 80
    window: 14d # two turns of a weekly rotation
