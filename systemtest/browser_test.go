//go:build system

package systemtest

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// browser is one tab of a headless Chromium. An error in its console fails the test.
type browser struct {
	t   *testing.T
	ctx context.Context //nolint:containedctx // chromedp keeps the tab in it.
}

func newBrowser(t *testing.T) *browser {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium")), chromedp.WindowSize(1366, 900), chromedp.WSURLReadTimeout(patience),
		chromedp.DisableGPU, chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("accept-lang", "en"))
	allocator, stopBrowser := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	listener, mistakes := watchConsole()
	ctx, closeTab := chromedp.NewContext(allocator, listener)
	t.Cleanup(func() {
		closeTab()
		stopBrowser()
		for _, mistake := range mistakes() {
			t.Errorf("in the browser's console: %s", mistake)
		}
	})
	if err := chromedp.Do(ctx); err != nil {
		t.Fatalf("start Chromium: %v: has `make deps` been run?", err)
	}
	return &browser{t, ctx}
}

// watchConsole collects the console's errors. It ignores failed requests, since tests provoke refusals and
// outages.
func watchConsole() (listener chromedp.ContextOption, mistakes func() []string) {
	var mu sync.Mutex
	var seen []string
	listener = chromedp.WithListener(func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			seen = append(seen, fmt.Sprintf("%s %+v", event.ExceptionDetails.Text, event.ExceptionDetails.Exception))
		case *log.EventEntryAdded:
			if event.Entry.Level == "error" && event.Entry.Source != "network" {
				seen = append(seen, event.Entry.Text)
			}
		}
	})
	return listener, func() []string {
		mu.Lock()
		defer mu.Unlock()
		return seen
	}
}

// loggedIn returns a browser that shows the server's overview as its admin.
func loggedIn(s *server) *browser {
	s.t.Helper()
	b := newBrowser(s.t)
	b.login(s.url, "admin", adminPassword)
	return b
}

func (b *browser) login(url, name, password string) {
	b.t.Helper()
	b.open(url + "/")
	b.fill("[name=name]", name)
	b.fill("[name=password]", password)
	b.click("main button.primary")
	b.await(`html[data-connection=live]`)
}

// perform returns the result of an action that has to succeed.
func perform[Result any](b *browser, action chromedp.Action[Result]) Result {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	result, err := chromedp.Run(ctx, action)
	check(b.t, err)
	return result
}

// command sends a raw DevTools command, for which chromedp has no action.
func command[Params any](b *browser, method cdp.Command[Params, cdp.Empty], params Params) {
	b.t.Helper()
	perform(b, chromedp.Func(func(ctx context.Context, tab *chromedp.Target) error {
		_, err := cdp.Call(ctx, tab, method, params)
		return err
	}))
}

func (b *browser) open(url string) {
	b.t.Helper()
	perform(b, chromedp.Navigate(url))
}

// try returns the value of a JavaScript expression as text, or "" while the page is changing.
func (b *browser) try(expression string) string {
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	result, _ := chromedp.Run(ctx, chromedp.Evaluate[string]("String(("+expression+") ?? '')"))
	return result
}

func query(selector string) string {
	quoted, _ := json.Marshal(selector)
	return fmt.Sprintf("document.querySelector(%s)", quoted)
}

// visible waits until an element is visible and the page's scripts have run, since controls do not work before
// that.
func (b *browser) visible(selector string) bool {
	return b.try(`document.readyState === "complete" && `+query(selector)+"?.checkVisibility()") == "true"
}

func (b *browser) await(selector string) {
	b.t.Helper()
	eventually(b.t, selector+" shows", func() bool { return b.visible(selector) })
}

func (b *browser) awaitGone(selector string) {
	b.t.Helper()
	eventually(b.t, selector+" is gone", func() bool { return b.try("!"+query(selector)+"?.checkVisibility()") == "true" })
}

// text returns what an element reads, with its white space folded.
func (b *browser) text(selector string) string {
	// The innerText of an element that is not drawn is all its text.
	return strings.Join(strings.Fields(b.try("(e => e?.checkVisibility() ? e.innerText : '')("+query(selector)+")")), " ")
}

func (b *browser) awaitText(selector, part string) {
	b.t.Helper()
	var last string
	defer func() {
		if !strings.Contains(last, part) {
			b.t.Logf("it reads %.500q", last)
		}
	}()
	eventually(b.t, fmt.Sprintf("%s has %q", selector, part), func() bool {
		last = b.text(selector)
		return strings.Contains(last, part)
	})
}

// click clicks with the mouse, where the element is drawn.
func (b *browser) click(selector string) {
	b.t.Helper()
	b.await(selector)
	centre := perform(b, chromedp.Evaluate[struct{ X, Y float64 }](`(element => {
		element.scrollIntoView({block: "center"});
		const box = element.getClientRects()[0];
		return {x: box.x + box.width / 2, y: box.y + box.height / 2};
	})(`+query(selector)+`)`))
	perform(b, chromedp.MouseClickXY(centre.X, centre.Y))
}

// fill types over what a field holds.
func (b *browser) fill(selector, text string) {
	b.t.Helper()
	b.click(selector)
	b.try(query(selector) + ".select()")
	perform(b, chromedp.KeyEvent(text))
}

// screenshot saves the whole page in the folder that SCREENSHOTS names, if it names one.
func (b *browser) screenshot(name string) {
	b.t.Helper()
	b.save(name, chromedp.FullScreenshot(100))
}

func (b *browser) save(name string, png chromedp.Action[[]byte]) {
	b.t.Helper()
	if dir := os.Getenv("SCREENSHOTS"); dir != "" {
		check(b.t, os.WriteFile(filepath.Join(dir, name+".png"), perform(b, png), 0o600))
	}
}
