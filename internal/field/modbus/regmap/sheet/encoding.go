package sheet

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
)

// EncodingDoubt is the error for a file whose encoding cannot be detected, because several encodings fit or
// none fits well.
type EncodingDoubt struct { //nolint:errname // it is a question more than an error
	Readings []Reading
}

// Reading is a sample of a file's text, decoded with one candidate encoding.
type Reading struct {
	Encoding, Sample string
	score            float64
}

func (*EncodingDoubt) Error() string { return "the encoding cannot be told" }

// decode returns the text with LF line ends, and the name of its encoding.
func decode(data []byte, name string) (text, used string, err error) {
	if marked := markedEncoding(data); marked != "" {
		name = marked
	} else if name == "" {
		if hasControls(string(data)) {
			return "", "", i18n.NewError("import.not_text")
		}
		if name, err = chooseEncoding(data); err != nil {
			return "", "", err
		}
	}

	if text, err = decodeAs(data, name); err != nil {
		return "", "", err
	}
	if hasControls(text) {
		return "", "", i18n.NewError("import.not_text")
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\uFEFF", "", "\x1A", "", "\x00", "", "\f", "").Replace(text), name, nil
}

// hasControls reports whether text has control characters, and so is a binary file. Zeros at the end are
// allowed, because some tools pad with them.
func hasControls(text string) bool {
	return strings.ContainsFunc(strings.TrimRight(text, "\x00"), func(r rune) bool { return r < '\t' })
}

// markedEncoding detects an encoding from the byte-order mark, or from the zero bytes of ASCII text in
// UTF-16.
func markedEncoding(data []byte) string {
	for _, mark := range [][2]string{
		{"\xEF\xBB\xBF", "utf-8"}, {"\xFF\xFE\x00\x00", "utf-32le"}, {"\x00\x00\xFE\xFF", "utf-32be"},
		{"\xFF\xFE", "utf-16le"}, {"\xFE\xFF", "utf-16be"}, {"\x84\x31\x95\x33", "gb18030"},
	} {
		if bytes.HasPrefix(data, []byte(mark[0])) {
			return mark[1]
		}
	}

	var zeros [2]int
	start := data[:min(len(data), 4096)]
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}

	switch {
	case zeros[1] > len(start)/10 && zeros[1] > 4*zeros[0]:
		return "utf-16le"
	case zeros[0] > len(start)/10 && zeros[0] > 4*zeros[1]:
		return "utf-16be"
	}
	return ""
}

func findEncoding(name string) (encoding.Encoding, error) {
	switch strings.ToLower(name) {
	case "utf-32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "utf-32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case "gbk", "gb2312", "cp936":
		return simplifiedchinese.GB18030, nil // GB18030 is a superset of these
	case "cp950":
		name = "big5"
	}

	found, err := htmlindex.Get(name)
	if err != nil {
		return nil, i18n.NewError("import.unknown_encoding", "name", name)
	}
	return found, nil
}

func decodeAs(data []byte, name string) (string, error) {
	if name == "utf-8" && utf8.Valid(data) {
		return string(data), nil
	}
	found, err := findEncoding(name)
	if err != nil {
		return "", err
	}
	decoded, err := found.NewDecoder().Bytes(data)
	if before, _, damaged := bytes.Cut(decoded, []byte("\uFFFD")); damaged || err != nil {
		return "", i18n.NewError("import.wrong_encoding", "name", name, "line", strconv.Itoa(bytes.Count(before, []byte("\n"))+1))
	}
	return string(decoded), nil
}

