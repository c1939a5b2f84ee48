package commission

import (
	"cmp"
	"context"
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/modbus/modbusdriver"
)

// offsets are the address offsets that result from counting addresses from 0 or from 1.
var offsets = []int{0, -1, 1}

// mostPointsTried limits the requests spent on trying one profile, or one of its groups.
const mostPointsTried = 100

// Confidence is how well a profile fits.
type Confidence uint8

// The confidences.
const (
	Possible Confidence = iota + 1 // its addresses answer, and nothing speaks against it
	Likely                         // many values are near the profile's typical ones
	Sure                           // its alignment points are inside their limits at one offset alone
)

// String returns "possible", "likely" or "sure".
func (c Confidence) String() string { return [...]string{"", "possible", "likely", "sure"}[c] }

// Suggestion is a profile that fits a unit, and how.
type Suggestion struct {
	Profile    *devicedefs.Profile
	Confidence Confidence
	Offset     int
	// OffsetUnsure says that the address offset is uncertain: the profile's alignment points fit at no offset,
	// or at several.
	OffsetUnsure bool
	Absent       []string // keys of the optional groups that the unit refuses
	Summary      []Sample

	typicalShare float64
}

// Sample is a value that was read to recognise a unit.
type Sample struct {
	Point *devicedefs.Point
	Value devicedefs.Value
}

// candidate is a profile that has points by which it can be recognised.
type candidate struct {
	*profile.Definition
	framings []string
	usual    []*devicedefs.Point // those that every unit has
}

// candidatesOf returns the profiles with alignment points first, as they can end the search, and
// those with a signature last.
func candidatesOf(s *site.Site) (candidates []candidate) {
	catalogue := profile.NewCatalogue(&yamlfile.Report{})
	if s.ProfilesDir != "" {
		_ = catalogue.AddFolder(s.ProfilesDir, s.Path) // loading the site reports what is wrong there
	}
	for _, id := range catalogue.IDsOf(modbusdriver.Kind().Name) {
		definition, _ := catalogue.Find(id)
		model, isModbus := definition.Model.(*modbusdriver.Model)
		if !isModbus {
			continue
		}

		usual := pointsWhere(definition.Profile, func(point *devicedefs.Point) bool {
			return !slices.ContainsFunc(definition.Groups, func(g devicedefs.Group) bool { return g.Optional && g.Key == point.Group })
		})
		if len(usual) == 0 {
			usual = pointsWhere(definition.Profile, func(*devicedefs.Point) bool { return true })
		}
		if len(usual) > 0 {
			candidates = append(candidates, candidate{definition, model.Framings, usual})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(len(b.Alignment), len(a.Alignment)), cmp.Compare(a.signatureAddress(), b.signatureAddress()))
	})
	return candidates
}

func pointsWhere(p *devicedefs.Profile, keep func(*devicedefs.Point) bool) (points []*devicedefs.Point) {
	for _, point := range p.Points {
		if keep(point) && !point.Command && len(points) < mostPointsTried {
			points = append(points, point)
		}
	}
	return points
}

// secretsOfAll returns the secret addresses of all profiles, which stay hidden whichever profile is being
// tried.
func secretsOfAll(candidates []candidate) (all secrets) {
	for _, c := range candidates {
		all = append(all, secretsIn(c.Points, slices.Min(offsets), slices.Max(offsets))...)
	}
	return all
}

// suggest returns the profiles that fit a unit, the best first.
func suggest(ctx context.Context, l *line, unit uint8, candidates []candidate) (found []Suggestion, err error) {
	r := l.reader(unit)
	r.secrets = append(r.secrets, secretsOfAll(candidates)...)
	var search signatureSearch
	for _, c := range candidates {
		if l.Link.Serial != "" && len(c.framings) > 0 && !slices.Contains(c.framings, l.Link.Mode.String()) {
			continue
		}
		r.protocol = c.Protocol
		if worthTrying, err := search.admits(ctx, r, c, found); err != nil {
			return nil, err
		} else if !worthTrying {
			continue
		}

		suggestion, err := c.fit(ctx, r)
		switch {
		case silent(err) || garbled(err): // some devices ignore what they do not have
		case err != nil:
			return nil, err
		case suggestion.Confidence > 0:
			found = append(found, suggestion)
		}
	}

	slices.SortStableFunc(found, func(a, b Suggestion) int {
		return cmp.Or(cmp.Compare(b.Confidence, a.Confidence), cmp.Compare(b.typicalShare, a.typicalShare))
	})
	return found, nil
}

