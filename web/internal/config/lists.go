package config

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/go-chi/chi/v5"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/siteedit/form"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamledit"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

// configList is one table of items.
type configList struct {
	kind string
	adds []configLink
	rows []configRow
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
	var lists []configList
	file, err := s.readConfig()
	if err == nil {
		for _, kind := range configLists {
			lists = append(lists, listItems(ctx, kind, file.shown.Get(kind).Items()))
		}
	} else if len(mistakes) == 0 {
		return err
	}
	return s.RenderSettings(w, r, s.configPage(lists, mistakes, r.Form.Has("saved")))
}

func listItems(ctx context.Context, kind string, items []yamledit.Value) configList {
	base := configPath + "/" + kind
	list := configList{kind: kind, adds: []configLink{{base + "/new", i18n.T(ctx, "config.add."+kind)}}}
	if kind == "notify" {
		list.adds = nil
		for _, service := range form.Services {
			list.adds = append(list.adds, configLink{base + "/new?service=" + service, "+ " + choiceWords(ctx, service)})
		}
	}
	for _, item := range items {
		id := url.PathEscape(item.ID())
		row := configRow{id: item.ID(), name: itemName(ctx, item), summary: summarize(ctx, kind, item)}
		row.links = []configLink{{base + "/edit/" + id, i18n.T(ctx, "config.change")}}
		if kind == "devices" {
			row.links = append(row.links,
				configLink{configPointsPath(item.ID()), i18n.T(ctx, "config.list.points")}, configLink{base + "/like/" + id, i18n.T(ctx, "config.like")})
		}
		row.links = append(row.links, configLink{base + "/remove/" + id, i18n.T(ctx, "config.remove_button")})
		list.rows = append(list.rows, row)
	}
	return list
}

func itemName(ctx context.Context, item yamledit.Value) string {
	name := item.Get("name")
	return cmp.Or(name.Get(string(i18n.Language(ctx))[:2]).String(), name.Get("en").String(), name.Get("zh").String(), name.String())
}

// summaryKeys say what an item's row shows. A key that ends in a space is shown with its name.
var summaryKeys = map[string][]string{
	"buses":   {"serial", "address", "mode", "baud", "format"},
	"devices": {"profile", "bus ", "unit ", "location"},
	"alarms":  {"point", "above ", "below ", "equals ", "not_equals ", "bit ", "stuck ", "when", "priority"},
	"notify":  {"min_priority ", "after "},
	"points":  {"table", "address ", "ref ", "expr", "type", "scale ", "unit", "min ", "max "},
}

func summarize(ctx context.Context, kind string, item yamledit.Value) string {
	var parts []string
	if service := form.Service(item); service != "" {
		parts = append(parts, choiceWords(ctx, service))
	}
	for _, key := range summaryKeys[kind] {
		key, named := strings.CutSuffix(key, " ")
		text := item.Get(key).String()
		if strings.HasSuffix(key, "priority") {
			text = i18n.Or(ctx, "priority."+text, text)
		}
		if text != "" && named {
			text = i18n.T(ctx, spec.Field{Variant: "modbus", Parent: kind, Name: key}.LabelID()) + " " + text
		}
		if text != "" {
			parts = append(parts, text)
		}
	}
	return strings.Join(parts, " · ")
}

// showConfigPoints lists what the site file says of a device's points, and then the rest of its profile's.
func (s *Server) showConfigPoints(w http.ResponseWriter, r *http.Request) error {
	ctx, device := r.Context(), chi.URLParam(r, "device")
	file, err := s.readConfig()
	if err != nil {
		return err
	}
	if !file.shown.Get("devices", device).Present() {
		return noSuchItem(device)
	}
	base, written := configPointsPath(device), file.shown.Get("devices", device, "points")
	own := configList{kind: "points", adds: []configLink{{base + "/new", i18n.T(ctx, "config.add.points")}}}
	inherited, names := configList{kind: "profile_points"}, map[string]string{}
	for _, point := range s.profilePoints(device) {
		if names[point.Key] = point.Name.In(i18n.Language(ctx)); written.Get(point.Key).Present() {
			continue
		}
		summary := strings.TrimSpace(string(point.Type) + " " + point.Unit)
		if point.Table != 0 {
			summary = point.Table.String() + " " + strconv.Itoa(int(point.Address)) + " · " + summary
		}
		inherited.rows = append(inherited.rows, configRow{
			id: point.Key, name: names[point.Key], summary: summary, links: []configLink{{base + "/edit/" + point.Key, i18n.T(ctx, "config.change")}},
		})
	}
	for _, item := range written.Items() {
		key, undo := url.PathEscape(item.ID()), "config.remove_button"
		if _, overrides := names[item.ID()]; overrides {
			undo = "config.reset"
		}
		own.rows = append(own.rows, configRow{
			id: item.ID(), name: cmp.Or(itemName(ctx, item), names[item.ID()]), summary: summarize(ctx, "points", item),
			links: []configLink{{base + "/edit/" + key, i18n.T(ctx, "config.change")}, {base + "/remove/" + key, i18n.T(ctx, undo)}},
		})
	}
	title := i18n.T(ctx, "config.points_of", "id", device)
	return s.Render(w, r, core.Page{Title: title, Section: "/settings", Body: s.configPointsPage(title, device, own, inherited, r.Form.Has("saved"))})
}
