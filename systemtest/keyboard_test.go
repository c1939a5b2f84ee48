//go:build system

package systemtest

import (
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func (b *browser) press(keys string, modifiers ...chromedp.Modifier) {
	b.t.Helper()
	perform(b, chromedp.KeyEvent(keys, chromedp.KeyModifiers(modifiers...)))
}

// unseenFocus is the focused element if it has no outline, is off the screen or lies under the menu.
const unseenFocus = `(element => {
	const box = element.getBoundingClientRect(), menu = document.querySelector(".top");
	const top = element.closest(".top, .skip, dialog") ? 0 : menu.getBoundingClientRect().bottom;
	const seen = getComputedStyle(element).outlineStyle !== "none" && box.bottom > top && box.top < innerHeight && box.right > 0;
	return seen || element === document.body ? "" : element.outerHTML.slice(0, 160);
})(document.activeElement)`

// tabTo presses Tab until an element has the focus, which must be seen at every stop on the way.
func (b *browser) tabTo(selector string, modifiers ...chromedp.Modifier) {
	b.t.Helper()
	b.await(selector)
	for range 200 {
		b.press(kb.Tab, modifiers...)
		if unseen := b.try(unseenFocus); unseen != "" {
			b.t.Errorf("the focus cannot be seen on %s", unseen)
		}
		if b.try(query(selector)+" === document.activeElement") == "true" {
			return
		}
	}
	b.t.Fatalf("Tab never reaches %s", selector)
}

// workByKeyboardAlone logs in to the demo, writes a setpoint and acknowledges an alarm, in a browser of its own.
func workByKeyboardAlone(t *testing.T, demo *process) {
	t.Helper()
	b := newBrowser(t)
	// A headless window has no focus until it is clicked.
	command(b, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	b.open(demo.await(`URL: +(\S+)\n`))
	b.await("[name=name]:focus")
	b.press(demo.await(`Name: +(\S+)\n`) + kb.Tab + demo.await(`Password: +(\S+)\n`) + kb.Enter)
	const live = "html[data-connection=live] "

	b.await(live + "#device-crac-1")
	b.press(kb.Tab + kb.Enter + kb.Tab) // by the skip link
	b.await("[name=q]:focus")
	b.press("crac-2" + kb.Enter)
	b.awaitGone("#device-crac-1")
	b.tabTo(live + "#device-crac-2")
	b.press(kb.Enter)

	b.tabTo(live + ".chart")
	b.press(kb.ArrowLeft)
	b.awaitText(".readout", "Return air temperature")
	b.tabTo("#change-power")
	b.press(kb.Enter)
	b.await("dialog [type=radio]:focus")
	b.press(kb.Escape)
	b.await("#change-power:focus")
	b.tabTo(".point-group:last-child summary")
	b.tabTo("#change-return_temp_setpoint", chromedp.ModifierShift)
	b.press(kb.Enter)
	b.await("dialog [name=value]:focus")
	b.press("22.7" + kb.Enter)
	b.tabTo("#confirm-write", chromedp.ModifierShift)
	b.press(kb.Enter)
	b.await("dialog [data-outcome=confirmed] [data-close]:focus")
	b.press(kb.Enter)
	b.awaitText(`td[data-point="crac-2.return_temp_setpoint"]`, "22.7 °C")
	b.await("#change-return_temp_setpoint:focus")

	b.tabTo("#alarm-tally", chromedp.ModifierShift)
	b.press(kb.Enter)
	const fault = `#alarm-rows tr[id^="alarm-crac-4.supply_temp"]`
	b.tabTo(live + fault + " button")
	b.press(kb.Enter)
	// The Acknowledge button disappears and its row moves down, but the focus must stay with the alarm.
	b.await(fault + "[data-state=acknowledged] a:focus")
}
