package report_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/coilwatch/coilwatch/internal/output/report"
)

// randomPolls returns three days around the start of summer time, with what the meter really counted
// by each poll. Polls are a minute apart, give or take, or else more than ten.
func randomPolls(random *rand.Rand) (polls []poll, counted []int) {
	p, sum := poll{at: time.Date(2025, time.March, 29, 0, 0, 0, 0, time.UTC), inlet: 220}, 64_000
	oneIn := func(n int) bool { return random.IntN(n) == 0 }
	for range 3 * 1440 {
		wait := time.Minute
		if oneIn(300) {
			wait = time.Duration(11+random.IntN(90)) * time.Minute
		} else if oneIn(200) {
			wait += time.Duration(random.IntN(20_000)) * time.Millisecond
		}
		if oneIn(25) {
			p.inlet = []int{150, 179, 180, 220, 240, 270, 271, 300}[random.IntN(8)]
		}
		p.running = p.running != oneIn(15)
		p.faulty = p.faulty && !oneIn(20) || oneIn(200)
		p.offline = p.offline && !oneIn(20) || oneIn(300)
		sum += int(wait.Minutes()) * (20 + random.IntN(10))
		p.at, p.energy = p.at.Add(wait), sum%65_536
		polls, counted = append(polls, p), append(counted, sum)
	}
	return polls, counted
}

// figures are a report's totals as integers: milliseconds, counts and tenths of a kWh.
type figures struct {
	inside, above, below, online, offline, running, starts, energy int64
}

type excursion struct {
	start, end int64
	peak       float64
}

// byHand computes the expected figures directly from the polls, without the history or its rollups.
func byHand(polls []poll, counted []int, from, to time.Time) (f figures, excursions []excursion) {
	previousSide, previousMeter := 0, -1
	for i, p := range polls[:len(polls)-1] {
		start, end := p.at.UnixMilli(), polls[i+1].at.UnixMilli()
		gap := end-start > 10*60_000
		if gap {
			end = start
		}
		taken := !p.at.Before(from) && p.at.Before(to)
		start, end = max(start, from.UnixMilli()), min(end, to.UnixMilli())
		held, side := max(0, end-start), 0
		switch {
		case p.offline || p.faulty:
		case p.inlet > 270:
			f.above, side = f.above+held, 1
		case p.inlet < 180:
			f.below, side = f.below+held, -1
		default:
			f.inside += held
		}
		if held == 0 && !taken {
			side = 0
		}
		excursions = extend(excursions, excursion{start, end, float64(p.inlet) / 10}, side, previousSide)
		if previousSide = side; gap {
			previousSide = 0
		}
		if p.offline {
			f.offline += held
			continue
		}
		f.online += held
		if p.running {
			f.running += held
		}
		if before := polls[max(i-1, 0)]; taken && p.running && !before.running && !before.offline && p.at.Sub(before.at) < 10*time.Minute {
			f.starts++
		}
		if taken && previousMeter >= 0 {
			f.energy += int64(counted[i] - counted[previousMeter])
		}
		if p.at.Before(to) {
			previousMeter = i
		}
	}
	return f, excursions
}

func extend(all []excursion, next excursion, side, previousSide int) []excursion {
	if side != 0 && side != previousSide {
		return append(all, next)
	} else if side != 0 {
		last := &all[len(all)-1]
		last.end, last.peak = next.end, float64(side)*max(float64(side)*last.peak, float64(side)*next.peak)
	}
	return all
}

func TestFiguresEqualThoseWorkedOutPollByPoll(t *testing.T) {
	for seed := range uint64(4) {
		random := rand.New(rand.NewPCG(seed, 9))
		r := newRig(t, oneUnit)
		polls, counted := randomPolls(random)
		for _, p := range polls {
			r.record(p)
		}
		r.settle()
		from, to := report.Day.Around(polls[0].at.Add(30*time.Hour), r.Zone)
		for range 8 {
			made := r.report(from, to)
			ms := func(seconds float64) int64 { return int64(seconds*1000 + 0.5) }
			inlet, unit, duty := made.Envelope[0].Points[0], made.Availability[0], made.Duty[0]
			got := figures{ms(inlet.Inside), ms(inlet.Above), ms(inlet.Below), ms(unit.Online), ms(unit.Offline), ms(duty.Running), duty.Starts, 0}
			if used := made.Energy[0].Used; used != nil {
				got.energy = ms(*used) / 100
			}
			var listed []excursion
			for _, e := range inlet.Excursions {
				listed = append(listed, excursion{e.Start.UnixMilli(), e.End.UnixMilli(), e.Peak})
			}
			want, excursions := byHand(polls, counted, from, to)
			if got != want || ms(made.Envelope[0].AllInside) != want.inside || !slices.Equal(listed, excursions) || made.Energy[0].Resets != 0 {
				t.Fatalf("seed %d, %v to %v:\n got %+v\nwant %+v\n got %v\nwant %v\n%d resets", seed, from, to, got, want, listed, excursions, made.Energy[0].Resets)
			}
			from = polls[0].at.Add(time.Duration(random.IntN(36*3600)) * time.Second)
			to = from.Add(time.Duration(1+random.IntN(30*3600)) * time.Second)
		}
	}
}
