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

	// A list may have ten thousand items, so rows holds only one page of those that match the search.
	path   string // of the list's own page
	count  int    // of all its items
	search string
	paging core.Paging
}

// How many rows of a list are shown among the other cards, and on the list's own page.
const (
	rowsInOverview = 20
	rowsPerPage    = 100
)

// listView says which of a list's items to show.
type listView struct {
	search, page string
	size         int
}

func listViewOf(r *http.Request) listView {
	return listView{search: strings.TrimSpace(r.Form.Get("q")), page: r.Form.Get("page"), size: rowsPerPage}
}

// matches reports whether each word of the search is in one of the texts.
func (v listView) matches(texts ...string) bool {
	text := strings.ToLower(strings.Join(texts, "\n"))
	for word := range strings.FieldsSeq(strings.ToLower(v.search)) {
		if !strings.Contains(text, word) {
			return false
		}
	}
	return true
}

// textsOf returns every value in an item, such as its names, its location and its profile.
func textsOf(item yamledit.Value) []string {
	texts := []string{item.String()}
	for _, pair := range item.Pairs() {
		texts = append(texts, textsOf(pair.Value)...)
	}
	for _, inner := range item.Items() {
		if inner.Kind() == yamledit.Scalar { // a list of items has a page of its own
			texts = append(texts, inner.String())
		}
	}
	return texts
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
	return s.RenderSettings(w, r, s.configPage(cards, mistakes, r.Form))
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
			cards = append(cards, listCard(ctx, part, file, listView{size: rowsInOverview}))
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

func listCard(ctx context.Context, part form.Part, file yamledit.Value, view listView) configCard {
	items := file.Get(part.Path...).Items()
	card := configCard{
		id:    part.Key.Name,
		title: partTitle(ctx, part),
		text:  i18n.Or(ctx, "config.none."+part.Kind(), i18n.T(ctx, part.Key.HelpID())),
		links: addLinks(ctx, part),
		path:  partPath(part), count: len(items), search: view.search,
	}

	var matching []int
	for i, item := range items {
		if view.search == "" || view.matches(textsOf(item)...) {
			matching = append(matching, i)
		}
	}
	matching, card.paging = core.Paginate(matching, view.page, view.size)

	forms := map[string]form.Form{} // by choice; a site may have a thousand devices
	for _, i := range matching {
		item := items[i]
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

// showList shows a page of one list: a section of the site file, or a list within an item, such as a device's
// points.
func (s *Server) showList(w http.ResponseWriter, r *http.Request) error {
	part, file, err := s.findPart(r)
	if err != nil {
		return err
	}

	ctx := r.Context()
	view := listViewOf(r)
	title, device := partTitle(ctx, part), ""
	if part.IsInItem() {
		owner := part.Owner()[len(part.Owner())-1]
		title = i18n.T(ctx, "config.list_of", "list", title, "id", owner)
		if part.Path[0] == "devices" {
			device = owner
		}
	}

	cards := []configCard{listCard(ctx, part, file.shown, view)}
	if part.Kind() == "points" {
		cards = withProfilePoints(ctx, cards[0], file.shown.Get(part.Path...), s.profilePoints(device), view)
	}
	return s.Render(w, r, core.Page{Title: title, Section: "/settings", Body: s.listPage(title, device, cards, r.Form)})
}

// withProfilePoints marks the device's own points that change one of its profile, and adds a card for the
// profile's other points. One page number serves both cards.
func withProfilePoints(ctx context.Context, own configCard, ownItems yamledit.Value, points []*devicedefs.Point, view listView) []configCard {
	inherited := configCard{id: "profile_points", title: i18n.T(ctx, "config.list.profile_points"), path: own.path, search: view.search}
	for _, point := range points {
		if at := slices.IndexFunc(own.rows, func(row configRow) bool { return row.id == point.Key }); at >= 0 {
			row := &own.rows[at]
			row.name = cmp.Or(row.name, ui.Local(ctx, point.Name))
			row.links[len(row.links)-1].label = i18n.T(ctx, "config.reset")
		}
		if ownItems.Get(point.Key).Present() {
			continue
		}

		inherited.count++
		if summary := pointSummary(point); view.matches(point.Key, point.Name.En, point.Name.Zh, summary) {
			inherited.rows = append(inherited.rows, configRow{
				id: point.Key, name: ui.Local(ctx, point.Name), summary: summary,
				links: []configLink{{own.path + "/edit/" + point.Key, i18n.T(ctx, "config.change")}},
			})
		}
	}

	if inherited.count == 0 {
		return []configCard{own}
	}

	// These rows are short, so a page has room for the whole of a usual profile.
	inherited.rows, inherited.paging = core.Paginate(inherited.rows, view.page, 2*view.size)
	return []configCard{own, inherited}
}

func pointSummary(point *devicedefs.Point) string {
	summary := strings.TrimSpace(string(point.Type) + " " + point.Unit)
	switch {
	case point.Table != 0:
		return point.Table.String() + " " + strconv.Itoa(int(point.Address)) + " · " + summary
	case point.Source != "":
		return point.Source + " · " + summary
	}
	return summary
}

// destinations lists the parts of the site file for the search.
func destinations(ctx context.Context) []core.Destination {
	if core.MayConfigure(ctx) != nil {
		return nil
	}

	var pages []core.Destination
	for _, part := range form.Parts() {
		if part.Owner() == nil && mayEdit(ctx, part.Path[0]) == nil {
			title := devicedefs.Text{
				En: partTitle(i18n.WithLanguage(ctx, devicedefs.English), part),
				Zh: partTitle(i18n.WithLanguage(ctx, devicedefs.Chinese), part),
			}
			pages = append(pages, core.Destination{Path: partPath(part), Title: title, Within: i18n.Text("config.title")})
		}
	}
	return pages
}
