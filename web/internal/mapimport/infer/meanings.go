package infer

import (
	"slices"

	"github.com/coilwatch/coilwatch/devicedefs"
	"github.com/coilwatch/coilwatch/internal/base/meaning"
)

// Meaning is what a point seems to stand for.
type Meaning struct {
	Means devicedefs.Meaning
	Unit  string // the usual spelling of the point's unit, if the meaning does not accept the map's
}

var (
	setpointWords = anyOf(`set ?point|\bset\b|\bsp\b|target|设[定置]|目标|soll`)
	// settingWords matches the names of limits, statistics and settings, such as "temperature high limit",
	// which must not be mistaken for the measurement itself.
	settingWords = anyOf(`limit|thresh|\bmax|\bmin(?:imum)?\b|high|\blow|peak|alarm|warn|offset|calib|hyster|band|delay|diff|delta|rated|nominal|` +
		`demand|dew|thd|harmonic|unbalance|ratio\b|[上下]限|阈值|最[大小高低]|[报告]警|校[准正]|偏差|回差|[温压]差|精度|延时|额定|需量|露点|谐波|不平衡|变比|` +
		`grenz|schwell|nenn|taupunkt|verzoeger`)
	// controlWords matches the names of bits that configure or operate something, as opposed to reporting its
	// state.
	controlWords = anyOf(`enabl|disabl|reset|mute|silenc|\btest|clear|\back|command|\bcmd|inhibit|mask|polarity|allow|` +
		`使能|允许|禁[止用]|复位|清除|屏蔽|消音|测试|命令|常[开闭]|freigabe|quittier|sperre|ruecksetz`)
	// normalWords mark a bit that is on while all is well.
	normalWords = anyOf(`\b(?:no|not|ok|normal|healthy|good|closed|dry|none|kein\w*|nicht|geschlossen)\b|正常|^无|无(?:故障|[报告]警|漏水)|未`)
	faultWords  = anyOf(`fault|fail|error|trip|broken|故障|失败|异常|断线|错误|stoerung|fehler|ausfall|defekt`)
	alarmWords  = anyOf(`alarm|alert|warn|[报告预]警|警报`)

	returnWords  = anyOf(`return|回[风水]|进水|rueckluft|abluft|ruecklauf`)
	supplyWords  = anyOf(`supply|[送出]风|[供出]水|zuluft|vorlauf`)
	waterWords   = anyOf(`water|水|wasser|vorlauf|ruecklauf`)
	batteryWords = anyOf(`batt|\bsoc\b|电池|akku|ladezustand`)
	inletWords   = anyOf(`(?:rack|server|cabinet) (?:inlet|intake)|cold aisle|冷通道|机柜进风|kaltgang`)
	roomWords    = anyOf(`^(?:temp\w*|humidity|rel\w* humidity|(?:luft)?feucht\w*|温度|湿度)(?: ?\d+)?$|room|ambient|probe|室内|室温|环境|机房|raum|umgebung`)
	outputWords  = anyOf(`output|输出|ausgang`)
	runningWords = anyOf(`\brun(?:ning)?\b|\bon\b|status|state|active|运行|状态|betrieb|laeuft|\bein\b|aktiv`)
	totalWords   = anyOf(`total|\bsum\b|system|总|合相|gesamt|summe`)
	phaseWords   = anyOf(`phase|\bl[123]\b|[abc] ?相`)
	partWords    = anyOf(`phase|\bl[123]\b|[abc] ?相|outlet|channel|tariff|\bt[1-4]\b|day|month|year|export|react|appar|reset|` +
		`[日月年尖峰平谷]|反向|无功|视在|tag|monat|jahr|blind|schein|einspeis`)
	notPhaseWords = anyOf(`neutral|\bl[123] l[123]\b|\b(?:ab|bc|ca)\b|line to line|residual|leak|earth|ground|average|\bavg|total|\bsum\b|` +
		`线电压|零|中性|漏|平均|总|gesamt|summe|mittel|durchschnitt`)
)

// meaningRule gives a meaning to a point whose unit suits it and whose name has all of the patterns in need.
type meaningRule struct {
	means  devicedefs.Meaning
	need   []words
	unless words
}

