package config

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/ui"
)

// configCard shows one part of the site file: a list with its rows, or a section with its summary.
type configCard struct {
	id, title string
	text      string // shown if there are no rows
	links     []configLink
	rows      []configRow
}

type configRow struct {
	id, name, summary string
	links             []configLink
}

type configLink struct{ path, label string }

func (s *Server) showConfig(w http.ResponseWriter, r *http.Request) error {
	ctx := r.Context()
	mistakes, err := s.configMistakes(ctx)
	if err != nil {
		return err
	}

	var cards []configCard
	file, err := s.readConfig(ctx)
	if err == nil {
		cards = partCards(ctx, file.shown)
	} else if len(mistakes) == 0 {
		return err
	}
	return s.RenderSettings(w, r, s.configPage(cards, mistakes, r.Form.Has("saved")))
}

// partCards returns a card for each part of the site file that the user may edit, except the "site" section,
// which the page's heading shows.
func partCards(ctx context.Context, file yamledit.Value) []configCard {
	var cards []configCard
	for _, part := range form.Parts() {
		hasOwner := part.Owner() == nil || file.Get(part.Owner()...).Present()
		if part.Name() == "site" || !hasOwner || mayEdit(ctx, part.Path[0]) != nil {
			continue
		}

		if part.IsList() {
			cards = append(cards, listCard(ctx, part, file))
		} else {
			cards = append(cards, sectionCard(ctx, part, file))
		}
	}
	return cards
}

func partTitle(ctx context.Context, part form.Part) string {
	return i18n.Or(ctx, "config.title."+part.Kind(), i18n.T(ctx, part.Key.LabelID()))
}

func sectionCard(ctx context.Context, part form.Part, file yamledit.Value) configCard {
	value := file.Get(part.Path...)
	card := configCard{
		id:    part.Key.Name,
		title: partTitle(ctx, part),
		text:  cmp.Or(summarize(ctx, part.Form(""), part.Item(value)), i18n.T(ctx, part.Key.HelpID())),
		links: []configLink{{partPath(part), i18n.T(ctx, "config.change")}},
	}

	switch {
	case !part.CanBeOff():
	case value.Present():
		card.links = append(card.links, configLink{partPath(part) + "/remove", i18n.T(ctx, "config.switch_off")})
	default:
		card.text = i18n.T(ctx, "config.is_off") + " " + card.text
		card.links[0].label = i18n.T(ctx, "config.set_up")
	}
	return card
}

func listCard(ctx context.Context, part form.Part, file yamledit.Value) configCard {
	card := configCard{
		id:    part.Key.Name,
		title: partTitle(ctx, part),
		text:  i18n.Or(ctx, "config.none."+part.Kind(), i18n.T(ctx, part.Key.HelpID())),
		links: addLinks(ctx, part),
	}

	forms := map[string]form.Form{} // by choice; a site may have a thousand devices
	for i, item := range file.Get(part.Path...).Items() {
		choice := part.ChoiceOf(file, item)
		if _, made := forms[choice]; !made {
			forms[choice] = part.Form(choice)
		}

		id := item.ID()
		if forms[choice].IDKey == "" {
			id = strconv.Itoa(i + 1)
		}
		card.rows = append(card.rows, configRow{
			id: id, name: itemName(ctx, item), summary: summarize(ctx, forms[choice], item),
			links: rowLinks(ctx, part, forms[choice], id),
		})
	}
	return card
}

// addLinks returns a link for each kind of item that can be added. A list within a device has no
// choice, since it has the device's driver.
func addLinks(ctx context.Context, part form.Part) []configLink {
	path := partPath(part) + "/new"
	if len(part.Choices()) < 2 || part.IsInItem() {
		return []configLink{{path, i18n.Or(ctx, "config.add."+part.Kind(), i18n.T(ctx, "config.add_item"))}}
	}

	var links []configLink
	for _, choice := range part.Choices() {
		links = append(links, configLink{path + "?service=" + choice, "+ " + choiceWords(ctx, choice)})
	}
	return links
}

