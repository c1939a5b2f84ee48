package regmap

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"

	"github.com/coilwatch/coilwatch/modbus"
)

var tableNames = []struct {
	table   modbus.Table
	cell    wholePattern
	heading *regexp.Regexp
}{
	{modbus.HoldingRegisters, whole(`hr|4x+|hold(?:ing)?(?:reg(?:ister)?s?)?|halteregister|保持(?:[寄暂]存器)?`), regexp.MustCompile(`holdingreg|halteregister|保持[寄暂]存器|^holding$`)},
	{modbus.InputRegisters, whole(`ir|3x+|input(?:reg(?:ister)?s?)?|eingangsregister|输入[寄暂]存器`), regexp.MustCompile(`inputreg|eingangsregister|输入[寄暂]存器`)},
	{modbus.DiscreteInputs, whole(`di|1x+|discrete(?:inputs?)?|inputstatus|diskretereingang|离散量?(?:输入)?`), regexp.MustCompile(`discreteinput|diskreteeingange|离散量?输入`)},
	// "Coil" in a name such as "heating coil" does not mean the coil table.
	{modbus.Coils, whole(`0x+|coils?(?:status)?|discreteoutputs?|spulen?|线圈(?:状态)?`), regexp.MustCompile(`^(?:table|modbus|read|write|\d)*(?:coils?|spulen)(?:status|table|0x+|\d)*$|线圈`)},
}

// tableFiller matches the words before a table in names such as ReadCoils or analog_output_holding_registers.
var tableFiller = regexp.MustCompile(`^(?:read|write|single|multiple|modbus|[读写]|0?\d)*(?:(?:analog|digital|discrete)(?:in|out)put)?(hold|input|coil|discrete|保持|输入|线圈|离散)`)

var tableLikeFormula = whole(`\d ?[-+*/] ?x`) // 1-x is not the table 1x

// tableNamed returns the Modbus table that a cell names. The user's answers take precedence over the built-in
// names.
func (j *job) tableNamed(cell string) modbus.Table {
	if answer, found := answerFor(j.Tables, cell); found {
		table, _ := modbus.ParseTable(answer) // it has been checked
		return table
	}
	return tableNamed(cell)
}

func tableNamed(cell string) modbus.Table {
	if len(cell) > 60 || tableLikeFormula.MatchString(cell) {
		return 0
	}
	words := squeeze(brackets.ReplaceAllString(cell, ""))
	if words == "readinput" || words == "readinputs" { // what libraries call function 02
		return modbus.DiscreteInputs
	}

	words = tableFiller.ReplaceAllString(words, "$1")
	for _, name := range tableNames {
		if name.cell.MatchString(words) {
			return name.table
		}
	}
	return 0
}

var (
	functionCode     = regexp.MustCompile(`(?i)(0x)?([0-9][0-9a-f]?)(h)?\b`)
	functionList     = whole(`(?i)(?:(?:fc|f|r|w|read|write)?[\s:=]*(?:0x)?[0-9][0-9a-f]?h?(?:\.0)?[\s,;/&+|、]*)+`)
	functionsInTitle = regexp.MustCompile(`(?i)[(\[]?(?:功能[码碼]|\bfun[ck]tions?\s*codes?|\bfunction|\bFC)\s*:?\s*((?:(?:0x)?[0-9][0-9a-f]?h?\b[\s,/、]*)+)[)\]]?`)
)

func isFunctionList(cell string) bool {
	return functionList.MatchString(plain(brackets.ReplaceAllString(cell, "")))
}

// isMarkedFunction reports whether a cell says by itself that it holds function codes, as "FC03" does.
func isMarkedFunction(cell string) bool {
	return strings.HasPrefix(squeeze(cell), "fc") && isFunctionList(cell)
}