// The characters that are common in register maps. Text decoded with the wrong encoding has mostly other
// characters.
const (
	usualWestern    = "äöüÄÖÜßéèêàâçîôûëïÉáíóúñãõåøæÅØ°²³µ±×÷·§€–—‘’“”„…®™\u00a0"
	usualInChinese  = "℃°％：；，。、（）～－×±²³μΩ　地址名型位明寄存器功能值度故障警告正常停止行模式定保留最大小高低上下限流率有功因相回送出入水室内外平均制冷加除系法一二三十不的中和在用本分秒日月年天次池充放交直母池光伏逆量程序版密通信控手自油气液泵口排吸管冷凝蒸源输字符整浮始束效使禁允精倍比例偏移描述注能耗累零火安瓦伏千赫性格内容步止到表示第路板主件作全合消防空送新查前后原基波需量缺失接收命令重置清"
	usualSimplified = "称类单说读写码数据温湿电压状态报开关机运设频总无风时间参备默认围统组传过护动启热阀门测点编从遥调扰线变转视输换务错误复节计网负载积当际实号长属项权远讯补偿缩险"
	usualComplex    = "稱類單說讀寫碼數據資料溫濕電壓狀態報開關機運設頻總無風時間參備預認範圍統組傳感過護動啟熱閥門測點編從遙調線變轉視輸換務錯誤復節計網負載積當際實號長屬項權遠訊補償縮暫註內"
)

// chooseEncoding picks the encoding in which the text looks like a register map, if only one does.
func chooseEncoding(data []byte) (string, error) {
	valid := utf8.Valid(data)
	if valid && !bytes.ContainsFunc(data, isGBKAsUTF8) {
		return "utf-8", nil
	}

	var readings []Reading
	for _, candidate := range []struct {
		name, usual string
		enough      float64
	}{
		{"gbk", usualInChinese + usualSimplified + usualComplex, 0.5},
		{"big5", usualInChinese + usualComplex, 0.5},
		{"windows-1252", usualWestern, 0.9},
	} {
		if text, err := decodeAs(data, candidate.name); err == nil {
			readings = append(readings, Reading{candidate.name, sample(text), usualShare(text, candidate.usual) / candidate.enough})
		}
	}

	slices.SortStableFunc(readings, func(a, b Reading) int { return cmp.Compare(b.score, a.score) })
	good := len(readings) > 0 && readings[0].score >= 1
	switch {
	case valid && (!good || readings[0].Encoding != "gbk"):
		return "utf-8", nil
	case good && (len(readings) == 1 || readings[1].score < min(1, 0.7*readings[0].score)):
		return readings[0].Encoding, nil
	}

	if text := string(data); strings.Count(string([]rune(text)), "\uFFFD")*3 < len(text)-utf8.RuneCountInString(text) {
		return "utf-8", nil // with a few damaged bytes, whose line the decoding will name
	}
	return "", &EncodingDoubt{Readings: readings}
}

// isGBKAsUTF8 reports whether a character is typical of GBK that was misread as UTF-8. The GBK of a few
// Chinese words, such as 状态, happens to be valid UTF-8.
func isGBKAsUTF8(r rune) bool { return r >= 0x180 && r < 0x800 && !unicode.Is(unicode.Greek, r) }

func usualShare(text, usual string) float64 {
	var all, known float64
	for i, r := range text {
		if r < utf8.RuneSelf {
			continue
		}
		// A Chinese character inside a Latin word is really an accented letter and the letter after it,
		// misread as one.
		inWord := unicode.Is(unicode.Han, r) && i > 0 && isLatin(text[i-1:]) && isLatin(text[i+utf8.RuneLen(r):])
		if strings.ContainsRune(usual, r) && !inWord {
			known++
		}
		if all++; all == 5000 {
			break
		}
	}
	return known / max(all, 1)
}

func isLatin(text string) bool { return text != "" && text[0]|0x20 >= 'a' && text[0]|0x20 <= 'z' }

// sample returns the first few words that are not ASCII.
func sample(text string) string {
	var words []string
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || strings.ContainsRune(`,;|"`, r)
	}) {
		if letters := []rune(word); len(letters) != len(word) {
			if words = append(words, string(letters[:min(len(letters), 16)])); len(words) == 4 {
				break
			}
		}
	}
	return strings.Join(words, " ")
}