func (c candidate) fit(ctx context.Context, r reader) (Suggestion, error) {
	s := Suggestion{Profile: c.Profile}
	aligned, err := c.alignedOffsets(ctx, r)
	if err != nil {
		return Suggestion{}, err
	}

	if len(aligned) > 0 {
		s.Offset = aligned[0]
	}
	s.OffsetUnsure = len(c.Alignment) > 0 && len(aligned) != 1
	// Try a few points first. If the unit refuses them all, reading every point would waste two requests on
	// each.
	if present, err := answersAny(ctx, r, c.usual, s.Offset); err != nil || !present {
		return Suggestion{}, err
	}

	values, err := r.values(ctx, c.usual, s.Offset)
	if err != nil {
		return Suggestion{}, err
	}

	e := weigh(c.usual, values)
	switch {
	case !e.plausible():
		return Suggestion{}, nil
	case len(aligned) == 1:
		s.Confidence = Sure
	case e.convincing() && !s.OffsetUnsure && (len(c.Signature) == 0 || e.typical >= leastTypicalWithSignature):
		s.Confidence = Likely
	case e.typical > 0 || e.judged == 0:
		s.Confidence = Possible
	default:
		return Suggestion{}, nil
	}

	s.typicalShare = float64(e.typical) / float64(max(1, e.judged))
	for i, point := range c.usual {
		if slices.Contains(c.Summary, point.Key) && !values[i].Hidden {
			s.Summary = append(s.Summary, Sample{point, values[i]})
		}
	}
	s.Absent, err = c.absentGroups(ctx, r, s.Offset)
	return s, err
}

// alignedOffsets returns the address offsets at which every alignment point reads a value within its limits.
func (c candidate) alignedOffsets(ctx context.Context, r reader) (aligned []int, err error) {
	points := pointsWhere(c.Profile, func(point *devicedefs.Point) bool { return slices.Contains(c.Alignment, point.Key) })
	if len(points) == 0 {
		return nil, nil
	}

	notGood := func(value devicedefs.Value) bool { return value.Quality != devicedefs.Good }
	for _, offset := range offsets {
		values, err := r.values(ctx, points[:1], offset)
		if err == nil && !notGood(values[0]) {
			values, err = r.values(ctx, points, offset)
		}
		switch {
		case silent(err):
		case err != nil:
			return nil, err
		case !slices.ContainsFunc(values, notGood):
			aligned = append(aligned, offset)
		}
	}
	return aligned, nil
}

// answersAny asks for the first, the middle and the last of some points, until one is answered.
func answersAny(ctx context.Context, r reader, points []*devicedefs.Point, offset int) (bool, error) {
	for _, i := range slices.Compact([]int{0, len(points) / 2, len(points) - 1}) {
		values, err := r.values(ctx, points[i:i+1], offset)
		if silent(err) && i == 0 {
			return false, nil
		}
		if err != nil || values[0].Quality != devicedefs.Refused {
			return err == nil, err
		}
	}
	return false, nil
}

// absentGroups returns the optional groups that the unit refuses entirely. A group that answers in part is
// kept, because leaving it out would lose its alarms.
func (c candidate) absentGroups(ctx context.Context, r reader, offset int) (absent []string, err error) {
	for _, group := range c.Groups {
		points := pointsWhere(c.Profile, func(point *devicedefs.Point) bool { return point.Group == group.Key })
		if !group.Optional || len(points) == 0 || slices.Contains(c.usual, points[0]) {
			continue
		}
		present, err := answersAny(ctx, r, points, offset)
		if err != nil && !silent(err) && !garbled(err) {
			return nil, err
		}
		if !present && err == nil {
			absent = append(absent, group.Key)
		}
	}
	return absent, nil
}

// evidence is what the values of a unit say about a profile.
type evidence struct {
	points  int
	against int // refused, or outside their limits
	nonzero int
	judged  int // compared with a typical value; 0 does not count, as any unused register holds it
	typical int
}

func weigh(points []*devicedefs.Point, values []devicedefs.Value) evidence {
	e := evidence{points: len(points)}
	for i, point := range points {
		value := values[i]
		if value.Quality == devicedefs.Refused || value.Quality == devicedefs.OutOfRange {
			e.against++
		}
		if value.Raw != 0 || value.Text != "" {
			e.nonzero++
		}
		if value.Hidden || point.Default == nil || point.Default.Float() == 0 {
			continue
		}
		e.judged++
		number, known := value.Float()
		ratio, isCode := number/point.Default.Float(), len(point.Labels) > 0
		if known && (ratio == 1 || !isCode && ratio >= 0.5 && ratio <= 2) {
			e.typical++
		}
	}
	return e
}

func (e evidence) plausible() bool { return e.nonzero > 0 && 5*e.against <= e.points }

func (e evidence) convincing() bool {
	return e.judged > 1 && e.typical >= min(3, e.judged) && 8*e.typical >= e.judged
}
