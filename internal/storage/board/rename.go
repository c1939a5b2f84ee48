package board

import (
	"encoding/json"
	"slices"

	"github.com/coilwatch/coilwatch/internal/base/rename"
)

// RenameItems returns a board's stored items with the present ids of devices and points.
func RenameItems(stored string, m rename.Map) string {
	var items []Item
	if json.Unmarshal([]byte(stored), &items) != nil {
		return stored // List reports the damage
	}

	renamed := slices.Clone(items)
	for i, item := range items {
		if item.Kind == Device || item.Kind == Alarms {
			renamed[i].Target = m.Device(item.Target)
		} else {
			renamed[i].Target = m.Pattern(item.Target, "")
		}
	}
	if slices.Equal(renamed, items) {
		return stored
	}

	encoded, _ := json.Marshal(renamed) // it has just been read from JSON
	return string(encoded)
}
