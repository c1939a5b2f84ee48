package auditlog

import (
	"context"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/access/audit"
	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/base/timespec"
	"github.com/coilwatch/coilwatch/internal/storage/records"
	"github.com/coilwatch/coilwatch/web/internal/core"
)

const (
	auditPageLength = 100
	// A change of the configuration may be thousands of lines. The page shows the start of each, and ends early
	// if its details add up to too much.
	maxDetailBytes     = 8_000
	maxPageDetailBytes = 40_000
	// maxAuditSearchTime bounds one page of a search, which may have to read the whole log.
	maxAuditSearchTime = 5 * time.Second
)

// auditFilter is a search of the audit log, as the API and the page take it.
type auditFilter struct {
	From   string `query:"from" doc:"RFC 3339, a date in the site's zone, or a distance such as -24h."`
	To     string `query:"to"`
	Action string `query:"action"`
	Device string `query:"device"`
	Search string `query:"q" maxLength:"200" doc:"A part of any field."`
	Before int64  `query:"before" minimum:"0" doc:"Only entries with a smaller id: the next of the page before."`
	Limit  int    `query:"limit" minimum:"1" maximum:"1000" default:"100" doc:"For JSON. A file has all that match."`
	Format string `query:"format" enum:"json,csv,xlsx" default:"json"`
	BOM    string `query:"bom" enum:"true,false" doc:"Start CSV with a byte-order mark, for Excel. By default, only for a browser."`
	Units  string `query:"units" enum:"fahrenheit" doc:"For a file: temperatures in °F. Without it they have the unit of the point, whatever the account has chosen."`
	Words  bool   `query:"words" doc:"For a file: headings and states are words of the caller's language, not the names that programs rely on."`
}

// readableActions returns what the caller may see of the log. Logins and accounts are for admins.
func readableActions(who auth.Principal) []string {
	actions := audit.PlantActions()
	if who.Configures() {
		actions = append(actions, audit.Config)
	}
	if who.Has(auth.Admin) {
		actions = append(actions, audit.AccessActions()...)
	}
	return actions
}

func (s *server) auditQuery(ctx context.Context, filter auditFilter) (query records.AuditQuery, err error) {
	who := auth.From(ctx)
	query = records.AuditQuery{Actions: readableActions(who), Search: filter.Search, Before: filter.Before, Limit: filter.Limit}
	if i18n.NeedsRendering(ctx, filter.Search) {
		query.Shown = func(entry records.AuditEntry) string { return s.shownText(ctx, entry) }
	}
	if filter.Action != "" {
		if !slices.Contains(query.Actions, filter.Action) {
			return query, i18n.NewError("audit.unknown_action", "actions", strings.Join(query.Actions, ", "))
		}
		query.Actions = []string{filter.Action}
	}
	if !who.WholeSite() {
		query.Devices = []string{}
		for _, device := range s.VisibleDevices(ctx) {
			if filter.Device == "" || filter.Device == device.ID {
				query.Devices = append(query.Devices, device.ID)
			}
		}
	} else if filter.Device != "" {
		query.Devices = []string{filter.Device}
	}
	if query.From, err = s.optionalTime(filter.From); err != nil {
		return query, err
	}
	query.To, err = s.optionalTime(filter.To)
	return query, err
}

// optionalTime parses a time as users type it. An empty text gives the zero time.
func (s *server) optionalTime(text string) (time.Time, error) {
	if text == "" {
		return time.Time{}, nil
	}
	at, err := timespec.Parse(text, time.Now(), s.Site.Zone)
	if err != nil {
		return at, i18n.NewError("audit.bad_time", "text", audit.Shorten(text))
	}
	return at, nil
}

// auditPageOf returns one page of entries, and the Before of the next page or 0. Searches take
// turns, so that they cannot use up the readers that logins need.
func (s *server) auditPageOf(ctx context.Context, query records.AuditQuery) (entries []records.AuditEntry, next int64, err error) {
	ctx, cancel := context.WithTimeout(ctx, maxAuditSearchTime)
	defer cancel()

	if s.auditTurn.Lock(ctx) == nil {
		defer s.auditTurn.Unlock()
		query.Limit++
		entries, err = s.Store.Audit(ctx, query)
	}
	if ctx.Err() != nil {
		return nil, 0, core.Refusal(http.StatusServiceUnavailable, "audit.too_slow", "seconds", strconv.Itoa(int(maxAuditSearchTime.Seconds())))
	}
	if len(entries) == query.Limit {
		entries = entries[:len(entries)-1]
		next = entries[len(entries)-1].ID
	}
	return entries, next, err
}

func (s *server) showAudit(w http.ResponseWriter, r *http.Request) error {
	before, _ := strconv.ParseInt(r.FormValue("before"), 10, 64) // anything else means the first page
	filter := auditFilter{
		From: r.FormValue("from"), To: r.FormValue("to"), Action: r.FormValue("action"), Device: r.FormValue("device"),
		Search: r.FormValue("q"), Before: before, Limit: auditPageLength,
	}
	view := auditView{asked: r.Form}
	query, err := s.auditQuery(r.Context(), filter)
	if err == nil {
		view.entries, view.next, err = s.auditPageOf(r.Context(), query)
		view.keepLight()
	}
	status := http.StatusOK
	if err != nil {
		status, view.mistake = core.Describe(r.Context(), err)
	}
	return s.RenderSettingsWith(w, r, status, s.auditPage(view))
}

type auditView struct {
	asked   url.Values
	entries []records.AuditEntry
	next    int64
	mistake string
}

// keepLight leaves the entries that would make this page too heavy for the next one.
func (v *auditView) keepLight() {
	size := 0
	for i, entry := range v.entries {
		size += min(len(entry.Detail), maxDetailBytes)
		if size > maxPageDetailBytes {
			v.entries, v.next = v.entries[:i], v.entries[i-1].ID
			return
		}
	}
}
