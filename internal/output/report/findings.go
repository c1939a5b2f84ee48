package report

import (
	"context"
	"time"
)

// maxDeviceDays bounds the history that is searched for a report's findings: a month of 300 devices.
const maxDeviceDays = 10_000

func (j *job) findingsFrom() time.Time {
	days := max(1, maxDeviceDays/max(1, len(j.devices)))
	return later(j.From, j.To.AddDate(0, 0, -days))
}

func (j *job) findings(ctx context.Context, r *Report) error {
	r.Findings = []PeriodFinding{}
	r.FindingsFrom = j.findingsFrom()

	found, err := j.Findings.Period(ctx, r.FindingsFrom, j.To, j.covers)
	for _, f := range found {
		finding := PeriodFinding{
			ID: f.ID, Rule: f.Rule, Devices: []string{}, Since: f.Since.In(j.Zone), LastSeen: f.LastSeen.In(j.Zone), Standing: f.Standing,
			Title: f.Title.For(ctx), Subject: f.Subject.For(ctx), Message: f.Message.For(ctx),
		}
		for _, device := range f.Devices {
			finding.Devices = append(finding.Devices, device.ID)
		}
		r.Findings = append(r.Findings, finding)
	}
	return err
}
