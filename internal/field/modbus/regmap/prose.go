package regmap

import (
	"cmp"
	"math/big"
	"regexp"
	"slices"
	"strings"
)

// prose returns the free text of a row: its remarks, its name and the cells of unread columns. What it says of
// a scale is only a hint, which the user must confirm.
func (r *record) prose() []string {
	found := r.all(roleNotes, roleValues, roleDescription, roleName)
	for i, c := range r.header.Columns {
		if c.isProse && r.at(i) != "" {
			found = append(found, r.at(i))
		}
	}
	return found
}

// findAsides returns the text outside the rows of registers, such as headings and notes below the table.
func (j *job) findAsides() []string {
	inTable := map[Place]bool{}
	for _, r := range j.rows {
		inTable[r.Place], inTable[r.header.Place] = true, true
	}

	var found []string
	for _, s := range j.sheets {
		for _, row := range s.Rows {
			if !inTable[Place{s.Name, row.Number}] {
				found = append(found, tidy(strings.Join(row.Cells, " ")))
			}
		}
	}
	return found
}

// mentionIn returns the first text that matches a pattern. It skips texts that mention the CRC, because the
// checksum has a byte order of its own.
func mentionIn(texts []string, pattern *regexp.Regexp) string {
	for _, text := range texts {
		if pattern.MatchString(text) && !strings.Contains(text, "CRC") {
			return text
		}
	}
	return ""
}

// hint is a scale or offset that free text suggests, together with that text. Its scale is nil if the text
// suggests none.
type hint struct {
	factor
	text string
}

const (
	numberEnd = `(?:[^\d.,/~]|[.,]? *$)`
	rangeText = `(-?\d+(?:[.,']\d+)?) ?(?:~|\.{2,3}|-|to|bis) ?\+?(-?\d+(?:[.,']\d+)?)`
)

var (
	mentionedFactor = regexp.MustCompile(`(?:(?:^|[^a-zA-Z\d])x|[(\[]X|^X|[*]|(?i:\b(?:fa[ck]tor|scal(?:e|ed|ing)|gain|multipl\w+|times)(?: by| of| with)?)|乘以?|系数|倍率)[ :=]*(10+|0[.,]0*1)` + numberEnd + `|\b(10+) ?倍`)
	mentionedStep   = regexp.MustCompile(`(?i)(?:(?:^|[^\d\s]|\b1) ?/|divided? by|geteilt durch|除以?) ?(10+)` + numberEnd + `|(?:^|[^\d.,~=-]|\b(?:1|bit|lsb) ?= ?)(0[.,]0*[125]) ?(?:°|%|deg|[mk]?(?:v|a|w|wh|va|var|hz|pa|bar|k)\b)`)
	threshold       = regexp.MustCompile(`[<>≤≥±]=? ?[\d.,]+`)
	stepAlone       = whole(`(0[.,]0*1|1[eE]-[1-6]) ?([^\d\s]{0,8})`)
	mentionedPlaces = regexp.MustCompile(`(?i)\b([1-4]|one|two|three) (?:implied )?(?:decimal (?:place|digit|point)|decimals|nachkomma)|([1-4一两二三]) ?位小数|^(?:fix|dec) ?([1-4])$|^[#x]+[.,]([#x]{1,4})$|\b(tenth|hundredth|thousandth)s?\b`)
	mentionedOffset = regexp.MustCompile(`(?i)(?:offset(?: of| by)?|偏移量?)[ :=]*[+-]?([2-9]\d|\d{3,5})(?:[^\d.,~ -]| [^t~.-]|[.,]? *$)`)
	twoRanges       = regexp.MustCompile(`(?i)` + rangeText + ` ?(?:[(=→]|[-=]>|对应|表示|corresponds to) ?` + rangeText + ` ?([^\s)]*)`)
	workedExample   = regexp.MustCompile(`(?:^|[^\d.,])([1-9]\d{1,5}) ?(?:[(=→]|[-=]>|表示|代表|即|is|means|for) ?(\d+[.,]\d+)`)
	leadingNumber   = regexp.MustCompile(`^[1-9]\d*`)
	placesInNumber  = regexp.MustCompile(`\d[.,](\d{1,2})\D*$`)
	placeWords      = map[string]int{"one": 1, "two": 2, "three": 3, "一": 1, "两": 2, "二": 2, "三": 3, "tenth": 1, "hundredth": 2, "thousandth": 3, "1": 1, "2": 2, "3": 3, "4": 4}
)

// hintSigns lists substrings of which every hint contains at least one, unless it has a decimal number.
// Checking for them first is much faster than running the regular expressions.
var hintSigns = strings.Fields("10 = ( → > # * / + - x. x, dec fix tenth dredth sandth nachk offset corresp 偏移 小数 对应 表示")

