package profile

import (
	"maps"
	"slices"
	"strconv"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/picture"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

func (a *assembly) readNormal(n yamlfile.Node) map[string][2]string {
	normal := map[string][2]string{}
	for _, entry := range n.Entries() {
		a.checkKey(entry.Key)
		ends := entry.Value.List()
		if len(ends) != 2 {
			entry.Value.Mistake("mistake.normal")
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
		n.Mistake("mistake.picture", "cause", err.Error())
		return ""
	}
	root.Walk(func(node *picture.Node) {
		for _, key := range []string{node.Value, node.On} {
			if _, known := a.places[key]; key != "" && !known {
				n.Mistake("mistake.picture_point", "point", strconv.Quote(key), "hint", yamlfile.Suggest(key, slices.Sorted(maps.Keys(a.places))))
			}
		}
		if node.Group != "" && a.groupIndex(node.Group) < 0 {
			n.Mistake("mistake.picture_group", "group", strconv.Quote(node.Group))
		}
	})
	return text
}
