package page

import (
	"context"
	"flag"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/report/reporttest"
	"github.com/synclab-kit/synclab/internal/result"
)

var screenshots = flag.String("screenshots", "", "save pictures of the pages in this `folder`")

func startBrowser(t *testing.T) context.Context {
	path := ""
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if found, err := exec.LookPath(name); err == nil && path == "" {
			path = found
		}
	}
	if path == "" || testing.Short() {
		t.Skip("needs Chromium on the PATH, and no -short")
	}
	options := []chromedp.ExecAllocatorOption{chromedp.ExecPath(path), chromedp.Flag("no-sandbox", os.Geteuid() == 0)}
	for _, name := range []string{
		"headless", "disable-gpu", "disable-quic", "no-first-run", "hide-scrollbars",
		"disable-background-networking", "disable-component-update", "disable-sync",
	} {
		options = append(options, chromedp.Flag(name, true))
	}
	ctx, stop := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(stop)
	ctx, _ = chromedp.NewContext(ctx)
	t.Cleanup(func() { _ = chromedp.Cancel(ctx) })
	err := chromedp.Do(ctx)
	if err != nil && strings.Contains(err.Error(), "No usable sandbox") {
		t.Skip("this host gives Chromium no sandbox")
	}
	require.NoError(t, err)
	return ctx
}

// tab is a page that is open in the browser.
type tab struct {
	*testing.T
	ctx context.Context
}

func open(ctx context.Context, t *testing.T, html string, width int64) tab {
	path := filepath.Join(t.TempDir(), "page.html")
	require.NoError(t, os.WriteFile(path, []byte(html), 0o666))
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}
	p := tab{t, ctx}
	p.do(chromedp.EmulateViewport(width, 800), chromedp.Navigate(address.String()))
	return p
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	require.NoError(p, chromedp.Do(p.ctx, steps...))
}

func (p tab) eval(script string) string {
	p.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+script+")"))
	require.NoError(p, err)
	return value
}

// texts joins the text of what matches and is visible.
func (p tab) texts(selector string) string {
	p.Helper()
	return p.eval(fmt.Sprintf(`[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent.trim()).join("|")`, selector))
}

func (p tab) press(keys string) { p.do(chromedp.KeyEvent(keys)) }

// use moves the focus to an element and presses Enter.
func (p tab) use(selector string) {
	p.eval(fmt.Sprintf(`document.querySelector(%q).focus()`, selector))
	p.press(kb.Enter)
}

func (p tab) picture(name string) {
	if *screenshots == "" {
		return
	}
	png, err := chromedp.Run(p.ctx, chromedp.FullScreenshot(100))
	require.NoError(p, err)
	require.NoError(p, os.WriteFile(filepath.Join(*screenshots, name+".png"), png, 0o666))
}

func TestInChromium(t *testing.T) {
	ctx := startBrowser(t)
	for name, test := range map[string]func(context.Context, *testing.T){
		"stepping": testStepping, "state": testState, "index": testIndex, "narrow": testNarrow, "markup": testMarkup, "no scripts": testWithoutScripts,
	} {
		t.Run(name, func(t *testing.T) { test(ctx, t) })
	}
}

func testStepping(ctx context.Context, t *testing.T) {
	p := open(ctx, t, studentHTML(t, reporttest.Wrong("s02")), 1280)
	assert.Equal(t, "1 / 14", p.texts("output"))
	p.press(kb.ArrowRight + kb.ArrowRight)
	assert.Equal(t, "TestAndSet(&m.held) = 1", p.texts("[aria-current] .what"))
	assert.Equal(t, "18", p.texts(".now .gutter"))

	p.use(".primary")
	p.press(kb.ArrowDown)
	assert.Equal(t, "19", p.texts(".now .gutter"), "a note stays on its thread's line")
	p.press(strings.Repeat(kb.ArrowDown, 3))
	assert.Equal(t, "26", p.texts(".now .gutter"))
	assert.Equal(t, "19|26", p.texts(".line:has(.chip) .gutter"), "B waits where it was preempted")
	assert.Equal(t, "B|A", p.texts(".line .chip"))
	assert.Equal(t, "2", p.eval(`new Set([...document.querySelectorAll(".event")].map(e => e.offsetLeft)).size`), "lanes")
	p.picture("student")

	p.press(kb.End + kb.ArrowRight)
	assert.Equal(t, "14 / 14", p.texts("output"))
	p.do(chromedp.Click(chromedp.CSS(".track li:nth-child(6)")))
	assert.Contains(t, p.texts(".now code"), "func (m *Mutex) Unlock()")
}