func decimalPlaces(count int) factor {
	return factor{formula: times(powerOfTen(big.NewRat(int64(-count), 1))), directed: true}
}

// parseHint finds a conversion in a text.
func parseHint(cell string) factor {
	text := plain(cell)
	if lower := strings.ToLower(text); !numberInText.MatchString(text) && !slices.ContainsFunc(hintSigns, func(sign string) bool { return strings.Contains(lower, sign) }) {
		return factor{}
	}
	number := func(digits string) *big.Rat { return anyStyle.parse(strings.Replace(digits, "'", ".", 1)) }

	if m := twoRanges.FindStringSubmatch(text); m != nil {
		f, _ := mapRange(number(m[1]), number(m[2]), number(m[3]), number(m[4]))
		return factor{formula: f, directed: true, unit: m[5]}
	}
	if m := workedExample.FindStringSubmatch(text); m != nil && m[1] == strings.TrimLeft(ungroup.Replace(m[2]), "0") {
		return decimalPlaces(len(m[2]) - strings.IndexAny(m[2], ".,") - 1)
	}
	if len(text) > 4 && isAnyFormula(text) && isFormula(text) && !mentionedFactor.MatchString(text) {
		if f, _ := parseFormula(text, anyStyle); !f.picksBits() {
			return factor{formula: f, directed: true}
		}
	}
	if m := stepAlone.FindStringSubmatch(text); m != nil {
		return factor{formula: times(number(m[1])), directed: true, unit: m[2]}
	}
	if isEnumeration(text) && strings.Count(text, "=")+strings.Count(text, ":") > 1 {
		return factor{}
	}

	var f factor
	if m := mentionedStep.FindStringSubmatch(threshold.ReplaceAllString(text, "")); m != nil && !valueRange.MatchString(text) {
		f, _ = parseFactor(cmp.Or(m[2], "/"+m[1]), anyStyle)
		f.directed = true
	} else if m := mentionedFactor.FindStringSubmatch(text); m != nil {
		f, _ = parseFactor(m[1]+m[2], anyStyle)
		f.directed = f.scale != nil && f.scale.Cmp(one) < 0
	} else if m := mentionedPlaces.FindStringSubmatch(text); m != nil {
		f = decimalPlaces(cmp.Or(placeWords[strings.ToLower(strings.Join(m[1:], ""))], len(m[4])))
	}

	// Subtract the offset whichever sign the text gives it, since its purpose is to let an unsigned register
	// hold negative values.
	if m := mentionedOffset.FindStringSubmatch(text); m != nil {
		f = cmp.Or(f, decimalPlaces(0))
		f.offset = number("-" + m[1])
	}
	return f
}

// hintIn returns the conversion that a text suggests, if it would change a value.
func (j *job) hintIn(text string) hint {
	f, isKnown := j.hints[text]
	if !isKnown {
		f = parseHint(text)
		j.hints[text] = f
	}
	if f.scale == nil || (isOne(f.scale) && f.offset.Sign() == 0) {
		return hint{}
	}
	return hint{f, text}
}

// hintingAsides returns the first few texts outside the register rows, such as headings and notes, that
// suggest a scale or offset.
func (j *job) hintingAsides() []string {
	found := slices.DeleteFunc(slices.Clone(j.asides), func(text string) bool { return j.hintIn(text).scale == nil })
	return found[:min(len(found), 20)]
}

// speaksOf reports whether a text contains a name or one of its words. Names and words under six bytes do not
// count.
func speaksOf(text, name string) bool {
	text, name = strings.ToLower(text), strings.ToLower(name)
	return slices.ContainsFunc(append(strings.Fields(name), name), func(word string) bool { return len(word) > 5 && strings.Contains(text, word) })
}