// The rules are tried in order and the first match wins, so the more specific ones come first.
var setpointRules = []meaningRule{
	{meaning.ReturnAirTemperatureSetpoint, []words{returnWords}, waterWords},
	{meaning.SupplyAirTemperatureSetpoint, []words{supplyWords}, waterWords},
	{meaning.ReturnAirHumiditySetpoint, []words{humidityWords}, supplyWords},
}

var measurementRules = []meaningRule{
	{meaning.BatteryTemperature, []words{batteryWords}, words{}},
	{meaning.ReturnWaterTemperature, []words{returnWords, waterWords}, words{}},
	{meaning.SupplyWaterTemperature, []words{supplyWords, waterWords}, words{}},
	{meaning.ReturnAirTemperature, []words{returnWords}, words{}},
	{meaning.SupplyAirTemperature, []words{supplyWords}, anyOf(`power supply`)},
	{meaning.OutdoorTemperature, []words{anyOf(`outdoor|outside|室外|aussen`)}, anyOf(`coil|盘管`)},
	{meaning.InletTemperature, []words{inletWords}, words{}},
	{meaning.Temperature, []words{roomWords}, words{}},

	{meaning.ReturnAirHumidity, []words{humidityWords, returnWords}, words{}},
	{meaning.SupplyAirHumidity, []words{humidityWords, supplyWords}, words{}},
	{meaning.InletHumidity, []words{humidityWords, inletWords}, words{}},
	{meaning.Humidity, []words{humidityWords, roomWords}, anyOf(`humidifier`)},

	{meaning.FanSpeed, []words{anyOf(`\bfan|风机|ventilator|luefter`)}, anyOf(`condens|outdoor|冷凝|室外`)},
	{meaning.BatteryCharge, []words{batteryWords}, anyOf(`\bsoh\b|health|健康`)},
	{meaning.FuelLevel, []words{anyOf(`fuel|燃油|油位|kraftstoff`)}, words{}},
	{meaning.OutputLoad, []words{anyOf(`\bload\b|负载|负荷|auslastung|ausgangslast|^last$`)}, words{}},
	{meaning.BatteryRuntime, []words{anyOf(`remaining|time left|backup time|autonom|battery runtime|剩余时间|后备时间|restlaufzeit`)}, anyOf(`filter|service|滤网`)},
	{meaning.RunHours, []words{anyOf(`^(?:(?:unit|total|engine) )?(?:run(?:ning)?|operating) ?(?:hours|time)$|^(?:机组|累计)*运行时间$|^betriebsstunden$`)}, words{}},

	{meaning.BatteryVoltage, []words{batteryWords}, anyOf(`cell|单体|zell`)},
	{meaning.BypassVoltage, []words{anyOf(`bypass|旁路`)}, words{}},
	{meaning.InputVoltage, []words{anyOf(`input|输入|eingang`)}, anyOf(`analog|模拟`)},
	{meaning.OutputVoltage, []words{outputWords}, anyOf(`analog|模拟`)},
	{meaning.Voltage, []words{anyOf(phaseWords.pattern.String() + `|^(?:voltage|电压|spannung)$`)}, notPhaseWords},
	{meaning.Current, []words{anyOf(phaseWords.pattern.String() + `|^(?:current|电流|strom)$`)}, notPhaseWords},
	{meaning.Frequency, []words{anyOf(`freq|频率`)}, anyOf(`compress|\bfan|motor|pump|switch|压缩机|风机|泵|verdichter`)},

	{meaning.CoolingOutput, []words{anyOf(`cooling|制冷量|kaelteleistung|kuehlleistung`)}, words{}},
	{meaning.ActivePower, []words{anyOf(`power|功率|leistung`)}, partWords},
	{meaning.Energy, []words{anyOf(`energ|consumption|电[能量度]|arbeit|verbrauch`)}, partWords},
}

