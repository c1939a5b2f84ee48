package devices

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/picture"
	"github.com/coilwatch/coilwatch/internal/engine/alarm"
	"github.com/coilwatch/coilwatch/internal/engine/live"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// BadgeShapes has a shape for each priority, so that priorities are never told apart by colour alone.
var BadgeShapes = map[devicedefs.Priority]string{
	devicedefs.Critical: "M-10 -10h20v20h-20z",
	devicedefs.High:     "M0 -14 13 10h-26z",
	devicedefs.Medium:   "M0 -13 13 0 0 13 -13 0z",
	devicedefs.Low:      "M-11 0a11 11 0 0 0 22 0a11 11 0 0 0 -22 0",
}

// schematic draws a profile's picture in the state of one device.
type schematic struct {
	svg      strings.Builder
	snapshot live.Snapshot
	alarms   []alarm.Alarm // the most urgent first
	doubtful []live.Point  // the readings drawn that are not good
}

func (s *Server) deviceSchematic(snapshot live.Snapshot) templ.Component {
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		root, err := s.parsedPicture(snapshot.Device.Profile.Picture)
		if err != nil {
			return err
		}
		root = root.For(snapshot.Device.Points)

		drawing := schematic{snapshot: snapshot, alarms: s.AlarmsByDevice()[snapshot.Device.ID]}
		fmt.Fprintf(&drawing.svg, `<svg class="schematic" viewBox="%s">`, templ.EscapeString(root.Attribute("viewBox")))
		for _, child := range root.Children {
			drawing.draw(ctx, child)
		}
		return s.schematicWithNotes(templ.Raw(drawing.svg.String()+"</svg>"), snapshot, drawing.doubtful).Render(ctx, w)
	})
}

func (s *Server) parsedPicture(text string) (*picture.Node, error) {
	kept, _ := s.pictures.Load(text)
	if root, parsed := kept.(*picture.Node); parsed {
		return root, nil
	}
	root, err := picture.Parse(text)
	if err == nil {
		s.pictures.Store(text, root)
	}
	return root, err
}

func (d *schematic) draw(ctx context.Context, node *picture.Node) {
	isFitted := func(group devicedefs.Group) bool { return group.Key == node.Group }
	if node.Group != "" && !slices.ContainsFunc(d.snapshot.Device.Profile.Groups, isFitted) {
		return
	}
	text, state := d.words(ctx, node)
	alarms := d.alarmsOf(node)
	classes := node.Attribute("class") + " " + state + " " + d.running(node)
	if len(alarms) > 0 {
		classes += " alarmed " + alarms[0].Priority.String()
	}
	d.svg.WriteString("<" + node.Name)
	for _, attribute := range node.Attributes {
		if attribute.Name.Local != "class" {
			fmt.Fprintf(&d.svg, ` %s="%s"`, attribute.Name.Local, templ.EscapeString(attribute.Value))
		}
	}
	if point, bound := d.snapshot.Key(node.Value); bound {
		for _, attribute := range ui.ValueMenu(d.snapshot.Device, point.Point) {
			fmt.Fprintf(&d.svg, ` %s="%s"`, attribute.Key, templ.EscapeString(fmt.Sprint(attribute.Value)))
		}
	}
	if classes = strings.Join(strings.Fields(classes), " "); classes != "" {
		fmt.Fprintf(&d.svg, ` class="%s"`, templ.EscapeString(classes))
	}
	d.svg.WriteString(">" + templ.EscapeString(text))
	for _, child := range node.Children {
		d.draw(ctx, child)
	}
	d.mark(ctx, node, alarms)
	d.svg.WriteString("</" + node.Name + ">")
}

// words returns a node's text, and its class if it is a reading.
func (d *schematic) words(ctx context.Context, node *picture.Node) (text, class string) {
	point, bound := d.snapshot.Key(node.Value)
	switch {
	case !bound:
		return ui.Local(ctx, devicedefs.Text{En: node.Text, Zh: node.Zh}), ""
	case point.Value.Quality == devicedefs.Good:
		return ui.ReadingWords(ctx, point.Point, point.Value), "value"
	}
	if !slices.ContainsFunc(d.doubtful, func(noted live.Point) bool { return noted.Index == point.Index }) {
		d.doubtful = append(d.doubtful, point)
	}
	return ui.ReadingWords(ctx, point.Point, point.Value), "value doubtful"
}

// running returns a part's state. A part whose reading is bad is unknown, never off.
func (d *schematic) running(node *picture.Node) string {
	point, bound := d.snapshot.Key(node.On)
	number, known := point.Value.Float()
	switch {
	case !bound:
		return ""
	case !known:
		return "unknown"
	case (node.OnBit < 0 && number != 0) || (node.OnBit >= 0 && point.Value.Raw>>node.OnBit&1 == 1):
		return "on"
	}
	return "off"
}

// alarmsOf matches an alarm by what follows the device in its id: a rule's id, or a point's key.
func (d *schematic) alarmsOf(node *picture.Node) []alarm.Alarm {
	var own []alarm.Alarm
	for _, a := range d.alarms {
		name := strings.TrimPrefix(a.ID, a.Device+".")
		if end := strings.IndexAny(name, ".~"); end >= 0 {
			name = name[:end]
		}
		if a.Active && node.HasAlarm(name) {
			own = append(own, a)
		}
	}
	return own
}

func (d *schematic) mark(ctx context.Context, node *picture.Node, alarms []alarm.Alarm) {
	if len(alarms) == 0 {
		return
	}
	var messages []string
	for _, a := range alarms {
		messages = append(messages, i18n.T(ctx, "priority."+a.Priority.String())+": "+a.MessageFor(ctx))
	}
	fmt.Fprintf(&d.svg, `<title>%s</title><g class="badge %s" transform="translate(%d %d)"><path d="%s"></path><text y="5">!</text></g>`,
		templ.EscapeString(strings.Join(messages, "\n")), alarms[0].Priority, node.Badge[0], node.Badge[1], BadgeShapes[alarms[0].Priority])
}

// qualitiesOf returns each quality among some points once.
func qualitiesOf(points []live.Point) []devicedefs.Quality {
	var qualities []devicedefs.Quality
	for _, point := range points {
		qualities = append(qualities, point.Value.Quality)
	}
	slices.Sort(qualities)
	return slices.Compact(qualities)
}
