package modbustool

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/modbus"
)

// ParseUnits reads a list such as "1-10,17".
func ParseUnits(text string) ([]uint8, error) {
	var units []uint8
	for part := range strings.SplitSeq(text, ",") {
		from, to, isRange := strings.Cut(part, "-")
		if !isRange {
			to = from
		}
		first, err := parseNumber("a unit", from, 0, 255)
		if err != nil {
			return nil, err
		}
		last, err := parseNumber("the end of a range of units", to, first, 255)
		if err != nil {
			return nil, err
		}
		for unit := first; unit <= last; unit++ {
			units = append(units, uint8(unit))
		}
	}
	slices.Sort(units)
	return slices.Compact(units), nil
}

// Scan is the units that answered.
type Scan struct {
	Asked int       `json:"asked"`
	Units []Finding `json:"units"`
	// LateFrames counts replies that came after the timeout: their units are missing from Units.
	LateFrames uint64 `json:"late_frames"`
}

// Finding is a unit from which something came.
type Finding struct {
	Unit       uint8   `json:"unit"`
	Alive      bool    `json:"alive"` // false if what came was not its proper answer
	Answer     string  `json:"answer"`
	ResponseMS float64 `json:"response_ms,omitempty"`
}

// Scan reads the target address from each of the given units, ignoring the Device's own unit id. An exception
// counts as an answer. Progress is reported after each unit. On an error, the result holds the units found so
// far.
func (d Device) Scan(ctx context.Context, units []uint8, target Target, progress func(Scan)) (Scan, error) {
	scan := Scan{Units: []Finding{}}
	points, err := d.series(target, 1, false)
	if err != nil {
		return scan, err
	}

	for _, d.Unit = range units {
		finding, err := d.probe(ctx, points)
		if err != nil {
			return scan, err
		}
		if finding.Answer != "" {
			scan.Units = append(scan.Units, finding)
		}
		scan.Asked, scan.LateFrames = scan.Asked+1, d.Client.Stats().LateFrames
		progress(scan)
	}
	return scan, nil
}

func (d Device) probe(ctx context.Context, points []*devicedefs.Point) (Finding, error) {
	_, _, err := d.readData(ctx, 0, points)
	elapsed := d.Client.Stats().ResponseTime.Round(100 * time.Microsecond)
	finding := Finding{Unit: d.Unit, Alive: true, Answer: "data", ResponseMS: float64(elapsed) / float64(time.Millisecond)}
	exception, refused := refusal(err)
	switch {
	case err == nil:
	case refused:
		finding.Answer = exception.Error()
	case errors.Is(err, modbus.ErrChecksum):
		finding = Finding{Unit: d.Unit, Answer: "a damaged reply: two devices may share this unit id"}
	case errors.Is(err, modbus.ErrMismatch):
		finding = Finding{Unit: d.Unit, Answer: errors.Unwrap(err).Error()}
	case errors.Is(err, modbus.ErrTimeout) || exception.FromGateway():
		return Finding{}, nil
	default:
		return Finding{}, err
	}
	return finding, nil
}

// Rows implements Report.
func (s Scan) Rows() (rows [][]string) {
	alive := 0
	for i, finding := range s.Units {
		if i == 0 {
			rows = append(rows, []string{"UNIT", "RESPONSE", "ANSWER"})
		}
		response := "-"
		if finding.Alive {
			alive++
			response = fmt.Sprintf("%.1f ms", finding.ResponseMS)
		}
		rows = append(rows, []string{strconv.Itoa(int(finding.Unit)), response, finding.Answer})
	}

	rows = append(rows, []string{fmt.Sprintf("%d of %d units answered.", alive, s.Asked)})
	if s.LateFrames > 0 {
		rows = append(rows, []string{fmt.Sprintf("%d replies came too late: scan again with a longer --timeout.", s.LateFrames)})
	} else if alive == 0 {
		rows = append(rows, []string{"Check the mode, baud rate, format and wiring, or try a longer --timeout."})
	}
	return rows
}