var bitRules = []meaningRule{
	{meaning.Leak, []words{leakWords}, notWaterWords},
	{meaning.Smoke, []words{smokeWords}, words{}},
	{meaning.DoorOpen, []words{anyOf(`\bdoor|门磁|门开|门状态|\btuer`)}, anyOf(`lock|锁`)},
	{meaning.OnBattery, []words{onBatteryWords}, words{}},
	{meaning.OnBypass, []words{anyOf(`on bypass|bypass (?:mode|active)|旁路(?:供电|模式)|bypassbetrieb`)}, words{}},
	{meaning.CompressorRunning, []words{anyOf(`compressor|压缩机|verdichter|kompressor`), runningWords}, alarmWords},
	{meaning.Dehumidifying, []words{anyOf(`dehumidif|除湿|entfeucht`)}, alarmWords},
	{meaning.Humidifying, []words{anyOf(`^humidif(?:ying|ication)|^加湿(?:状态|运行|中)?$|^befeucht(?:en|ung)`)}, alarmWords},
	{meaning.Cooling, []words{anyOf(`^cooling(?: (?:on|active|status|state))?$|^制冷(?:状态|运行|中)?$|^kuehl(?:en|ung|betrieb)(?: aktiv)?$`)}, words{}},
	{meaning.Heating, []words{anyOf(`^heating(?: (?:on|active|status|state))?$|^(?:制热|加热)(?:状态|运行|中)?$|^heiz(?:en|ung|betrieb)(?: aktiv)?$`)}, words{}},
	{meaning.Running, []words{anyOf(`^(?:(?:unit|system|engine) )?run(?:ning)?(?: stat(?:us|e))?$|^(?:机组|系统)?运行(?:状态|中)?$|^(?:anlage |geraet )?(?:in betrieb|laeuft)$|^betriebsmeldung$`)}, words{}},
}

var (
	leakWords      = anyOf(`leak|flood|water (?:alarm|detect|on floor|under)|漏水|水浸|溢[水流]|leck|wasser ?(?:alarm|melder|einbruch)`)
	notWaterWords  = anyOf(`current|earth|ground|refriger|\bgas|\bair\b|strom|kaeltemittel`)
	smokeWords     = anyOf(`smoke|\bfire\b|烟[雾感]|火[灾警]|\brauch|\bbrand|feuer`)
	onBatteryWords = anyOf(`on battery|battery mode|电池(?:供电|模式)|batteriebetrieb`)
)

// Meanings returns what each point seems to stand for. It is empty where the name does not tell, or the point has
// a meaning already.
func Meanings(points []*devicedefs.Point) []Meaning {
	found := make([]Meaning, len(points))
	for i, point := range points {
		if point.Means == "" {
			found[i] = meaningOf(point)
		}
	}

	for _, summed := range []devicedefs.Meaning{meaning.ActivePower, meaning.Energy} {
		keepOnlyTotal(points, found, summed)
	}
	return found
}

// keepOnlyTotal leaves a meaning on at most one point. A device's points with such a meaning are added up, so a
// total beside its parts would count twice.
func keepOnlyTotal(points []*devicedefs.Point, found []Meaning, means devicedefs.Meaning) {
	var all, totals []int
	for i, point := range points {
		if found[i].Means != means {
			continue
		}
		all = append(all, i)
		if totalWords.in(nameOf(point)) {
			totals = append(totals, i)
		}
	}

	isTaken := slices.ContainsFunc(points, func(point *devicedefs.Point) bool { return point.Means == means })
	for _, i := range all {
		isTotal := len(all) == 1 || slices.Equal(totals, []int{i})
		if isTaken || !isTotal {
			found[i] = Meaning{}
		}
	}
}

func meaningOf(point *devicedefs.Point) Meaning {
	name := nameOf(point)
	isBit := point.Encoding().Kind == devicedefs.KindBool

	var rules []meaningRule
	switch {
	case point.Secret || point.Command || point.Type == devicedefs.String:
	case isBit:
		// A meaning describes a bit's on state, so a bit that is on when all is well gets none.
		if !controlWords.in(name) && !normalWords.in(name) && !faultWords.in(name) && !isNormal(point.Labels[1]) {
			rules = bitRules
		}
	case point.Unit == "" || point.Unit == "K": // K is nearly always a difference
	case len(point.Labels)+len(point.Flags) > 0 || settingWords.in(name):
	case setpointWords.in(name):
		rules = setpointRules
	case !point.Writable:
		rules = measurementRules
	}

	usualUnit := unitOf(point, name)
	for _, rule := range rules {
		_, fits := meaning.Convert(0, point.Unit, meaning.Unit(rule.means))
		_, usualFits := meaning.Convert(0, usualUnit, meaning.Unit(rule.means))
		if !isBit && !fits && !usualFits {
			continue
		}
		if rule.unless.in(name) || slices.ContainsFunc(rule.need, func(w words) bool { return !w.in(name) }) {
			continue
		}

		if isBit || fits {
			return Meaning{Means: rule.means}
		}
		return Meaning{rule.means, usualUnit}
	}
	return Meaning{}
}

