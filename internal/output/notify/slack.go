package notify

import (
	"cmp"
	"encoding/json"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

var slack = kind{Name: "slack", Keys: spec.Group{outbound.URLKey, outbound.CAFile}, Read: readSlack}

func readSlack(m spec.Map) sender {
	url := outbound.URLKey.Read(m)
	return chat{
		maxText: 4000,
		escape:  strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace,
		request: func(lines []string) (string, object) { return url, object{"text": text(lines), "mrkdwn": false} },
		check:   checkSlack,
	}.sender(m)
}

// slackErrors is the errors of incoming webhooks, by name. The name says more than the status:
// user_not_found comes with a 400, as invalid_payload does.
var slackErrors = map[string]verdict{
	"invalid_payload": textRefused,
	"no_text":         textRefused,
	"msg_too_long":    tooLarge,

	"rate_limited": tryLater,
	"ratelimited":  tryLater,
	"rollup_error": tryLater,

	"action_prohibited":                 addressRefused,
	"channel_is_archived":               addressRefused,
	"channel_not_found":                 addressRefused,
	"invalid_token":                     addressRefused,
	"no_active_hooks":                   addressRefused,
	"no_service":                        addressRefused,
	"no_service_id":                     addressRefused,
	"no_team":                           addressRefused,
	"posting_to_general_channel_denied": addressRefused,
	"team_disabled":                     addressRefused,
	"user_not_found":                    addressRefused,
}

// checkSlack recognizes every form of success: an incoming webhook answers "ok", a workflow {"ok":true}, and
// services that imitate Slack {"success":true} or nothing.
func checkSlack(answer outbound.Answer) error {
	var reply struct {
		OK      bool   `json:"ok"`
		Success bool   `json:"success"`
		Error   string `json:"error"`
	}
	_ = json.Unmarshal([]byte(answer.Body), &reply) // an incoming webhook answers in plain text

	name := cmp.Or(reply.Error, answer.Body)
	meaning, listed := slackErrors[name]
	switch {
	case listed:
	case !answer.OK():
		return statusFailure(answer, name)
	case reply.OK, reply.Success, name == "", strings.EqualFold(name, "ok"):
		return nil
	case reply.Error != "":
		meaning = unclear
	default:
		return foreignAnswer(answer)
	}
	return failure{error: i18n.NewError("cause.service_says", "cause", name), verdict: meaning, wait: answer.RetryAfter}
}
