package writes

import (
	"cmp"
	"context"
	"math"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/access/auth"
	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/engine/control"
	"github.com/coilwatch/coilwatch/internal/engine/expression"
	"github.com/coilwatch/coilwatch/web/internal/core"
	"github.com/coilwatch/coilwatch/web/internal/devices"
)

// peersOf returns the same setting on each device of the same model that the user may write to.
// On another model, or in another unit, the same key could mean something else.
func (s *server) peersOf(ctx context.Context, form writeForm) []expression.Point {
	var peers []expression.Point
	for _, device := range s.VisibleDevices(ctx) {
		index, found := device.PointIndex(form.point.Key)
		if !found || device.Profile.ID != form.device.Profile.ID || device.Points[index].Unit != form.point.Unit {
			continue
		}
		peer := expression.Point{Device: device, Index: index}
		if _, forbidden := s.Writer.Forbidden(auth.From(ctx).Rights, peer); !forbidden {
			peers = append(peers, peer)
		}
	}
	return peers
}

// peerList is the devices that the form offers.
type peerList struct {
	peers  []expression.Point
	ticked []string
	search string
	found  int // how many match the search; peers may have fewer
}

// listPeers offers no more devices than can be written at once: those that are ticked, and then the nearest of
// those that the search matches.
func (s *server) listPeers(r *http.Request, form writeForm, ticked []string) peerList {
	list := peerList{ticked: ticked, search: strings.TrimSpace(r.FormValue("q"))}
	words := strings.Fields(strings.ToLower(list.search))

	isTicked := map[string]bool{}
	for _, id := range ticked {
		isTicked[id] = true
	}
	list.peers = slices.DeleteFunc(s.peersOf(r.Context(), form), func(peer expression.Point) bool {
		return !isTicked[peer.Device.ID] && !devices.HasWords(peer.Device, words)
	})
	list.found = len(list.peers)
	if list.found <= control.MaxAtOnce {
		return list
	}

	nearness := func(peer expression.Point) int {
		if isTicked[peer.Device.ID] {
			return math.MaxInt
		}
		return sharedLevels(peer.Device.Location, form.device.Location)
	}
	slices.SortStableFunc(list.peers, func(a, b expression.Point) int { return cmp.Compare(nearness(b), nearness(a)) })
	list.peers = list.peers[:control.MaxAtOnce]
	return list
}

// sharedLevels returns how many levels two locations have in common, from the top.
func sharedLevels(a, b string) (levels int) {
	for a != "" && b != "" {
		var topA, topB string
		topA, a, _ = strings.Cut(a, "/")
		topB, b, _ = strings.Cut(b, "/")
		if topA != topB {
			break
		}
		levels++
	}
	return levels
}

func (s *server) showManyForm(w http.ResponseWriter, r *http.Request) error {
	form, err := s.readWriteForm(r)
	if err != nil {
		return err
	}

	// A search is for other devices, so the one that the form was opened from is no longer chosen.
	var ticked []string
	if r.FormValue("q") == "" {
		ticked = []string{form.device.ID}
	}
	return s.renderWrite(w, r, http.StatusOK, s.manyFormPage(form, s.listPeers(r, form, ticked)))
}

func (s *server) proposeMany(w http.ResponseWriter, r *http.Request) error {
	form, err := s.readWriteForm(r)
	if err != nil {
		return err
	}
	ticked := r.PostForm["device"]
	var requests []control.Request
	for _, peer := range s.peersOf(r.Context(), form) {
		if slices.Contains(ticked, peer.Device.ID) {
			requests = append(requests, control.Request{Point: peer, Value: form.value})
		}
	}
	if err := checkBatch(requests); err != nil {
		status, words := core.Describe(r.Context(), err)
		form.mistake = words
		return s.renderWrite(w, r, status, s.manyFormPage(form, s.listPeers(r, form, ticked)))
	}
	previews := s.Writer.PreviewMany(r.Context(), auth.From(r.Context()), requests)
	ticket, err := s.offer(r.Context(), previews)
	if err != nil {
		return err
	}
	return s.renderWrite(w, r, http.StatusOK, s.confirmManyPage(previews, ticket))
}

func checkBatch(requests []control.Request) error {
	switch {
	case len(requests) == 0:
		return i18n.NewError("write.many_none")
	case len(requests) > control.MaxAtOnce:
		return i18n.NewError("write.too_many", "max", strconv.Itoa(control.MaxAtOnce))
	}
	return nil
}

// readyAmong returns how many previews are ready, and one of them. That one needs a reason if any of them
// does.
func readyAmong(previews []control.Result) (count int, strictest control.Request) {
	for _, preview := range previews {
		if preview.Outcome != control.Ready {
			continue
		}
		if count++; count == 1 || preview.NeedsReason() {
			strictest = preview.Request
		}
	}
	return count, strictest
}
