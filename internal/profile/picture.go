package profile

import (
	"maps"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/picture"
	"github.com/coilwatch/coilwatch/internal/yamlfile"
)

func (a *assembly) readNormal(n yamlfile.Node) map[string][2]string {
	normal := map[string][2]string{}
	for _, entry := range n.Entries() {
		a.checkKey(entry.Key)
		ends := entry.Value.List()
		if len(ends) != 2 {
			entry.Value.Errorf("a normal range is a pair of numbers or keys, such as [18, high_limit]")
			continue
		}
		for _, end := range ends {
			if _, err := devicedefs.ParseDecimal(end.Text()); err != nil {
				a.checkKey(end)
			}
		}
		normal[entry.Key.Text()] = [2]string{ends[0].Text(), ends[1].Text()}
	}
	return normal
}

// readPicture refuses a binding to nothing, which would look like a part that is at rest.
func (a *assembly) readPicture(n yamlfile.Node) string {
	text, given := n.Word()
	if !given {
		return ""
	}
	root, err := picture.Parse(text)
	if err != nil {
		n.Errorf("the picture cannot be used: %v", err)
		return ""
	}
	root.Walk(func(node *picture.Node) {
		for _, key := range []string{node.Value, node.On} {
			if _, known := a.places[key]; key != "" && !known {
				n.Errorf("the picture names the unknown point %q: %s", key, yamlfile.Suggest(key, slices.Sorted(maps.Keys(a.places))))
			}
		}
		if node.Group != "" && a.groupIndex(node.Group) < 0 {
			n.Errorf("the picture names the unknown group %q: list it under groups", node.Group)
		}
	})
	return text
}
