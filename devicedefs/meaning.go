package devicedefs

// DeviceKind is the kind of equipment that a device is, such as "ups"; "" if that is not said.
type DeviceKind string

// Meaning is what a point stands for in any maker's equipment, such as "battery_charge"; "" for none.
type Meaning string

// Evidence says how a profile's addresses and scales were verified: "recording", "two_sources" or "manual". It
// is "" if the profile does not say.
type Evidence string
