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
	s := startServer(t, `buses: [{id: row, address: "`+link.Address+`"}]`)
	b := loggedIn(s)

	// This Windows-1252 file does not say what the address base is, which register table is meant, or what its
	// factor means.
	file := filepath.Join(t.TempDir(), "Klima.csv")
	check(t, os.WriteFile(file, []byte("Klimager\xe4t K7\r\nBezeichnung;Adresse;Datentyp;Faktor;Dim.\r\n"+
		"R\xfcckluft;8005;INT16;10;Grad\r\nFeuchte;8006;UINT16;10;Prozent\r\nStunden;8007;T9;1;Std\r\nReserviert;8008;;;\r\n"), 0o600))
	b.open(s.url + "/settings/import")
	b.screenshot("import-start")
	perform(b, chromedp.SetUploadFiles("[name=file]", []string{file}))
	b.click("#import-begin")
	b.await("#import-questions")
	b.screenshot("import-questions")
	for _, choice := range []string{`[name="set:base"][value="1"]`, `[name="set:table"][value=holding]`, `[name="set:factor"][value=divide]`, "#import-answer"} {
		b.click(choice)
	}
	b.awaitText("#import-count", "2 points · 2 rows skipped")
	b.awaitText("#import-skipped", "5 The type “T9” is not known")
	b.try(query(`[name="column:Dim."]`) + `.value = "unit"`)
	b.fill(`[name="type:T9"]`, "uint16")
	b.fill("[name=unit]", "7")
	b.click("#import-read")
	b.awaitText("[data-key=rueckluft]", "Rückluft 23.4 Grad holding 8004 int16 × 0.1")
	b.awaitText("#import-count", "3 points")
	b.screenshot("import-preview")
	perform(b, chromedp.EmulateViewport(360, 740))
	if b.try("document.documentElement.scrollWidth <= 360") != "true" {
		t.Error("the page is wider than a phone")
	}
	b.screenshot("import-phone")
	perform(b, chromedp.EmulateViewport(1366, 900))
	b.click("#import-save")
	b.awaitText("#import-saved", "The profile klima is saved")

	// The manual's own pages, pasted, become a live device.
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
	b.fill("[name=device]", "crac")
	b.click("#import-save")
	eventually(t, "the device's page shows", func() bool { return strings.HasSuffix(b.try("location.pathname"), "/devices/crac") })
	// Read textContent, because the reading is in a collapsed group.
	eventually(t, "the page has the reading", func() bool { return strings.Contains(b.try(query("main")+".textContent"), "23.4") })
}
