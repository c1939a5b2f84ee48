package site

import (
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/output/forward"
)

// Forward is the systems that readings and alarms are passed on to.
type Forward []forward.Target

// The keys that all forwarders have. Each kind declares its own in package forward.
var (
	forwarderStuckAfter = spec.NewKey("stuck_after", spec.Duration(time.Second, 7*timespec.Day)).Default(5 * time.Minute)
	forwarderBackfill   = spec.NewKey("backfill", spec.Duration(0, 3650*timespec.Day)).Default(0)

	forwarderSection = spec.NewSection("forward", spec.ID, forward.Kinds.Keys(), forwarderStuckAfter, forwarderBackfill)
)

func (l *loader) readForward() {
	ids := yamlfile.IDs{}
	for item, m := range forwardKey.Read(l.top) {
		target := forward.Target{StuckAfter: forwarderStuckAfter.Read(m), Backfill: forwarderBackfill.Read(m)}
		target.ID, _ = ids.Add(m.Need(spec.ID))

		switch given := m.Kinds(); {
		case len(given) == 1:
			target.ReadKind(given[0], m)
		case len(given) > 1:
			m.Map.Get(given[1]).Mistake("mistake.forwarder_both", "kinds", i18n.And(given))
		case m.Map.Lacks(forward.Kinds.Names()...):
			item.Mistake("mistake.forwarder_kind", "kinds", strings.Join(forward.Kinds.Names(), ", "))
		}
		l.site.Forward = append(l.site.Forward, target)
	}
}
