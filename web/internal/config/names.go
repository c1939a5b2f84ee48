package config

import (
	"net/url"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
)

// replaceGeneratedName makes a new name count in both languages, if the name in the other language is only
// the one that a scan made from the profile's. shown has the fields as the user got them.
func replaceGeneratedName(changes, shown url.Values, device *devicedefs.Device) {
	if device == nil || device.Profile.Name.Zh == "" {
		return
	}

	// A scan writes the profile's name and then the unit id or address, the same in both languages.
	suffix, hasEnglish := strings.CutPrefix(shown.Get("name"), device.Profile.Name.En+" ")
	if !hasEnglish || shown.Get("name.zh") != device.Profile.Name.Zh+" "+suffix {
		return
	}

	isChanged := func(field string) bool { return changes.Has(field) && changes.Get(field) != shown.Get(field) }
	switch english, chinese := isChanged("name"), isChanged("name.zh"); {
	case english && !chinese:
		changes.Set("name.zh", "")
	case chinese && !english && changes.Get("name.zh") != "":
		changes.Set("name", changes.Get("name.zh"))
		changes.Set("name.zh", "")
	}
}
