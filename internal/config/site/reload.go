package site

import (
	"reflect"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// Blank returns the site of a file that does not exist yet.
func Blank(path string) (*Site, error) { return Parse(path, []byte("site: {}")) }

// Reload reads the site's file again. A device that has not changed is the very same Device in
// the result, which is how the poller and others tell that they can carry on with it.
func (s *Site) Reload() (*Site, error) {
	var report yamlfile.Report
	return standard.load(s.Path, report.Read(s.Path), &report, s.Devices)
}

func (l *loader) keepUnchanged(previous []*devicedefs.Device) {
	byID := make(map[string]*devicedefs.Device, len(previous))
	for _, device := range previous {
		byID[device.ID] = device
	}
	for i, device := range l.site.Devices {
		if old := byID[device.ID]; old != nil && reflect.DeepEqual(old, device) {
			l.site.Devices[i], l.deviceRules[old] = old, l.deviceRules[device]
			delete(l.deviceRules, device)
		}
	}
}
