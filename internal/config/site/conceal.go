package site

import (
	"strings"

	"github.com/coilwatch/coilwatch/modbus"
)

// Conceal returns the text of a bus's failure in a form that is safe to show. A port or an address that came
// from an environment variable is replaced by its ${NAME} from the file.
func (s *Site) Conceal(busID, problem string) string {
	linkDown := modbus.ErrLinkDown.Error() + ": "
	before, cause, found := strings.Cut(problem, linkDown)
	if !found {
		return problem
	}
	for _, bus := range s.Buses {
		switch written := s.BusSources[bus.ID].Link; {
		case !strings.Contains(written, "${"):
		case bus.Link.Serial != "":
			cause = strings.ReplaceAll(cause, bus.Link.Serial, written) // a clash names another bus's port
		case bus.ID == busID:
			// The error may spell the address differently, such as the IP address of a name, so only its last part is kept.
			parts := strings.Split(cause, ": ")
			cause = written + ": " + parts[len(parts)-1]
		}
	}
	return before + linkDown + cause
}
