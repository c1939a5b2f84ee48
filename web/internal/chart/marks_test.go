package chart

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
)

func TestCrowdedMarksMergeWithoutLosingAnEventOrItsPriority(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for count := 1; count < 400; count *= 2 {
		c := Chart{From: start, To: start.Add(time.Hour), GroupLink: func(marks []Mark) string { return fmt.Sprint("group of ", len(marks)) }}
		for range count {
			at := start.Add(time.Duration(random.Int64N(int64(time.Hour))))
			c.Marks = append(c.Marks, Mark{Time: at, Kind: Alarm, Priority: devicedefs.Low + devicedefs.Priority(random.IntN(4)), Words: "Too warm", Href: "event"})
		}
		slices.SortFunc(c.Marks, func(a, b Mark) int { return a.Time.Compare(b.Time) })

		for _, row := range markRows {
			var shown []Mark
			groups := c.markGroups(row)
			for i, group := range groups {
				shown = append(shown, group.all...)
				if i > 0 && (group.share-groups[i-1].share)*row.pixels < markPixels {
					t.Errorf("%d marks: two overlap in the %s", count, row.class)
				}
				if slices.ContainsFunc(group.all, func(m Mark) bool { return m.Priority > group.Priority }) {
					t.Errorf("%d marks: a group of priority %v hides a more urgent one", count, group.Priority)
				}
				if (group.Href == "event") != (len(group.all) == 1) {
					t.Errorf("%d marks: a group of %d opens %q", count, len(group.all), group.Href)
				}
			}
			if !slices.Equal(shown, c.Marks) {
				t.Errorf("the %s has %d of %d marks", row.class, len(shown), count)
			}
		}
	}
}

func TestAMarkAtTheRightEdgeIsLabelledOnItsLeft(t *testing.T) {
	c := Chart{From: start, To: start.Add(time.Hour)}
	c.Marks = []Mark{{Time: c.To.Add(-time.Second), Kind: Alarm, Words: "Water leak"}}
	if group := c.markGroups(markRows[0])[0]; !group.labelsLeft || group.label != "Water leak" {
		t.Errorf("got %+v", group)
	}
}

func TestTheLastTwoCountsNeverRunTogether(t *testing.T) {
	c := Chart{From: start, To: start.Add(time.Hour)}
	for at := c.To.Add(-time.Second); at.After(c.To.Add(-20 * time.Minute)); at = at.Add(-10 * time.Second) {
		c.Marks = slices.Insert(c.Marks, 0, Mark{Time: at, Kind: Alarm, Count: 3})

		for _, row := range markRows {
			groups := c.markGroups(row)
			last := groups[len(groups)-1]
			if !last.labelsLeft && (1-last.share)*row.pixels < symbolPixels {
				t.Fatalf("%d marks: the last count leaves the %s", len(c.Marks), row.class)
			}
			if len(groups) > 1 && last.labelsLeft && (last.share-groups[len(groups)-2].share)*row.pixels < 1.5*markPixels {
				t.Fatalf("%d marks: two counts meet in the %s", len(c.Marks), row.class)
			}
		}
	}
}
