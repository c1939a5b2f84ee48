// Package reference writes the pages of docs/reference that list the keys of site files and
// profiles. Its test keeps those pages current.
package reference

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
)

const (
	sitePage    = "site-keys.md"
	profilePage = "profile-keys.md"

	notice = "<!-- Generated from the declarations of the keys. Run `make reference` to rewrite it. -->\n\n"

	siteIntroduction = `# Keys of the site file

[The site file](site-file.md) explains how to write one, and the [syntax](site-file.md#syntax) of values. Each
meaning starts with the label that the key has in the forms. The value of a key marked *secret* shows in no page, API
answer, diff or log.
`
	profileIntroduction = `# Keys of a profile

[Profiles](profiles.md) explains how to write one.
`
)

// Pages returns the text of each page, by its file name.
func Pages() map[string]string {
	w := writer{links: map[*spec.Section]link{}}
	return map[string]string{
		sitePage:    w.write(sitePage, siteIntroduction, site.Keys),
		profilePage: w.write(profilePage, profileIntroduction, profile.Keys),
	}
}

// writer lists each section once, and links to it from every key that has it.
type writer struct {
	links map[*spec.Section]link
	page  string // that is being written
}

type link struct{ page, path string }

func (w *writer) write(page, introduction string, keys *spec.Section) string {
	w.page = page

	var text strings.Builder
	text.WriteString(notice + introduction)
	w.writeSection(&text, "", keys)
	return text.String()
}

func (w *writer) writeSection(text *strings.Builder, path string, section *spec.Section) {
	var nested []*spec.Section
	for _, key := range section.Fields {
		inner := key.Innermost().Section
		if _, isListed := w.links[inner]; inner != nil && !isListed {
			w.links[inner] = link{w.page, strings.TrimPrefix(path+"."+key.Name, ".")}
			nested = append(nested, inner)
		}
	}

	for _, variant := range append([]string{""}, section.Variants()...) {
		if variant != "" {
			fmt.Fprintf(text, "\nWith the driver `%s`:\n", variant)
		}
		w.writeTable(text, slices.DeleteFunc(slices.Clone(section.Fields), func(key spec.Field) bool { return key.Variant != variant }))
	}

	for _, inner := range nested {
		innerPath := w.links[inner].path
		level := min(2+strings.Count(innerPath, "."), 3)
		fmt.Fprintf(text, "\n%s %s\n", strings.Repeat("#", level), innerPath)
		w.writeSection(text, innerPath, inner)
	}
}

func (w *writer) writeTable(text *strings.Builder, keys []spec.Field) {
	if len(keys) == 0 {
		return
	}

	text.WriteString("\n| Key | Value | Default | Meaning |\n|---|---|---|---|\n")
	for _, key := range keys {
		value := w.describe(key.Shape)
		if key.Secret {
			value += ", *secret*"
		}

		label := i18n.In(devicedefs.English, key.LabelID())
		meaning := "**" + label + ".** " + prose.Replace(i18n.In(devicedefs.English, key.HelpID()))
		if key.Example != "" {
			meaning += " Example: " + code(key.Example)
		}
		fmt.Fprintf(text, "| %s | %s | %s | %s |\n", code(key.Name), value, defaultOf(key), meaning)
	}
}

var prose = strings.NewReplacer("|", `\|`, "*", `\*`)

func code(text string) string { return "`" + strings.ReplaceAll(text, "|", `\|`) + "`" }

func defaultOf(key spec.Field) string {
	switch {
	case key.Required:
		return "required"
	case key.Default != "":
		return code(key.Default)
	default:
		return ""
	}
}

func (w *writer) describe(shape spec.Shape) string {
	switch shape.Kind {
	case spec.KindSection:
		return w.describeSection(shape)
	case spec.KindList:
		return "list: " + w.describe(*shape.Item)
	case spec.KindTable:
		return "map: " + w.describe(*shape.Item)
	case spec.KindChoice:
		return "`" + strings.Join(shape.Choices, "`, `") + "`"
	case spec.KindInt:
		return fmt.Sprintf("%d to %d", shape.Min, shape.Max)
	case spec.KindDuration:
		return yamlfile.ShortDuration(time.Duration(shape.Min)) + " to " + yamlfile.ShortDuration(time.Duration(shape.Max))
	case spec.KindBool:
		return "`true`, `false`"
	case spec.KindState:
		return "number, `true`, `false`"
	case spec.KindBilingual:
		return "text or `{en, zh}`"
	case spec.KindText:
		return describeText(shape)
	default:
		return string(shape.Kind)
	}
}

func (w *writer) describeSection(shape spec.Shape) string {
	target := w.links[shape.Section]
	if target.page == w.page {
		target.page = ""
	}

	keys := fmt.Sprintf("[keys](%s#%s)", target.page, strings.ReplaceAll(target.path, ".", ""))
	if shape.Short != nil {
		return w.describe(*shape.Short) + ", or " + keys
	}
	return keys
}

var formatNames = map[spec.Format]string{
	"": "text", spec.FormatWord: "text", spec.FormatCron: "schedule", spec.FormatDateTime: "date and time",
	spec.FormatTimezone: "time zone", spec.FormatURL: "URL", spec.FormatMailbox: "email address", spec.FormatSpan: "range",
}

func describeText(shape spec.Shape) string {
	name, isNamed := formatNames[shape.Format]
	if !isNamed {
		name = string(shape.Format)
	}
	if shape.Refers != "" {
		name = string(shape.Refers)
	}
	if shape.Pattern {
		name += " or pattern"
	}
	return strings.ReplaceAll(name, "_", " ")
}
