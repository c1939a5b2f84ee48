package profile

import (
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/picture"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

// readNormal reads the normal range of points. Each end is a number or the key of another point.
func (b *builder) readNormal(profile spec.Map) map[string][2]string {
	normal := map[string][2]string{}
	for entry, ends := range normalKey.Read(profile) {
		b.checkKey(entry.Key)
		if len(ends) != 2 {
			entry.Value.Mistake("mistake.normal")
			continue
		}

		for _, end := range entry.Value.List() {
			if _, err := devicedefs.ParseDecimal(end.Text()); err != nil {
				b.checkKey(end)
			}
		}
		normal[entry.Key.Text()] = [2]string(ends)
	}
	return normal
}

// readPicture reads a profile's picture. It rejects a binding to an unknown point, because that part would
// always be drawn as idle.
func (b *builder) readPicture(profile spec.Map) string {
	n := profile.Get(pictureKey)
	clean := n.Clean()
	text := pictureKey.Read(profile)
	if text == "" || !clean() { // an empty one removes that of the profile which is extended
		return ""
	}

	root, err := picture.Parse(text)
	if err != nil {
		n.Mistake("mistake.picture", "cause", err.Error())
		return ""
	}

	root.Walk(func(node *picture.Node) {
		for _, key := range slices.Concat([]string{node.Value, node.On}, node.Needs, node.Each) {
			key = strings.ReplaceAll(key, picture.Row, "1")
			if _, known := b.indexes[key]; key != "" && !known && !b.mayLack(key) {
				n.Mistake("mistake.picture_point", "point", strconv.Quote(key), "hint", yamlfile.Suggest(key, b.pointKeys()))
			}
		}
		if node.Group != "" && b.groupIndex(node.Group) < 0 {
			n.Mistake("mistake.picture_group", "group", strconv.Quote(node.Group))
		}
	})
	return text
}
