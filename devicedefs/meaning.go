package devicedefs

// DeviceKind is the kind of equipment that a device is, such as "ups"; "" if that is not said.
type DeviceKind string

// Meaning is what a point stands for in any maker's equipment, such as "battery_charge"; "" for none.
type Meaning string

// Evidence is what a profile's addresses and scales rest on: "recording", "two_sources" or "manual";
// "" if that is not said.
type Evidence string
