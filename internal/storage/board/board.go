// Package board keeps the dashboards and floor plans that users arrange.
package board

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// The limits of a board. A dashboard holds fewer items than a plan, because each is a separately updated part
// of the page.
const (
	MaxNameLength    = 60
	maxDashboardSize = 60
	MaxItems         = 200
	maxTargetLength  = 130
)

// Layout is how a board places its items.
type Layout string

// The layouts.
const (
	Dashboard Layout = "dashboard" // in order, in a grid
	Plan      Layout = "plan"      // each at its own place, over an image or a grid
)

// Kind is what an item shows.
type Kind string

// The kinds. They are stored.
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
	Kind   Kind    `json:"kind" enum:"value,bar,trend,setpoint,device,alarms"`
	Target string  `json:"target" doc:"A point's id; for a trend also a glob; a device's id; for alarms a location, a device's id or nothing."`
	Wide   bool    `json:"wide,omitempty"`
	X      float64 `json:"x,omitempty" doc:"On a plan: percent from the left."`
	Y      float64 `json:"y,omitempty" doc:"On a plan: percent from the top."`
}

// Board is a dashboard or a floor plan.
type Board struct {
	ID       int64
	Revision int64 // grows with each change
	Owner    string
	Name     string
	Shared   bool
	Layout   Layout
	Items    []Item
	HasImage bool
}

// EditableBy reports whether someone may change the board.
func (b Board) EditableBy(who auth.Principal) bool { return b.Owner == who.Name || who.Has(auth.Admin) }

func (b Board) visibleTo(who auth.Principal) bool { return b.Shared || b.EditableBy(who) }

// Path returns the path of the board's page.
func (b Board) Path() string { return fmt.Sprint("/boards/", b.ID) }

// normalize validates a board, trims its name, and rounds its items' positions to a tenth of a percent.
func (b *Board) normalize() error {
	b.Name = strings.ToValidUTF8(strings.TrimSpace(b.Name), "")
	most := map[Layout]int{Dashboard: maxDashboardSize, Plan: MaxItems}[b.Layout]
	switch {
	case b.Name == "" || utf8.RuneCountInString(b.Name) > MaxNameLength:
		return i18n.NewError("board.bad_name", "max", strconv.Itoa(MaxNameLength))
	case most == 0:
		return i18n.NewError("board.bad_layout")
	case len(b.Items) > most:
		return i18n.NewError("board.full", "max", strconv.Itoa(most))
	}
	for i := range b.Items {
		item := &b.Items[i]
		if !slices.Contains(b.Layout.Kinds(), item.Kind) || len(item.Target) > maxTargetLength {
			return i18n.NewError("board.bad_item")
		}
		if onPlan := item.X >= 0 && item.X <= 100 && item.Y >= 0 && item.Y <= 100; !onPlan {
			return i18n.NewError("board.bad_place")
		}
		item.X, item.Y = math.Round(item.X*10)/10, math.Round(item.Y*10)/10
	}
	return nil
}