// tableOfFunctions returns the table that a list of function codes reaches, or 0 if they disagree.
func tableOfFunctions(list string) (table modbus.Table, writable bool) {
	found := map[modbus.Table]bool{}
	for _, match := range functionCode.FindAllStringSubmatch(strings.ReplaceAll(plain(list), ".0", ""), -1) {
		code, err := strconv.ParseUint(match[2], 10, 8)
		if err != nil || match[1]+match[3] != "" || code == 10 { // there is no function 10: it is hexadecimal
			code, _ = strconv.ParseUint(match[2], 16, 8)
		}
		table = map[uint64]modbus.Table{
			1: modbus.Coils, 5: modbus.Coils, 15: modbus.Coils, 2: modbus.DiscreteInputs, 4: modbus.InputRegisters,
			3: modbus.HoldingRegisters, 6: modbus.HoldingRegisters, 16: modbus.HoldingRegisters, 22: modbus.HoldingRegisters, 23: modbus.HoldingRegisters,
		}[code]
		found[table], writable = true, writable || code > 4
	}

	switch {
	case len(found) == 1:
		return table, writable
	case len(found) == 2 && found[modbus.HoldingRegisters] && found[modbus.InputRegisters]:
		return modbus.HoldingRegisters, writable
	case len(found) == 2 && found[modbus.Coils] && found[modbus.DiscreteInputs]:
		return modbus.Coils, writable
	}
	return 0, false
}

// tableInTitle returns the one table that a heading names.
func tableInTitle(title string) (table modbus.Table, writable bool) {
	if match := functionsInTitle.FindStringSubmatch(plain(title)); match != nil {
		return tableOfFunctions(match[1])
	}

	words := squeeze(brackets.ReplaceAllString(title, ""))
	for _, name := range tableNames {
		if name.heading.MatchString(words) {
			if table != 0 {
				return 0, false
			}
			table = name.table
		}
	}
	return table, false
}

// next returns the section that a heading starts. If the heading names no table, the current table carries
// on.
func (s *section) next(title string) *section {
	table, writable := tableInTitle(title)
	next := &section{text: title, table: cmp.Or(table, s.table), writable: writable}
	if !s.hasRecords && s.text != "" && len(s.text) < 1000 {
		next.text = s.text + "; " + title
	}

	if bare := functionsInTitle.ReplaceAllString(plain(title), ""); bare != plain(title) {
		title = bare
	}
	next.title = shorten(strings.Trim(title, "#/=*- ,"), 80)
	return next
}

var (
	writeAccess = whole(`rw|wr|w|wo|rwe?p?|readwrite|readandwrite|write(?:only)?|writ(?:e?able)|lesenschreiben|schreiben|ls|读写|可读可?写|只写|可写|写`)
	yes         = whole(`yes|y|true|1|x|ja|wahr|是`)
	no          = whole(`no|n|false|0|nein|falsch|否`)
	writeTitle  = regexp.MustCompile(`^writ|schreibbar|可写`)
)

// readTable reads what a row itself says of its table, and whether it can be written.
func (j *job) readTable(r *record) *Remark {
	r.writable = r.section.writable
	functions := r.all(roleFunction)
	if cell := r.cell(roleTable); cell != "" {
		// A bare 3 could be function 3 or the 3x table, which function 4 reads.
		if r.table = cmp.Or(j.tableNamed(cell), r.table); r.table == 0 && functions == nil {
			return because(TableName, "import.skip.bad_table", "cell", cell).about(cell)
		}
	}

	if list := strings.Join(functions, ","); list != "" {
		table, writable := tableOfFunctions(list)
		if table = cmp.Or(j.tableNamed(list), table); table == 0 {
			return because(TableName, "import.skip.bad_function", "cell", list).about(list)
		} else if r.table != 0 && r.table != table {
			return r.blame(roleFunction, "import.skip.bad_function", "cell", list)
		}
		r.table, r.writable = table, writable
	}
	r.table = cmp.Or(r.table, r.section.table)

	if access := squeeze(r.cell(roleAccess)); access != "" {
		title := r.header.column(roleAccess).words
		r.writable = writeAccess.MatchString(access) || (writeTitle.MatchString(title) && yes.MatchString(access)) || (title == "readonly" && no.MatchString(access))
	}
	return nil
}

func (j *job) chosenTable() modbus.Table {
	table, _ := modbus.ParseTable(j.Settings[Table]) // 0 for none
	return table
}

// settleTables gives a table to the rows that name none.
func (j *job) settleTables() {
	var without []*record
	for _, r := range j.records {
		inTitle, _ := tableInTitle(r.header.column(roleAddress).Title)
		r.tableIsAssumed = r.table == 0 && inTitle == 0
		if r.table = cmp.Or(r.table, j.chosenTable(), inTitle); r.table == 0 {
			r.table, without = modbus.HoldingRegisters, append(without, r)
		} else if r.writable && !r.table.Writable() {
			j.note(r, "", "import.note.not_writable", "table", r.table.String())
		}
	}
	if without != nil {
		j.ask(without[0], Table, "import.ask.table", "rows", strconv.Itoa(len(without)))
	}
}
