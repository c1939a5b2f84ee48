package access

import (
	"cmp"
	"net/http"
	"strconv"

	"github.com/coilwatch/coilwatch/internal/access/auth"
)

func (s *server) showTokens(w http.ResponseWriter, r *http.Request) error {
	return s.renderTokens(w, r, nil)
}

func (s *server) renderTokens(w http.ResponseWriter, r *http.Request, failure error) error {
	tokens, err := s.Auth.Credentials(r.Context(), auth.Token)
	if err != nil {
		return err
	}
	form := readAccessForm(r)
	form.days = cmp.Or(form.days, strconv.Itoa(auth.DefaultTokenDays))
	status := form.refused(r.Context(), failure)
	return s.RenderSettingsWith(w, r, status, s.tokensPage(tokens, form))
}

func (s *server) createToken(w http.ResponseWriter, r *http.Request) error {
	form := readAccessForm(r)
	days, _ := strconv.Atoi(form.days) // 0 is refused, with the range
	rights, err := auth.NewRights(form.role, form.locations)
	var secret string
	if err == nil {
		secret, err = s.Auth.CreateToken(r.Context(), auth.From(r.Context()), form.name, rights, days)
	}
	if err != nil {
		return s.renderTokens(w, r, err)
	}
	return s.RenderSettings(w, r, s.newTokenPage(form.name, secret))
}
