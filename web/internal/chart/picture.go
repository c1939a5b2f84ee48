package chart

import (
	"context"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/coilwatch/coilwatch/static"
)

// Table is the figures below a picture.
type Table struct {
	Headings []string // of the cells
	Rows     []Row
	Notes    []string // a line each
}

// Row is the figures of one series.
type Row struct {
	Series int // its index in the chart
	Title  string
	Cells  []string
}

// The layout of a picture, in pixels.
const (
	pictureWidth = 1400
	plotLeft     = 72
	plotWidth    = pictureWidth - plotLeft - 32
	lineHeight   = 24
	cellWidth    = 170
)

// fitted shortens a text to a width in the picture. It cuts out the middle, since names that are alike mostly
// differ at their ends.
func fitted(text string, pixels, fontSize float64) string {
	const usualSize = 12 // of the font for which characterPixels holds

	pixels *= usualSize / fontSize
	if shorten(text, pixels) == text {
		return text
	}

	runes := []rune(text)
	slices.Reverse(runes)
	end := []rune(strings.TrimSuffix(shorten(string(runes), pixels/2), "…"))
	slices.Reverse(end)
	return shorten(text, pixels/2) + string(end)
}

// placedPanel is a panel with its place in a picture.
type placedPanel struct {
	panel
	top, height int
}

// placePanels stacks the panels below a picture's title, and returns where they end.
func (c Chart) placePanels() (placed []placedPanel, bottom int) {
	const sharedHeight, leastHeight = 520, 170

	panels := c.panels()
	plots := len(slices.DeleteFunc(slices.Clone(panels), func(p panel) bool { return p.lane }))

	bottom = 2 * lineHeight
	for _, p := range panels {
		place := placedPanel{panel: p, top: bottom + lineHeight + 10, height: lineHeight}
		if !p.lane {
			place.height = max(sharedHeight/plots, leastHeight)
		}
		placed = append(placed, place)
		bottom = place.top + place.height
	}
	return placed, bottom
}

// WritePicture writes the chart as an SVG file in the light theme, which needs no other file.
func (c Chart) WritePicture(ctx context.Context, w io.Writer, title string, table Table) error {
	var svg strings.Builder
	if err := c.picture(title, table).Render(ctx, &svg); err != nil {
		return err
	}

	_, err := io.WriteString(w, strings.Map(xmlRune, svg.String()))
	return err
}

// xmlRune replaces what XML forbids, since one such character in a name would make the file unreadable.
func xmlRune(r rune) rune {
	if (unicode.IsControl(r) && r != '\n') || r == 0xFFFE || r == 0xFFFF {
		return ' '
	}
	return r
}

var (
	themedColour = regexp.MustCompile(`light-dark\((#\w+), #\w+\)`)
	variable     = regexp.MustCompile(`(--[\w-]+): (#\w+);`)
)

// pictureStyle is the pages' style sheet for plots, with its colours spelled out for programs other than
// browsers.
var pictureStyle = sync.OnceValue(func() string {
	inLightTheme := func(name string) string {
		css, _ := static.Files.ReadFile(name) // it is embedded
		return themedColour.ReplaceAllString(string(css), "$1")
	}

	style := inLightTheme("css/plot.css")
	for _, match := range variable.FindAllStringSubmatch(inLightTheme("css/base.css"), -1) {
		style = strings.ReplaceAll(style, "var("+match[1]+")", match[2])
	}
	return "<style><![CDATA[" + style + "]]></style>"
})
