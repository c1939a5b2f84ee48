package board

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/rename"
)

// RenameItems returns a board's stored items with the present ids of devices and points.
func RenameItems(stored string, m rename.Map) string {
	var items []Item
	if json.Unmarshal([]byte(stored), &items) != nil {
		return stored // List reports the damage
	}

	renamed := Renamed(items, m)
	if slices.Equal(renamed, items) {
		return stored
	}

	encoded, _ := json.Marshal(renamed) // it has just been read from JSON
	return string(encoded)
}

// Renamed returns a copy of items with the present ids of devices and points.
func Renamed(items []Item, m rename.Map) []Item {
	renamed := slices.Clone(items)
	for i, item := range items {
		if item.Kind == Device || item.Kind == Alarms {
			renamed[i].Target = m.Device(item.Target)
			continue
		}

		targets := item.Targets()
		for j, target := range targets {
			targets[j] = m.Pattern(target, "")
		}
		if !slices.Equal(targets, item.Targets()) {
			renamed[i].Target = strings.Join(targets, ",")
		}
	}
	return renamed
}
