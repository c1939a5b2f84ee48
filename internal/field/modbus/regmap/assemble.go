package regmap

import (
	"cmp"
	"fmt"
	"maps"
	"math/big"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"
	"golang.org/x/text/unicode/norm"

	"github.com/coilwatch/coilwatch/internal/base/i18n"
	"github.com/coilwatch/coilwatch/internal/field/modbus/regmap/sheet"
)

var (
	validKey   = whole(`[A-Za-z0-9_][A-Za-z0-9_-]{0,63}`)
	notForKey  = regexp.MustCompile(`[^a-z0-9]+`)
	camelHump  = regexp.MustCompile(`([a-z][a-z0-9])([A-Z])`)
	spellOut   = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "ß", "ss", "ł", "l", "ø", "o")
	secretName = regexp.MustCompile(`(?i)password|passwort|密[码碼]`)
)

// slug returns a key for a name, or "" for one that is not in Latin letters.
func slug(name string) string {
	name = norm.NFKD.String(spellOut.Replace(strings.ToLower(camelHump.ReplaceAllString(name, "${1}_$2"))))
	name = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return r
	}, name)
	if strings.ContainsFunc(name, func(r rune) bool { return unicode.IsLetter(r) && !unicode.In(r, unicode.Latin, unicode.Greek) }) {
		return ""
	}
	key := strings.Trim(notForKey.ReplaceAllString(name, "_"), "_")
	return strings.TrimRight(key[:min(len(key), 48)], "_")
}

// keys allocates unique point keys.
type keys map[string]int

// take returns the wanted key if it is free, and otherwise makes it unique with the suffix.
func (k keys) take(wanted, suffix string) string {
	key := wanted
	if k[key] > 0 {
		wanted = wanted[:min(len(wanted), 48)] + "_" + suffix
		for key = wanted; k[key] > 0; key = wanted + "_" + strconv.Itoa(k[wanted]) {
			k[wanted]++
		}
	}
	k[key]++
	return key
}

func (r *record) key(address int) string {
	if own := r.cell(roleKey); validKey.MatchString(own) {
		return own
	}

	key := cmp.Or(slug(r.cell(roleKey)), slug(r.name()))
	switch {
	case key == "" && r.bits.Count > 0:
		return fmt.Sprintf("%s_%d_%d", r.table, address, r.bits.First)
	case key == "":
		return fmt.Sprintf("%s_%d", r.table, address)
	case key[0] <= '9':
		return "p_" + key // an expression cannot name a key that starts with a digit
	}
	return key
}

// groupTitles returns a function that gives the title of a row's group. It uses the first source of titles
// that every row has and that is not the same for all.
func (j *job) groupTitles() func(*record) string {
	for _, title := range []func(*record) string{
		func(r *record) string {
			if r.unitID == "" {
				return ""
			}
			return "Unit " + r.unitID
		},
		func(r *record) string { return r.cell(roleGroup) },
		func(r *record) string { return r.section.title },
	} {
		if first := title(j.records[0]); first != "" && slices.ContainsFunc(j.records, func(r *record) bool { return title(r) != first }) {
			return title
		}
	}
	return func(*record) string { return "" }
}

// assemble builds the profile from the rows that were not skipped.
func (j *job) assemble() error {
	if len(j.records) == 0 {
		return nil
	}

	groups, points := sequence(), sequence()
	groupKeys, takenGroups, taken := map[string]string{"": ""}, keys{}, keys{}
	var origins []*record
	titleOf := j.groupTitles()
	for _, r := range j.records {
		title := titleOf(r)
		if _, known := groupKeys[title]; !known {
			number := strconv.Itoa(len(groupKeys))
			groupKeys[title] = takenGroups.take(cmp.Or(slug(title), "group_"+number), number)
			groups.Content = append(groups.Content, mapping(word("key"), word(groupKeys[title]), word("name"), word(title), word("optional"), literal("true")))
		}
		for i := range max(r.repeat, 1) {
			address, name := r.address+i*r.kind.width(), r.name()
			if r.repeat > 1 && name != "" {
				name += " " + strconv.Itoa(i+1)
			}
			key := taken.take(r.key(address), strconv.Itoa(address))
			points.Content, origins = append(points.Content, r.point(key, name, groupKeys[title], address)), append(origins, r)
		}
		if len(origins) > sheet.MaxRows {
			return i18n.NewError("import.too_many_rows", "limit", strconv.Itoa(sheet.MaxRows))
		}
	}

	root := &yaml.Node{Kind: yaml.MappingNode}
	set(root, "id", word(j.profileID()))
	set(root, "name", word(cmp.Or(j.Name, j.ID, j.fileStem(), j.profileID())))
	if len(groups.Content) > 0 {
		set(root, "groups", groups)
	}
	set(root, "points", points)
	return j.finish(root, origins)
}

