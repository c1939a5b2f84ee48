buses:
  - {id: a, listen: "127.0.0.1:6001", registration: A}
  - {id: b, listen: "localhost:6001", registration: "hex:41"} # ! could not be told apart
  - {id: c, listen: "127.0.0.1:6001"} # ! could not be told apart
  - {id: d, listen: "127.0.0.1"} # ! a host and a port
  - {id: e, listen: "127.0.0.1:6002", address: "127.0.0.1:502"} # ! one link
  - {id: f, address: "127.0.0.1:503", registration: F} # ! add listen
  - {id: g, listen: "127.0.0.1:6003", transport: udp} # ! only for a bus with an address
  - {id: h, listen: "127.0.0.1:6001", registration: "hex:4"} # ! pairs of digits
  - {id: i, listen: "127.0.0.1:6001", registration: "hex:00 FF"}
