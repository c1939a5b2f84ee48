buses:
  - {id: row, address: "127.0.0.1:1502"}
devices:
  - id: rack-1
    bus: row
    unit: 1
    location: Hall A/Row 1
    points:
      - {key: temp, table: holding, address: 0, type: int16}
      - {key: door, table: coil, address: 0}
      - {key: serial, table: holding, address: 10, type: string, length: 4}
alarms:
  - {id: good, point: "Hall A/rack-*.temp", above: 27, suppresses: [door*, "rack-*~offline"]}
  - {id: empty, point: "", above: 27} # ! point is empty
  - {id: from-nothing, point: "rack-*.temp", deviation: {from: "", by: 1}} # ! has no point ""
  - {id: a, point: rack-2.temp, above: 27} # ! no device "rack-2"
  - {id: b, point: "crac-*.temp", above: 27} # ! matches no point
  - {id: c, point: rack-1.serial, equals: 1} # ! is text
  - {id: d, point: rack-1.temp, bit: 16} # ! bits 0 to 15
  - {id: door, point: rack-1.door, equals: 2} # ! true or false
  - {id: f, point: rack-1.temp, deviation: {from: target, by: 2}} # ! no point "target"
  - {id: g, when: "rack-1.temp >"} # ! cannot be read
  - {id: h, when: rack-1.door, suppresses: goood} # ! good
  - {id: i, when: rack-1.door, suppresses: "crac-1.*"} # ! matches no alarm
maintenance:
  - {id: once, devices: "rack-*", from: 2026-12-01 08:00, to: 2026-12-01 12:00}
  - {id: monthly, location: Hall A, cron: "0 2 1 * *", for: 2h}
  - {id: a, location: Hall B, every: Sat} # ! Hall A
  - {id: b, devices: crac-1, every: Sat} # ! matches no device
  - {id: c, every: Sat} # ! devices or a location
  - {id: d, devices: rack-1, from: 2026-12-01} # ! never end
  - {id: e, devices: rack-1, from: 2026-12-02, to: 2026-12-01} # ! ends before
  - {id: f, devices: rack-1, every: weekends} # ! Mon-Fri 08:00-18:00
  - {id: g, devices: rack-1, cron: TZ=UTC, for: 1h} # ! not a cron line
  - {id: h, devices: rack-1, to: tomorrow} # ! not a time
notify:
  - {id: good, webhook: {url: "http://127.0.0.1:9000/hook"}, hours: [Mon-Fri 08:00-18:00], locations: Hall A}
  - {id: a} # ! needs one of
  - {id: b, slack: {url: hooks.example.com/x}} # ! not a web address
  - {id: c, slack: {url: "http://127.0.0.1"}, teams: {url: "http://127.0.0.1"}} # ! of one kind
  - {id: d, telegram: {token: x}} # ! chat_id
  - {id: e, email: {host: "localhost:25", from: a@example.com, to: b@example.com}} # ! as port
  - {id: f, email: {host: localhost, from: a@example.com, to: "b@example.com, c@example.com"}} # ! several as a list
  - {id: g, email: {host: localhost, from: a@example.com, to: []}} # ! at least one
  - {id: h, email: {host: localhost, security: none, username: u, password: p, from: a@example.com, to: b@example.com}} # ! unprotected
  - {id: i, webhook: {url: "http://127.0.0.1", ca_file: missing.pem}} # ! cannot be read
  - {id: j, webhook: {url: "http://127.0.0.1", headers: {"X Key": y}}} # ! cannot be sent
  - {id: heartbeat, webhook: {url: "http://127.0.0.1"}} # ! choose another
heartbeat: {interval: 1m} # ! url