func (j *job) fileStem() string {
	name := path.Base("/" + strings.ReplaceAll(j.FileName, `\`, "/"))
	return tidy(strings.ToValidUTF8(strings.Trim(strings.TrimSuffix(name, path.Ext(name)), "/"), ""))
}

func (j *job) profileID() string {
	return cmp.Or(j.ID, strings.ReplaceAll(slug(j.fileStem()), "_", "-"), "imported")
}

func (r *record) point(key, name, group string, address int) *yaml.Node {
	point := mapping()
	for _, field := range [][2]string{{"key", key}, {"name", name}, {"group", group}, {"table", r.table.String()}} {
		if field[1] != "" {
			set(point, field[0], word(field[1]))
		}
	}

	set(point, "address", literal(strconv.Itoa(address)))
	set(point, "type", word(r.kind.name()))
	if r.kind.order != "" {
		set(point, "order", word(string(r.kind.order)))
	}

	if r.kind.family == signMagnitude {
		set(point, "sign", word("magnitude"))
	}
	if r.kind.family == text {
		set(point, "length", literal(strconv.Itoa(r.kind.count)))
	}
	if field := r.bitsField(); r.bits.Count == 1 {
		set(point, field[0], literal(field[1]))
	} else if r.bits.Count > 1 {
		set(point, field[0], word(field[1]))
	}
	if r.scale != nil && !isOne(r.scale) {
		setNumber(point, "scale", r.scale, true)
	}
	if r.offset != nil && r.offset.Sign() != 0 {
		setNumber(point, "offset", r.offset, true)
	}

	if r.unit != "" {
		set(point, "unit", word(r.unit))
	}
	setNumber(point, "min", r.min, false)
	setNumber(point, "max", r.max, false)
	if r.writable && r.table.Writable() {
		set(point, "writable", literal("true"))
		if secretName.MatchString(name) && r.kind.bits != 1 && len(r.labels) == 0 {
			set(point, "secret", literal("true"))
		}
	}

	setNames(point, "sentinels", r.sentinels)
	setNames(point, "labels", r.labels)
	setNames(point, "flags", r.flags)
	return point
}

// bitsField returns the profile field and value for the row's bits, such as "bit", "3" or "bits", "4-7".
func (r *record) bitsField() []string {
	if r.bits.Count == 1 {
		return []string{"bit", strconv.Itoa(r.bits.First)}
	}
	return []string{"bits", fmt.Sprintf("%d-%d", r.bits.First, r.bits.First+r.bits.Count-1)}
}

// setNumber sets a numeric field. A number with too many digits is left out, or, if the field is required,
// makes the point invalid.
func setNumber(point *yaml.Node, field string, number *big.Rat, needed bool) {
	if number == nil {
		return
	}
	if digits, ok := decimalText(number); ok {
		set(point, field, literal(digits))
	} else if needed {
		set(point, field, word(number.RatString()))
	}
}

func setNames(point *yaml.Node, field string, names map[int64]string) {
	entries := mapping()
	for _, number := range slices.Sorted(maps.Keys(names)) {
		entries.Content = append(entries.Content, literal(strconv.FormatInt(number, 10)), word(names[number]))
	}
	if len(names) > 0 {
		set(point, field, entries)
	}
}
