//go:build system

package systemtest

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/coilwatch/coilwatch/internal/config/site"
	"github.com/coilwatch/coilwatch/internal/testkit/simtest"
	"github.com/coilwatch/coilwatch/modbus"
)

func TestEngineerImportsAMap(t *testing.T) {
	t.Parallel()
	parsed, err := site.Parse("site.yaml", []byte(`{buses: [{id: row, address: "127.0.0.1:502"}], devices: [{id: crac, profile: haiwu-crac, bus: row, unit: 7}]}`))
	check(t, err)
	link, units := simtest.Serve(t, modbus.TCP, parsed.Devices...)
	check(t, units["crac"].Set("return_temp", "23.4"))
	s := startServer(t, `buses: []`)
	b := loggedIn(s)

	// This Windows-1252 file does not say what the address base is, which register table is meant, or what its
	// factor means.
	file := filepath.Join(t.TempDir(), "Klima.csv")
	check(t, os.WriteFile(file, []byte("Klimager\xe4t K7\r\nBezeichnung;Adresse;Datentyp;Faktor;Dim.;Zugriff;Bemerkung\r\n"+
		"R\xfcckluft;8005;INT16;10;Grad\r\nFeuchte;8006;UINT16;10;Prozent\r\nStunden;8007;T9;1;Std\r\nReserviert;8008;;;\r\n"+
		"Sollwert;3501;INT16;10;Grad;RW;20~45\r\nWasseralarm;8010;UINT16;1;;R;\r\n"), 0o600))
	b.open(s.url + "/settings/import")
	b.screenshot("import-start")
	perform(b, chromedp.SetUploadFiles("[name=file]", []string{file}))
	b.click("#import-begin")
	b.await("#import-questions")
	b.screenshot("import-questions")
	for _, choice := range []string{`[name="set:base"][value="1"]`, `[name="set:table"][value=holding]`, `[name="set:factor"][value=multiply]`} {
		b.click(choice)
		b.awaitGone("#import-steps[data-waiting]")
	}
	b.awaitText("#import-count", "4 points · 2 rows skipped · 1 column not read")
	b.awaitText("#import-skipped", "5 The type “T9” is not known")
	b.try(`(select => { select.value = "unit"; select.dispatchEvent(new Event("input", {bubbles: true})) })(` + query(`[name="column:Dim."]`) + `)`)
	b.awaitText("[data-key=rueckluft]", "Grad")

	// The answer to an earlier change is held back until a later one has been drawn.
	b.try(`(original => window.fetch = async (url, request) => {
		window.fetch = original;
		const response = await original(url, {...request, signal: null});
		await new Promise((resolve) => window.release = resolve);
		setTimeout(() => window.released = true, 200);
		return response;
	})(window.fetch)`)
	b.fill(`[name="type:T9"]`, "uint16")
	eventually(t, "the first answer is held", func() bool { return b.try("Boolean(window.release)") == "true" })
	position := "document.activeElement.name + Math.round(document.activeElement.getBoundingClientRect().top)"
	before := b.try(position)
	perform(b, chromedp.KeyEvent("*0.5"))
	b.awaitText("[data-key=stunden]", "× 0.5")
	b.try("window.release()")
	eventually(t, "the late answer has arrived", func() bool { return b.try("window.released") == "true" })
	if after := b.try(position); after != before || !strings.Contains(b.text("[data-key=stunden]"), "× 0.5") {
		t.Errorf("the focus went from %s to %s, and the row is %q", before, after, b.text("[data-key=stunden]"))
	}

	b.fill("[name=address]", link.Address)
	b.fill("[name=unit]", "7")
	b.click("#import-read")
	b.awaitText("#import-findings", "The scale column: Divides")
	b.awaitText("[data-key=rueckluft] + tr", "Implausible for Grad")
	b.try("scrollTo(0, 0)")
	b.screenshot("import-implausible")
	axe, err := os.ReadFile("../tools/node_modules/axe-core/axe.min.js")
	check(t, err)
	if findings := b.seriousFindings(string(axe)); len(findings) > 0 {
		t.Errorf("axe found %v", findings)
	}
	perform(b, chromedp.EmulateViewport(360, 740))
	if b.try("document.documentElement.scrollWidth <= 360") != "true" {
		t.Error("the page is wider than a phone")
	}
	b.screenshot("import-phone")
	perform(b, chromedp.EmulateViewport(1366, 900))
	b.click("#import-findings button")
	b.awaitText("[data-key=rueckluft]", "Rückluft 23.4 Grad holding 8004 int16 × 0.1")
	b.await(`[name="set:factor"][value=divide]:checked`)

	b.awaitText("#import-limits", "1 writable point lacks a limit")
	b.click("#import-limits-scaled")
	b.awaitText("[data-key=sollwert]", "R/W 20…45")
	b.click("#import-proposals [data-point=wasseralarm] input")
	b.fill("[name=device_name]", "Klima Nord")
	b.awaitText("#import-outcome", "adds a bus at "+link.Address)
	b.screenshot("import-preview")
	b.click("#import-save")
	b.awaitText("h1", "Klima Nord")
	b.awaitText("main", "23.4")
	b.open(s.url + "/settings/import")

	// The manual's own pages, pasted, are read through the bus that has just been added.
	appendix, err := json.Marshal(haiwuAppendix(t))
	check(t, err)
	b.try(query("[name=text]") + ".value = " + string(appendix))
	b.click("#import-begin")
	b.awaitText("#import-count", "137 points")
	b.fill("[name=unit]", "7")
	b.click("#import-read")
	b.awaitText("[data-key=holding_8004]", "回风温度 23.4")
	b.click("#import-next")
	b.await("[data-key=holding_3500] .reading[data-quality=good]")
	b.screenshot("import-manual")
	b.click("#import-save")
	b.awaitText("#import-saved", "The profile imported is saved")
}
