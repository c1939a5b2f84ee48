// Package modbus is a Modbus client and server: RTU, ASCII and TCP framing, on serial ports and
// network connections.
//
// A [Client] owns one link. It connects when first used, reconnects by itself and has one request
// in flight. It never repeats a request that timed out and never sends a write twice. When it
// cannot tell that a reply belongs to the request, it returns an error, not a value.
//
// A [Server] frames requests for a [Handler]. [Device] is a handler with every function, and
// [Units] puts many on one link.
//
// Addresses are those on the wire, counted from 0. Section numbers in comments are those of the
// Modbus Application Protocol Specification V1.1b3, unless they say "serial line" for Modbus over
// Serial Line V1.02.
package modbus
