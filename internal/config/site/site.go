// Package site reads site.yaml, the single description of an installation, and reports all of its errors at
// once.
package site

import (
	"errors"
	"io/fs"
	"path/filepath"
	"time"
	_ "time/tzdata" // Windows and small containers have no zone files

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/config/profile"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/config/yamlfile"
	"github.com/coilwatch/coilwatch/internal/engine/findings"
	"github.com/coilwatch/coilwatch/internal/engine/rooms"
	"github.com/coilwatch/coilwatch/internal/field/driver"
	"github.com/coilwatch/coilwatch/poller"
)

// Site is a checked site file. A loaded one is never changed.
type Site struct {
	Name          string
	Zone          *time.Location
	Path          string // of the file
	ProfilesDir   string // "" if the site has no such folder
	ProfilesPlace string // where that folder is looked for, even if it is not there

	Buses   []poller.Bus // those that speak Modbus; see AllBuses
	Devices []*devicedefs.Device
	Alarms  []devicedefs.AlarmRule // the site's own; each device has those of its profile and points

	// Rooms has those of the file and those that locations suggest. The figures of the former are among Devices.
	Rooms []*rooms.Room

	History  History
	Alarming Alarming
	Notify   Notify
	Access   Access
	Writes   Writes
	Forward  Forward
	Reports  Reports
	Findings findings.Config

	Warnings   yamlfile.Problems
	BusSources map[string]BusSource           // by bus id
	Rows       map[string][]profile.TableRows // by device id

	otherBuses   []driver.Bus
	filePatterns []Pattern // but for those of devices
}

// loader is a site while it is being read.
type loader struct {
	format   *format
	site     *Site
	top      spec.Map
	profiles *profile.Catalogue
	readers  map[*profile.Driver]driver.SiteReader
	buses    map[string]loadedBus // by id

	rules       []profile.Rule                        // site.Alarms, with their places in files
	deviceRules map[*devicedefs.Device][]profile.Rule // each device's Alarms, with their places in files
	formulas    map[string]map[string]yamlfile.Node   // where each expr is, by device id and key
	capacities  map[string]float64                    // of cooling units, in kW, by device id
	// pointsMissing is set once an error has left a device without its points. A name that matches
	// nothing is then not reported, since it may only be a result of that error.
	pointsMissing bool

	patternNodes []yamlfile.Node // where each of site.filePatterns is written
}

// Load reads the site file at path. The error is a yamlfile.Problems.
func Load(path string) (*Site, error) {
	var report yamlfile.Report
	return standard.load(path, report.Read(path), &report, nil)
}

// Parse is Load for a file that is in memory. Relative paths in it are resolved against the folder of name.
func Parse(name string, data []byte) (*Site, error) {
	var report yamlfile.Report
	return standard.load(name, report.Parse(name, data), &report, nil)
}

func (f *format) load(path string, root yamlfile.Node, report *yamlfile.Report, previous []*devicedefs.Device) (*Site, error) {
	f.file.ConcealSecrets(root)
	l := &loader{
		format:      f,
		site:        &Site{Path: path, BusSources: map[string]BusSource{}, Rows: map[string][]profile.TableRows{}},
		top:         f.file.Open(root),
		profiles:    f.profiles.NewCatalogue(report),
		readers:     map[*profile.Driver]driver.SiteReader{},
		buses:       map[string]loadedBus{},
		deviceRules: map[*devicedefs.Device][]profile.Rule{},
		capacities:  map[string]float64{},
		formulas:    map[string]map[string]yamlfile.Node{},
	}

	l.readIdentity()
	l.readProfiles(report.Drafts)
	l.readBuses()
	l.readDevices()
	listedRooms := l.readRooms()
	l.markDegrees()
	l.keepUnchanged(previous)
	l.site.Rooms = rooms.All(listedRooms, l.site.Devices, l.site.Name)
	l.checkCalculated()
	l.rules = profile.ReadRules(l.top)
	l.site.Alarms = profile.Plain(l.rules)

	l.readHistory()
	l.readBackup()
	l.readMaintenance()
	l.checkRules()
	l.readNotify()
	l.readFindings()
	l.readReports()
	l.readAccess()
	l.readWrites()
	l.readForward()

	if err := report.Err(); err != nil {
		return nil, err
	}
	l.findPatterns(root, f.file, "")
	l.warnOfLeftBehindPatterns()
	l.site.Warnings = report.Warnings()
	return l.site, nil
}

var (
	siteName        = spec.NewKey("name", spec.Text).Default("Coilwatch")
	siteTimezone    = spec.NewKey("timezone", spec.Convert(spec.Text, loadZone).As(spec.FormatTimezone)).Example("Asia/Shanghai")
	identitySection = spec.NewSection("site", siteName, siteTimezone)
)

func (l *loader) readIdentity() {
	m := siteKey.Read(l.top)
	l.site.Name = siteName.Read(m)
	l.site.Zone = siteTimezone.ReadOr(m, time.Local)
}

func loadZone(n yamlfile.Node, name string) (*time.Location, bool) {
	zone, err := time.LoadLocation(name)
	if err != nil || name == "" {
		n.Mistake("mistake.timezone")
		return nil, false
	}
	return zone, true
}

func (l *loader) readProfiles(drafts yamlfile.Drafts) {
	n := l.top.Get(profilesKey)
	folder := l.resolvePath(profilesKey.Read(l.top))
	l.site.ProfilesPlace = folder

	// Skip the default profiles folder if it is missing, or if the site exists only in memory.
	if !n.Present() && (!drafts.Exists(l.site.Path) || !drafts.Exists(folder)) {
		return
	}

	switch err := l.profiles.AddFolder(folder, l.site.Path); {
	case err == nil:
		l.site.ProfilesDir = folder
	case errors.Is(err, fs.ErrNotExist):
		n.Warn("mistake.no_folder", "folder", folder)
	default:
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathError.Err
		}
		n.Mistake("mistake.unreadable_folder", "folder", folder, "cause", err.Error())
	}
}

// resolvePath resolves a relative path against the site file's folder.
func (l *loader) resolvePath(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(filepath.Dir(l.site.Path), path)
}
