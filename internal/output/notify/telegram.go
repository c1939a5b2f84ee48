package notify

import (
	"encoding/json"
	"net/http"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

var (
	telegramToken = outbound.TokenKey.Required()
	telegramChat  = spec.NewKey("chat_id", spec.Text.As(spec.FormatWord)).Required()
	telegramURL   = spec.NewKey("url", spec.URL).Secret().Destination().Default("https://api.telegram.org")

	telegram = kind{Name: "telegram", Keys: spec.Group{telegramToken, telegramChat, telegramURL, outbound.CAFile}, Read: readTelegram}
)

func readTelegram(m spec.Map) sender {
	url := strings.TrimSuffix(telegramURL.Read(m), "/") + "/bot" + telegramToken.Read(m) + "/sendMessage"
	chatID := telegramChat.Read(m)
	return chat{
		maxText: 4096,
		escape:  strings.NewReplacer("@", "＠").Replace,
		request: func(lines []string) (string, object) {
			return url, object{"chat_id": chatID, "text": text(lines), "link_preview_options": object{"is_disabled": true}}
		},
		check: checkTelegram,
	}.sender(m)
}

// telegramChatError matches the 400s that are about the chat. Only the description tells them from
// those about the text.
var telegramChatError = regexp.MustCompile(`(?i)chat|rights|peer_id|topic|user`)

func checkTelegram(answer outbound.Answer) error {
	var reply struct {
		OK          bool   `json:"ok"`
		Code        int    `json:"error_code"`
		Description string `json:"description"`
		Parameters  struct {
			RetryAfter int32 `json:"retry_after"`
			NewChatID  int64 `json:"migrate_to_chat_id"`
		} `json:"parameters"`
	}
	reply.Code = answer.Status
	_ = json.Unmarshal([]byte(answer.Body), &reply) // what is not JSON is not OK
	if reply.OK {
		return nil
	}
	if reply.Description == "" {
		return foreignAnswer(answer)
	}

	result := failure{
		error:   i18n.NewError("cause.service_says", "cause", reply.Description),
		verdict: statusVerdict(reply.Code),
		wait:    max(answer.RetryAfter, time.Duration(reply.Parameters.RetryAfter)*time.Second),
	}
	switch {
	case reply.Parameters.NewChatID != 0:
		result.error = i18n.NewError("cause.chat_moved", "id", strconv.FormatInt(reply.Parameters.NewChatID, 10))
		result.verdict = addressRefused
	case reply.Code == http.StatusForbidden, reply.Code == http.StatusBadRequest && telegramChatError.MatchString(reply.Description):
		result.verdict = addressRefused
	}
	return result
}
