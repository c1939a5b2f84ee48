// Package board keeps the dashboards and floor plans that users arrange.
package board

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
)

// The limits of a board. A dashboard holds fewer items than a plan, because each is a separately updated part
// of the page.
const (
	MaxNameLength    = 60
	maxDashboardSize = 60
	MaxItems         = 200
	maxTargetLength  = 130
	maxTrendTargets  = 16
)

// A dashboard is a grid. An item's size is counted in its columns and rows.
const (
	Columns   = 12
	MinWidth  = 2
	MinHeight = 2
	MaxHeight = 16
)

// DefaultRange is the range of a board that has none of its own.
const DefaultRange = "-6h"

// Layout is how a board places its items.
type Layout string

// The layouts.
const (
	Dashboard Layout = "dashboard" // in order, in a grid
	Plan      Layout = "plan"      // each at its own place, over an image or a grid
)

// Kind is what an item shows.
type Kind string

// The kinds of item. Their values are stored in the database.
const (
	Value    Kind = "value"
	Bar      Kind = "bar"
	Trend    Kind = "trend"
	Setpoint Kind = "setpoint"
	Device   Kind = "device"
	Alarms   Kind = "alarms"
)

// Kinds returns what a board of the layout can show.
func (l Layout) Kinds() []Kind {
	if l == Plan {
		return []Kind{Value, Device}
	}
	return []Kind{Value, Bar, Trend, Setpoint, Device, Alarms}
}

// Item is one thing on a board.
type Item struct {
	Kind    Kind    `json:"kind" enum:"value,bar,trend,setpoint,device,alarms"`
	Target  string  `json:"target" doc:"A point's id; for a trend, ids or globs joined by commas; a device's id; for alarms a location, a device's id or nothing."`
	Title   string  `json:"title,omitempty" doc:"Shown in place of the target's name."`
	Wide    bool    `json:"wide,omitempty" doc:"On a dashboard: 6 columns in place of 3, unless there is a width."`
	Width   int     `json:"width,omitempty" doc:"On a dashboard: 2 to 12 columns, of 12."`
	Height  int     `json:"height,omitempty" doc:"On a dashboard: 2 to 16 rows."`
	Compare string  `json:"compare,omitempty" enum:"day,week" doc:"A trend also shows the day or the week before."`
	X       float64 `json:"x,omitempty" doc:"On a plan: percent from the left."`
	Y       float64 `json:"y,omitempty" doc:"On a plan: percent from the top."`
}

// Size returns the columns and rows that an item takes on a dashboard.
func (item Item) Size() (width, height int) {
	width, height = 3, 3
	if item.Wide {
		width = 6
	}
	if item.Kind == Trend || item.Kind == Device || item.Kind == Alarms {
		height = 6
	}
	return cmp.Or(item.Width, width), cmp.Or(item.Height, height)
}

// IsOnPlan reports whether an item's position is within a plan.
func (item Item) IsOnPlan() bool { return item.X >= 0 && item.X <= 100 && item.Y >= 0 && item.Y <= 100 }

// Targets returns the ids and globs of a trend, or the one target of any other item.
func (item Item) Targets() []string {
	if item.Kind != Trend {
		return []string{item.Target}
	}
	return strings.FieldsFunc(item.Target, func(r rune) bool { return r == ',' || r == ' ' })
}

// Board is a dashboard or a floor plan.
type Board struct {
	ID       int64
	Revision int64 // grows with each change
	Owner    string
	Name     string
	Shared   bool
	Layout   Layout
	Range    string // how far back its charts and its replay go, such as "-24h"; "" for the default
	Items    []Item
	HasImage bool
}

// EditableBy reports whether someone may change the board.
func (b Board) EditableBy(who auth.Principal) bool { return b.Owner == who.Name || who.Has(auth.Admin) }

func (b Board) visibleTo(who auth.Principal) bool { return b.Shared || b.EditableBy(who) }

// Path returns the path of the board's page.
func (b Board) Path() string { return fmt.Sprint("/boards/", b.ID) }

// Normalize validates a board, trims its texts, and rounds its items' positions to a tenth of a percent.
func (b *Board) Normalize() error {
	b.Name = cmp.Or(oneLine(b.Name), strings.ToValidUTF8(strings.TrimSpace(b.Name), "")) // a stored name may be all control characters
	limit := map[Layout]int{Dashboard: maxDashboardSize, Plan: MaxItems}[b.Layout]
	switch {
	case b.Name == "" || utf8.RuneCountInString(b.Name) > MaxNameLength:
		return i18n.NewError("board.bad_name", "max", strconv.Itoa(MaxNameLength))
	case limit == 0:
		return i18n.NewError("board.bad_layout")
	case len(b.Items) > limit:
		return i18n.NewError("board.full", "max", strconv.Itoa(limit))
	case b.Range != "" && !IsRange(b.Range):
		return i18n.NewError("board.bad_range")
	}

	for i := range b.Items {
		if err := b.Items[i].normalize(b.Layout); err != nil {
			return ItemError{Index: i, Err: err}
		}
	}
	return nil
}

// IsRange reports whether text is a range that a board can store: a minute to ten years back from now.
func IsRange(text string) bool {
	distance, isPast := strings.CutPrefix(text, "-")
	length, err := timespec.ParseDuration(distance)
	return isPast && err == nil && length >= time.Minute && length <= 3660*timespec.Day
}

// ItemError says which of a board's items is not valid.
type ItemError struct {
	Index int
	Err   error
}

func (e ItemError) Error() string { return e.Err.Error() }

func (e ItemError) Unwrap() error { return e.Err }

func (item *Item) normalize(layout Layout) error {
	item.Target = oneLine(item.Target)
	item.Title = oneLine(item.Title)
	width, height := item.Size()
	targets := item.Targets()
	isLong := func(target string) bool { return len(target) > maxTargetLength }

	switch {
	case !slices.Contains(layout.Kinds(), item.Kind):
		return i18n.NewError("board.bad_item")
	case item.Target == "" && item.Kind != Alarms:
		return i18n.NewError("board.no_target")
	case len(item.Target) > maxTargetLength && (len(targets) > maxTrendTargets || slices.ContainsFunc(targets, isLong)),
		len(item.Target) > maxTrendTargets*(maxTargetLength+1):
		return i18n.NewError("board.long_target", "length", strconv.Itoa(maxTargetLength), "count", strconv.Itoa(maxTrendTargets))
	case utf8.RuneCountInString(item.Title) > MaxNameLength:
		return i18n.NewError("board.bad_title", "max", strconv.Itoa(MaxNameLength))
	case width < MinWidth || width > Columns || height < MinHeight || height > MaxHeight:
		return i18n.NewError("board.bad_size")
	case !slices.Contains([]string{"", "day", "week"}, item.Compare):
		return i18n.NewError("board.bad_compare")
	case !item.IsOnPlan():
		return i18n.NewError("board.bad_place")
	}

	item.X = math.Round(item.X*10) / 10
	item.Y = math.Round(item.Y*10) / 10
	return nil
}

// oneLine trims a name, and replaces its line breaks and other control characters with spaces.
func oneLine(text string) string {
	return strings.TrimSpace(strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, ""), unicode.IsControl), " "))
}