func rowLinks(ctx context.Context, part form.Part, f form.Form, id string) []configLink {
	base, step := partPath(part), url.PathEscape(id)
	links := []configLink{{base + "/edit/" + step, i18n.T(ctx, "config.change")}}
	for _, list := range slices.Backward(f.Lists) {
		inner := part.List(id, list)
		links = append(links, configLink{partPath(inner), partTitle(ctx, inner)})
	}

	// Copies differ in their unit ids, which only some drivers have.
	if f.Kind == "devices" && f.FieldFor("unit", nil) == "unit" {
		links = append(links, configLink{base + "/like/" + step, i18n.T(ctx, "config.like")})
	}
	return append(links, configLink{base + "/remove/" + step, i18n.T(ctx, "config.remove_button")})
}

func itemName(ctx context.Context, item yamledit.Value) string {
	name := item.Get("name")
	return cmp.Or(name.Get(string(i18n.Language(ctx))[:2]).String(), name.Get("en").String(), name.Get("zh").String(), name.String())
}

// summarize returns an item's kind and its first few values, each with its label.
func summarize(ctx context.Context, f form.Form, item yamledit.Value) string {
	const most = 6

	var parts []string
	if f.ItemKind != "" {
		parts = append(parts, choiceWords(ctx, f.ItemKind))
	}

	values := f.Show(item)
	for _, field := range f.Fields() {
		text := strings.ReplaceAll(values.Get(field.Name), "\n", ", ")
		isShownElsewhere := field.Name == f.IDKey || field.Key.Kind == spec.KindBilingual
		if text == "" || isShownElsewhere || field.Key.Secret || text == siteedit.Hidden || len(parts) == most {
			continue
		}

		if len(field.Choices) > 0 {
			text = choiceWords(ctx, text)
		}
		label := i18n.T(ctx, field.Label)
		if field.Control == form.Word && len(field.Choices) == 0 {
			parts = append(parts, label+" "+text) // a number or a time reads well without a colon
		} else {
			parts = append(parts, i18n.T(ctx, "config.titled", "title", label, "detail", text))
		}
	}
	return strings.Join(parts, " · ")
}

// showInnerList shows a list that is within an item, such as a device's points.
func (s *Server) showInnerList(w http.ResponseWriter, r *http.Request) error {
	part, file, err := s.findPart(r)
	if err != nil {
		return err
	}

	ctx := r.Context()
	owner := part.Owner()[len(part.Owner())-1]
	cards := []configCard{listCard(ctx, part, file.shown)}

	device := ""
	if part.Path[0] == "devices" {
		device = owner
	}
	if part.Kind() == "points" {
		cards = withProfilePoints(ctx, cards[0], partPath(part), s.profilePoints(device))
	}

	title := i18n.T(ctx, "config.list_of", "list", partTitle(ctx, part), "id", owner)
	return s.Render(w, r, core.Page{Title: title, Section: "/settings", Body: s.innerListPage(title, device, cards, r.Form.Has("saved"))})
}

// withProfilePoints marks the device's own points that change one of its profile, and adds a card
// for the profile's other points.
func withProfilePoints(ctx context.Context, own configCard, base string, points []*devicedefs.Point) []configCard {
	inherited := configCard{id: "profile_points", title: i18n.T(ctx, "config.list.profile_points")}
	for _, point := range points {
		if at := slices.IndexFunc(own.rows, func(row configRow) bool { return row.id == point.Key }); at >= 0 {
			row := &own.rows[at]
			row.name = cmp.Or(row.name, ui.Local(ctx, point.Name))
			row.links[len(row.links)-1].label = i18n.T(ctx, "config.reset")
			continue
		}

		summary := strings.TrimSpace(string(point.Type) + " " + point.Unit)
		if point.Table != 0 {
			summary = point.Table.String() + " " + strconv.Itoa(int(point.Address)) + " · " + summary
		} else if point.Source != "" {
			summary = point.Source + " · " + summary
		}
		inherited.rows = append(inherited.rows, configRow{
			id: point.Key, name: ui.Local(ctx, point.Name), summary: summary,
			links: []configLink{{base + "/edit/" + point.Key, i18n.T(ctx, "config.change")}},
		})
	}

	if len(inherited.rows) == 0 {
		return []configCard{own}
	}
	return []configCard{own, inherited}
}
