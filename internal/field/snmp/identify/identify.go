// Package identify finds which profile an SNMP agent fits, and which of that profile's rows and
// points it has.
package identify

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/field/snmp"
	"github.com/coilwatch/coilwatch/internal/field/snmp/snmpdriver"
)

// Library is the profiles that say how their agents are recognised. It is safe for concurrent use.
type Library struct {
	folder, sitePath string
	candidates       []candidate
}

type candidate struct {
	snmpdriver.Identity
	id    string
	isOwn bool
}

// NewLibrary reads the built-in profiles, and those in a site's folder unless that is "".
func NewLibrary(folder, sitePath string) *Library {
	l := &Library{folder: folder, sitePath: sitePath}
	catalogue := l.catalogue()
	builtin := profile.BuiltinIDs()
	for _, id := range catalogue.IDsOf(snmp.Name) {
		definition, _ := catalogue.Find(id)
		model, isSNMP := definition.Model.(snmpdriver.Model)
		if isSNMP && len(model.Identity.SysObjectIDs)+len(model.Identity.Objects) > 0 {
			l.candidates = append(l.candidates, candidate{Identity: model.Identity, id: id, isOwn: !slices.Contains(builtin, id)})
		}
	}
	return l
}

// catalogue returns a new profile catalogue on each call, because fitting a profile writes to the catalogue's
// error report.
func (l *Library) catalogue() *profile.Catalogue {
	catalogue := profile.NewCatalogue(new(yamlfile.Report))
	if l.folder != "" {
		_ = catalogue.AddFolder(l.folder, l.sitePath) // loading the site reports what is wrong there
	}
	return catalogue
}

// Agent is what has been found out about an agent.
type Agent struct {
	SysObjectID, Description, Name, Location string // "" where it does not say

	Profile *profile.Definition // nil if none fits
	Devices []Device            // one, or one for each unit behind a card
}

// Identify finds the profile that fits an agent, and the site file settings needed to poll it. It only reads,
// and tests only the profiles that the agent's sysObjectID does not rule out.
func (l *Library) Identify(ctx context.Context, client *snmp.Client) (*Agent, error) {
	return l.IdentifyAs(ctx, client, "")
}

// IdentifyAs is Identify with a profile that the user has chosen, or "" for the one that fits.
func (l *Library) IdentifyAs(ctx context.Context, client *snmp.Client, id string) (*Agent, error) {
	values, err := client.Get(ctx, snmp.SysObjectID, snmp.SysDescr, snmp.SysName, snmp.SysLocation)
	if err != nil {
		return nil, err
	}

	agent := &Agent{Description: values[1].String(), Name: values[2].String(), Location: values[3].String()}
	agent.SysObjectID, _ = snmp.ParseOID(values[0].String())
	if id == "" {
		id, err = l.recognise(ctx, client, agent.SysObjectID)
	}
	if err != nil || id == "" {
		return agent, err
	}

	definition, err := l.snmpProfile(id)
	if err != nil {
		return nil, err
	}
	agent.Profile = definition
	agent.Devices, err = survey(ctx, client, definition)
	return agent, err
}

func (l *Library) snmpProfile(id string) (*profile.Definition, error) {
	definition, found := l.catalogue().Find(id)
	if found {
		if _, isSNMP := definition.Model.(snmpdriver.Model); isSNMP {
			return definition, nil
		}
	}
	return nil, i18n.NewError("cause.snmp_no_such_profile", "profile", id)
}

// recognise returns the id of the most specific profile that fits, or "".
func (l *Library) recognise(ctx context.Context, client *snmp.Client, sysObjectID string) (string, error) {
	open := slices.DeleteFunc(slices.Clone(l.candidates), func(c candidate) bool { return c.closeness(sysObjectID) < 0 })
	slices.SortStableFunc(open, func(a, b candidate) int {
		return cmp.Or(
			cmp.Compare(b.closeness(sysObjectID), a.closeness(sysObjectID)),
			cmp.Compare(len(b.Objects), len(a.Objects)),
			cmp.Compare(b.preference(), a.preference()),
		)
	})

	for _, c := range open {
		fits, err := allHold(ctx, client, c.Objects)
		if err != nil || fits {
			return c.id, err
		}
	}
	return "", nil
}

// closeness returns how many leading numbers of an agent's sysObjectID the profile matches, or -1 if the
// profile is for other agents.
func (c candidate) closeness(sysObjectID string) int {
	if len(c.SysObjectIDs) == 0 {
		return 0
	}

	best := -1
	for _, oid := range c.SysObjectIDs {
		if strings.HasPrefix(sysObjectID+".", oid+".") {
			best = max(best, strings.Count(oid, "."))
		}
	}
	return best
}

// preference puts a site's own profile before a built-in one that fits as well.
func (c candidate) preference() int {
	if c.isOwn {
		return 1
	}
	return 0
}

func allHold(ctx context.Context, client *snmp.Client, conditions []*devicedefs.Condition) (bool, error) {
	for _, condition := range conditions {
		holds, err := holds(ctx, client, condition)
		if err != nil || !holds {
			return false, err
		}
	}
	return true, nil
}

// holds tests the object at a condition's OID, or else the first one under it.
func holds(ctx context.Context, client *snmp.Client, condition *devicedefs.Condition) (bool, error) {
	values, err := client.Get(ctx, condition.Source)
	if err != nil {
		return false, err
	}
	if values[0].Exists() {
		return snmp.Holds(condition, values[0]), nil
	}

	for value, err := range client.WalkAfter(ctx, condition.Source, condition.Source) {
		return err == nil && snmp.Holds(condition, value), err
	}
	return false, nil
}