// findHint returns the first scale or offset that a row's free text suggests. If the file has no scale column,
// it also looks at the heading above the row, at notes that name the row, and at decimal places in the row's
// maximum or default.
func (j *job) findHint(r *record, asides []string) hint {
	texts, hasScales := append(r.prose(), r.footnote), r.header.with(scaleRoles...) != nil
	if units := r.header.column(roleUnit); !hasScales && r.unit != "" && !r.header.hasScaledUnits {
		texts = append(texts, slices.DeleteFunc(slices.Clone(asides), func(text string) bool { return !speaksOf(text, r.name()) })...)
		texts = append(texts, r.section.text, units.Title)
	}
	for _, text := range texts {
		if h := j.hintIn(text); h.scale != nil {
			return h
		}
	}

	// Two columns of maxima may be the raw and the scaled one.
	if maxima := r.all(roleMax); len(maxima) > 1 && !hasScales {
		raw, scaled := leadingNumber.FindString(maxima[0]), leadingNumber.FindString(maxima[1])
		if zeros, ok := strings.CutPrefix(raw, scaled); ok && scaled != "" && zeros != "" && len(zeros) < 4 && strings.Trim(zeros, "0") == "" {
			return hint{decimalPlaces(len(zeros)), strings.Join(maxima, " = ")}
		}
	}

	if usual := j.numbers.parse(r.cell(roleDefault)); !hasScales {
		if match := placesInNumber.FindStringSubmatch(plain(r.writtenMax)); match != nil && r.max != nil {
			return hint{decimalPlaces(len(match[1])), r.writtenMax}
		} else if match := placesInNumber.FindStringSubmatch(r.cell(roleDefault)); match != nil && usual != nil && !usual.IsInt() && r.unit != "" {
			return hint{decimalPlaces(len(match[1])), r.cell(roleDefault)}
		}
	}
	return hint{}
}

// readHint asks about a conversion that a row's text suggests and its columns lack, or applies the answer.
func (j *job) readHint(r *record, asides []string) *Remark {
	answer := j.Settings[Remarks]
	if r.kind.family == float || r.bits.Count > 0 || answer == "ignore" || (r.offset != nil && r.offset.Sign() != 0) {
		return nil
	}

	switch h := j.findHint(r, asides); {
	case h.scale == nil, r.isScaled() && h.offset.Sign() == 0:
	case answer == "":
		j.add(Question{Setting: Remarks, row: r, isContradiction: true}, "import.ask.remarks", "cell", h.text)
	case r.isScaled() && h.scale.Cmp(r.scale) != 0:
		return because(Remarks, "import.skip.bad_offset", "cell", h.text) // it may apply before or after the scale
	default:
		applied, _ := h.applied(answer)
		r.scale, r.offset = applied.scale, applied.offset
		if unit := strings.Replace(h.unit, "m3", "m³", 1); r.unit == "" && isUnit(unit) {
			r.unit = unit
		}
	}
	return nil
}

var (
	typeInText   = regexp.MustCompile(`(?i)\b(?:u?int(?:16|32|64)|[usf](?:16|32|64)|float(?:32|64)?|dword|(?:(?:un)?signed,? )?(?:32|64)[ -]?bits?(?:,? (?:(?:un)?signed|float))?)\b`)
	signedInText = regexp.MustCompile(`(?i)(?:^|[^\w-])signed\b|(?:two|2)'?s[ -]compl|[有带]符号|补码|mit vorzeichen|vorzeichenbehaftet|zweierkompl`)
	halfInText   = regexp.MustCompile(`(?i)\b(?:high|low)(?:er)?[ _-]?(?:word|16.bits?)\b|[高低](?:字$|16位)`)
	highByte     = regexp.MustCompile(`(?i)\b(?:high|hi|upper)[ _-]?byte\b|^(?:high|hi|h)$|^msb$|\(msb\)|高(?:字节|8位|八位)`)
	lowByte      = regexp.MustCompile(`(?i)\b(?:low|lo|lower)[ _-]?byte\b|低(?:字节|8位|八位)`)
	bitInText    = regexp.MustCompile(`(?i)(?:^|[(\[] ?|bool\w* )bit ?(\d{1,2}) ?[)\]]?$`)
)

// typeInProse returns the type named in the free text of a row that has no type. It returns "" if the next
// row's address leaves no room for that type.
func (j *job) typeInProse(i int) string {
	r, room := j.records[i], j.gapAfter(i)
	name := typeInText.FindString(strings.Join(slices.Concat(r.all(roleNotes, roleValues, roleDescription), brackets.FindAllString(r.name(), -1)), " | "))
	if spec, _ := parseType(name); room == 1 && (spec.bits > 16 || spec.family == float) {
		return ""
	}
	return name
}

var unitAtEnd = whole(`(?:(?:1|0[.,]0*1) ?)?([^\d(]\S*)|.* \((\S+)\)`)

// unitInProse returns a unit from an unread column, in a file without a column of units. A single letter could be
// anything, so it counts only after a number or in brackets.
func (r *record) unitInProse() string {
	for i, c := range r.header.Columns {
		if !c.isProse || len(r.at(i)) < 2 || r.header.with(roleUnit) != nil {
			continue
		}
		if m := unitAtEnd.FindStringSubmatch(r.at(i)); m != nil && isUnit(m[1]+m[2]) && !isAccess(m[2]) {
			return m[1] + m[2]
		}
	}
	return ""
}
