// Package devicedefs describes equipment as data: profiles, their points, and the way from
// registers to values and back. It also holds the value types that the rest of Coilwatch passes on.
package devicedefs
