package profile

import (
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/driver"
)

// linkPoints lets the driver resolve references between the points of a profile or a device, once all have
// been read. An error is reported at the point if that profile or device lists it, and otherwise at the
// profile or device.
func (b *builder) linkPoints(owner spec.Map) {
	linker, ok := b.base.Model.(driver.Linker)
	if !ok {
		return
	}

	linker.LinkPoints(b.points, &b.protocol, func(key string) yamlfile.Node {
		for _, item := range owner.Get(pointsName).List() {
			if itemKey.Peek(item) == key {
				return item
			}
		}
		return owner.Node
	})
}
