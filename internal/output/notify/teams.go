package notify

import (
	"net/http"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/config/spec"
	"github.com/coilwatch/coilwatch/internal/output/outbound"
)

var teams = kind{Name: "teams", Keys: spec.Group{outbound.URLKey, outbound.CAFile}, Read: readTeams}

func readTeams(m spec.Map) sender {
	url := outbound.URLKey.Read(m)
	return chat{
		maxText: 6000, // the whole post may have 28 kB
		escape:  strings.NewReplacer("{{", "{\u200b{", "<", "＜").Replace,
		request: func(lines []string) (string, object) { return url, teamsCard(lines) },
		check:   checkTeams,
	}.sender(m)
}

// teamsCard makes an Adaptive Card of RichTextBlocks, which unlike TextBlocks take no Markdown.
func teamsCard(lines []string) object {
	var blocks []object
	for i, line := range lines {
		run := object{"type": "TextRun", "text": line}
		if i == 0 {
			run["weight"] = "Bolder"
		}
		if line != "" {
			blocks = append(blocks, object{"type": "RichTextBlock", "inlines": []object{run}})
		}
	}

	return object{"type": "message", "attachments": []object{{
		"contentType": "application/vnd.microsoft.card.adaptive",
		"content":     object{"type": "AdaptiveCard", "version": "1.2", "body": blocks},
	}}}
}

var teamsError = regexp.MustCompile(`returned HTTP error (\d{3})`)

// checkTeams accepts a workflow's 202 and a connector's "1". A connector reports failure inside a 200.
func checkTeams(answer outbound.Answer) error {
	if inner := teamsError.FindStringSubmatch(answer.Body); inner != nil {
		answer.Status, _ = strconv.Atoi(inner[1])
	}

	switch {
	case answer.IsWebPage():
		return foreignAnswer(answer)
	case !answer.OK(), answer.Status == http.StatusAccepted, answer.Body == "", answer.Body == "1":
		return statusFailure(answer, answer.Body)
	}
	return failure{error: i18n.NewError("cause.service_says", "cause", answer.Body), verdict: unclear}
}
