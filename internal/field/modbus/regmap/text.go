package regmap

import (
	"regexp"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// tidy returns a cell's text on one line, without invisible characters.
func tidy(cell string) string {
	cell = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Cf, r) && !unicode.Is(unicode.Join_Control, r):
			return -1
		case unicode.IsControl(r) || r == '\uFFFE' || r == '\uFFFF':
			return ' '
		}
		return r
	}, strings.TrimSpace(norm.NFC.String(cell)))
	cell = strings.Join(strings.Fields(cell), " ")
	// ="0107" and '0107 are how people keep a spreadsheet from changing a cell.
	if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) {
		return strings.TrimSuffix(inner, `"`)
	}
	if len(cell) > 1 && cell[0] == '\'' && strings.Count(cell, "'") == 1 {
		return cell[1:]
	}
	return cell
}

var dashes = strings.NewReplacer("−", "-", "–", "-", "—", "-", "‐", "-", "〜", "~", "×", "x", "÷", "/", "⁄", "/", "’", "'")

// plain returns text with full-width letters, digits and signs as ASCII.
func plain(text string) string { return dashes.Replace(norm.NFKC.String(text)) }

var simplify = func() *strings.Replacer {
	var pairs []string
	for pair := range strings.FieldsSeq("稱称 類类 單单 說说 讀读 寫写 碼码 數数 據据 資资 參参 備备 註注 認认 預预 設设 範范 圍围 暫暂 係系 長长 號号 屬属 權权 訪访 問问 變变 點点 測测 編编 從从 機机 組组 態态 線线 輸输 離离 無无 內内 項项 進进 節节 順顺 義义 協协 議议 縮缩 實实 際际 雙双 爾尔 區区 舉举 ä:a ö:o ü:u ß:ss") {
		from := []rune(pair)[0]
		pairs = append(pairs, string(from), strings.TrimPrefix(pair[len(string(from)):], ":"))
	}
	return strings.NewReplacer(pairs...)
}()

// squeeze returns only the letters and digits, in lower case and in simplified characters.
func squeeze(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, simplify.Replace(strings.ToLower(plain(text))))
}

var placeholder = regexp.MustCompile(`(?i)^(-*|/|\\|n/?a|n\.a\.|none|null|nil|keine?|无|無)$`)

// given returns a cell's text, or "" for a placeholder that means "empty".
func given(cell string) string {
	if len(cell) < 10 && placeholder.MatchString(plain(cell)) {
		return ""
	}
	return cell
}

var brackets = regexp.MustCompile(`[(\[（【][^()\[\]（）【】]*[)\]）】]`)

func shorten(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return text
}

func hasDigit(text string) bool { return strings.ContainsFunc(text, unicode.IsDigit) }

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

// wholePattern is a regular expression that must match the whole text. It is compiled on first use, so that it
// does not slow down the start of other commands.
type wholePattern func() *regexp.Regexp

func whole(pattern string) wholePattern {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) })
}

func (p wholePattern) MatchString(text string) bool { return p().MatchString(text) }

func (p wholePattern) FindStringSubmatch(text string) []string { return p().FindStringSubmatch(text) }
