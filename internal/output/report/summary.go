package report

import "time"

// Summary is the figures that a report's verdict rests on. A report also has them for the period before.
type Summary struct {
	Air   *Air         `json:"air" doc:"All points of envelope and assumed_envelope together. Null if there are none."`
	Rooms []RoomResult `json:"rooms" doc:"The rooms that lie wholly in the report's locations."`
}

// Previous is the day, week or month before a report's, or else as long a time just before it.
type Previous struct {
	From    time.Time `json:"from"`
	To      time.Time `json:"to"`
	Seconds float64   `json:"seconds"`
	Summary
	Alarms   int  `json:"alarms"`
	Findings *int `json:"findings" doc:"How many there were. Null if that is too much history to search."`
}

// Air splits a period by the state of some points together. The three times add up to the period.
type Air struct {
	_ struct{} `nullable:"true"`

	Points      int             `json:"points"`
	AllInside   float64         `json:"all_inside_seconds" doc:"Every point had a good reading inside its limits."`
	AnyOutside  float64         `json:"any_outside_seconds" doc:"At least one point had a good reading outside its limits."`
	Unmonitored float64         `json:"unmonitored_seconds" doc:"No point was seen outside, but at least one had no good reading."`
	Worst       *WorstExcursion `json:"worst_excursion" doc:"The one whose peak was furthest beyond its limit. Temperature comes before moisture."`
}

// WorstExcursion is an excursion together with its point.
type WorstExcursion struct {
	_ struct{} `nullable:"true"`

	Point Subject `json:"point"`
	Excursion
	Measure string  `json:"measure" enum:"temperature,humidity,dew_point"`
	Limit   float64 `json:"limit"`
	Unit    string  `json:"unit"`

	distance float64 // from Limit to Peak
}

// RoomResult is how one room fared. A figure for which the room lacks the equipment or the settings is null.
type RoomResult struct {
	Subject
	Air      *Air      `json:"air"`
	Unjudged *AirRange `json:"unjudged_air" doc:"For a room without limits or inlet probes: what its other probes, or its return air, read."`
	Reserve  *Reserve  `json:"reserve"`

	IT         *Consumption `json:"it"`
	Facility   *Consumption `json:"facility"`
	PUE        *float64     `json:"pue" doc:"Facility energy over IT energy, both taken over pue_seconds. Null if that is below 1."`
	PUESeconds float64      `json:"pue_seconds" doc:"The time in which every point of both powers had a good reading."`

	hasUnits bool // it has cooling units, and so could have a reserve
}

// AirRange is the lowest and highest temperature in a room.
type AirRange struct {
	_ struct{} `nullable:"true"`

	Lowest  float64 `json:"lowest"`
	Highest float64 `json:"highest"`
	Unit    string  `json:"unit"`
}

// Reserve splits a period by the state of a room's cooling.
type Reserve struct {
	_ struct{} `nullable:"true"`

	Redundant float64 `json:"redundant_seconds"`
	NoSpare   float64 `json:"no_spare_seconds"`
	Short     float64 `json:"short_seconds"`
	NoData    float64 `json:"no_data_seconds"`
}

// Lost returns the seconds without a spare unit.
func (r Reserve) Lost() float64 { return r.NoSpare + r.Short }

// Consumption is the energy of a sum of powers, over the time in which all of them had good readings.
type Consumption struct {
	_ struct{} `nullable:"true"`

	KWh     float64 `json:"kwh"`
	Seconds float64 `json:"known_seconds"`
}

// MeanKW returns the mean power. Seconds must not be 0.
func (c Consumption) MeanKW() float64 { return c.KWh * 3600 / c.Seconds }

// PeriodFinding is advice that held at some time in the period.
type PeriodFinding struct {
	ID       string    `json:"id"`
	Rule     string    `json:"rule"`
	Devices  []string  `json:"devices"`
	Since    time.Time `json:"since"`
	LastSeen time.Time `json:"last_seen"`
	Standing bool      `json:"standing" doc:"It still held at the end of the period."`
	Title    string    `json:"title"`
	Subject  string    `json:"subject" doc:"The names of what it is about."`
	Message  string    `json:"message"`
}