func testState(ctx context.Context, t *testing.T) {
	p := open(ctx, t, studentHTML(t, explained("s01")), 1280)
	assert.Equal(t, "1|false", p.texts(".state dd"))
	p.press(strings.Repeat(kb.ArrowRight, 3))
	assert.Equal(t, "m.waiting", p.texts(".changed dt"))
	p.press(strings.Repeat(kb.ArrowRight, 4))
	assert.Equal(t, "0|true", p.texts(".state dd"))
	assert.Empty(t, p.texts(".changed"))
	p.press(strings.Repeat(kb.ArrowLeft, 5))
	assert.Equal(t, "1|false", p.texts(".state dd"), "a step back undoes a change")
	assert.Equal(t, "26", p.texts(".player .blamed .gutter"))
	assert.Equal(t, "suspect line 26|suspect line 26", p.texts(".suspect .at"))
}

func testIndex(ctx context.Context, t *testing.T) {
	p := open(ctx, t, indexHTML(t, reporttest.Class(9)), 1280)
	assert.Equal(t, "1|1|1|1|1|3", p.texts(".fill b"))
	assert.Equal(t, "0 failed, 0 skipped|1 failed, 0 skipped|2 failed, 0 skipped|3 failed, 0 skipped|2 failed, 0 skipped|2 failed, 0 skipped", p.texts(".spec b"))
	p.picture("index")

	p.use("[data-numeric]")
	assert.Equal(t, "no score|0|35|50|60|85|100|100|100", p.texts(".points"))
	p.press(kb.Enter)
	assert.Equal(t, "s01|s05|s06|s07|s08|s02|s09|s03|s04", p.texts("tbody a"))

	p.press("/")
	assert.Equal(t, "search", p.eval("document.activeElement.id"))
	// Unlike a keyboard, chromedp types a key even if the page has handled it.
	p.press(kb.Backspace + "eleve busy")
	assert.Equal(t, "s07|s09", p.texts("tbody a"))
	p.press("x")
	assert.Equal(t, "No submission matches.", p.texts("#nobody"))

	p.use(`[data-filter="spec2"]`)
	assert.Equal(t, "s02|s09", p.texts("tbody a"))
	p.press(kb.Enter) // the focus is now on the button that clears the filter
	assert.Equal(t, "9", p.texts("#shown"))

	p.use(".group summary")
	assert.Equal(t, "s02|s09", p.texts(".members a"), "s09 has this fault and another")
}

// crowd is a failure with that many threads.
func crowd(threads int) result.Submission {
	f := reporttest.Deadlock()
	rows := f.Timeline.Rows[1:5]
	f.Timeline = &result.Timeline{}
	for i := range threads {
		f.Timeline.Threads = append(f.Timeline.Threads, fmt.Sprint("T", i+1))
		for _, row := range rows {
			row.Thread = i
			f.Timeline.Rows = append(f.Timeline.Rows, row)
		}
	}
	return reporttest.Fail(reporttest.Right("s01"), f, 3)
}

func testNarrow(ctx context.Context, t *testing.T) {
	long := reporttest.Hostile(strings.Repeat("W", 300))
	for name, html := range map[string]string{
		"student":  studentHTML(t, reporttest.Wrong("s02")),
		"state":    studentHTML(t, explained("s01")),
		"crowd":    studentHTML(t, crowd(40)),
		"rejected": studentHTML(t, reporttest.Rejected("s03")),
		"long":     studentHTML(t, long),
		"index":    indexHTML(t, append(reporttest.Class(9), long)),
	} {
		p := open(ctx, t, html, 360)
		assert.Equal(t, "0", p.eval("document.documentElement.scrollWidth - document.documentElement.clientWidth"), name)
		p.picture("narrow-" + name)
	}
}

func testMarkup(ctx context.Context, t *testing.T) {
	sub := reporttest.Hostile(reporttest.Nasty)
	for _, html := range []string{studentHTML(t, sub), indexHTML(t, []result.Submission{sub})} {
		p := open(ctx, t, html, 1280)
		assert.Contains(t, p.texts("main"), `</script><img src=x`)
		assert.Equal(t, "0,1,0", p.eval(`[document.images.length, document.scripts.length, performance.getEntriesByType("resource").length]`))
	}
}

func testWithoutScripts(ctx context.Context, t *testing.T) {
	disable := func(off bool) {
		_, err := chromedp.Call(ctx, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: off})
		require.NoError(t, err)
	}
	disable(true)
	defer disable(false)
	p := open(ctx, t, studentHTML(t, reporttest.Wrong("s02")), 1280)
	assert.Contains(t, p.texts(".what"), "FutexWait(&m.held, 1) sleeps")
	assert.Contains(t, p.texts(".line code"), "package futexlock")
	assert.Empty(t, p.texts("button"))
}
