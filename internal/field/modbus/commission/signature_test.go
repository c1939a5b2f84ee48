package commission

import (
	"testing"

	"github.com/coilwatch/coilwatch/internal/config/site"
)

func TestEveryProfileWithASignatureIsTheFirstSuggestionForItsModel(t *testing.T) {
	tried := 0
	for _, c := range candidatesOf(&site.Site{}) {
		if len(c.Signature) == 0 {
			continue
		}

		tried++
		onLine(t, rtuBus, "{id: a, unit: 1, profile: "+c.ID+"}", "", func(r *rig) {
			r.start()
			scan := r.scanned(ScanRequest{Units: unitsUpTo(1)})
			isFirst := len(scan.Units) == 1 && len(scan.Units[0].Suggestions) > 0 && scan.Units[0].Suggestions[0].Profile.ID == c.ID
			r.check(isFirst, "%s is not the first suggestion in %+v", c.ID, scan.Units)
		})
	}
	if tried == 0 {
		t.Error("no profile has a signature")
	}
}