// kindClues lists, for each kind of equipment, the things that its points and its file are named after.
var kindClues = []struct {
	kind  devicedefs.DeviceKind
	title words
	clues []words
}{
	{meaning.CoolingUnit, anyOf(`\bcra[ch]\b|chiller|air ?con|空调|冷水机|klima`), []words{
		anyOf(`compressor|压缩机|verdichter`), anyOf(`return (?:air|temp)|回风|rueckluft`), anyOf(`supply (?:air|temp)|[送出]风|zuluft`),
		anyOf(`humidif|[加除]湿|befeucht|entfeucht`), anyOf(`cooling|chilled|制冷|冷冻水|kuehl`), anyOf(`condenser|evaporator|冷凝|蒸发|verdampfer`),
	}},
	{meaning.UPS, anyOf(`\bups\b|\busv\b|不间断`), []words{
		anyOf(`\bups\b|\busv\b`), anyOf(`bypass (?:volt|freq)|on bypass|旁路|bypassspannung`), anyOf(`rectifier|整流|gleichrichter`), onBatteryWords,
		anyOf(`battery runtime|backup time|autonom|后备时间|restlaufzeit`), anyOf(`output load|负载率|auslastung`),
	}},
	{meaning.Generator, anyOf(`genset|generator|发电机|柴发|notstrom`), []words{
		anyOf(`engine|发动机|motordrehzahl`), anyOf(`fuel|燃油|kraftstoff`), anyOf(`oil press|油压|oeldruck`), anyOf(`coolant|冷却液|kuehlmittel`),
	}},
	{meaning.TransferSwitch, anyOf(`\b[as]ts\b|transfer switch|双电源|转换开关|umschalter`), []words{
		anyOf(`source (?:1|a)\b|常用电源|quelle 1`), anyOf(`source (?:2|b)\b|备用电源|quelle 2`), anyOf(`transfer|切换|umschalt`),
	}},
	{meaning.PDU, anyOf(`\br?pdu\b|列头柜`), []words{anyOf(`outlet \d|插座|steckdose`), anyOf(`branch|\bbank\b|支路`), anyOf(`\bpdu\b`)}},
	{meaning.Meter, anyOf(`\bmeter\b|电能?表|zaehler`), []words{
		powerFactorWords, anyOf(`reactive|无功|blind`), anyOf(`energy|电[能度]|energie|arbeit`), anyOf(`\bthd\b|demand|谐波|需量`),
	}},
}

// Kind returns the kind of equipment that a map seems to describe, or "" if that is not clear.
func Kind(title string, points []*devicedefs.Point) devicedefs.DeviceKind {
	const titleWeight, leastScore, mostPoints = 3, 2, 500

	points = points[:min(len(points), mostPoints)]
	names := make([]string, len(points))
	for i, point := range points {
		names[i] = nameOf(point)
	}

	var best devicedefs.DeviceKind
	bestScore := leastScore - 1
	for _, candidate := range kindClues {
		score := 0
		if candidate.title.in(fold(title)) {
			score = titleWeight
		}
		for _, clue := range candidate.clues {
			if slices.ContainsFunc(names, clue.in) {
				score++
			}
		}

		// Most equipment also measures its power, so choose "meter" only if no other kind matches or the title
		// says so.
		if score > bestScore && (candidate.kind != meaning.Meter || best == "" || candidate.title.in(fold(title))) {
			best, bestScore = candidate.kind, score
		}
	}

	if best == "" && isSensor(points) {
		return meaning.Sensor
	}
	return best
}

// isSensor reports whether at least half of the points measure the conditions in a room.
func isSensor(points []*devicedefs.Point) bool {
	ofRoom := []devicedefs.Meaning{meaning.Temperature, meaning.Humidity, meaning.InletTemperature, meaning.InletHumidity, meaning.Leak, meaning.Smoke, meaning.DoorOpen}
	count := 0
	for _, point := range points {
		if slices.Contains(ofRoom, meaningOf(point).Means) {
			count++
		}
	}
	return count > 0 && 2*count >= len(points)
}
