package site

import (
	"strings"

	"github.com/coilwatch/coilwatch/modbus"
)

// Conceal returns the text of a failure on a bus as people may see it: a port or an address that
// came from the environment is named as the file has it.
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
