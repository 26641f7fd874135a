// Package page draws the HTML reports. Each is one file that loads nothing,
// and can be read without scripts; its script adds stepping, sorting and search.
package page

import (
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// About describes the run that a page belongs to.
type About struct {
	Assignment, Title string
	Seed              int64
	Shard, Shards     int
}

const (
	maxName     = 200
	maxSentence = 2000
)

//go:embed assets
var assets embed.FS

// layout is a template with its style and script.
type layout struct {
	template *template.Template
	Style    template.CSS
	Script   template.JS
	// Policy lets the page's own script run, and nothing else run or load.
	Policy string
}

var (
	studentLayout = sync.OnceValue(func() *layout { return load("student") })
	indexLayout   = sync.OnceValue(func() *layout { return load("index") })
)

func load(name string) *layout { return loadAs(name, name) }

// loadAs gives the template name the script and the style of the page like.
func loadAs(like, name string) *layout {
	script, style := asset(like+".js"), asset("base.css")+asset(like+".css")
	if name != like {
		style += asset(name + ".css")
	}
	sum := sha256.Sum256([]byte(script))
	l := &layout{
		Style:  template.CSS(style),
		Script: template.JS(script),
		Policy: "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'",
	}
	l.template = template.Must(template.New(name).Funcs(template.FuncMap{
		"layout": func() *layout { return l },
		"line":   func(s string) string { return view.Line(s, maxSentence) },
		"prose":  prose,
		"count":  view.Count,
		"ids":    view.IDs,
		"lost":   view.Lost,
		"points": result.Points,
	}).Parse(asset("base.html") + asset(name+".html")))
	return l
}

// asset undoes the CRLF of a Windows checkout, which would break the script's digest.
func asset(name string) string {
	data, err := assets.ReadFile("assets/" + name)
	if err != nil {
		panic(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func draw[T any](w io.Writer, l *layout, data T) error {
	return l.template.ExecuteTemplate(w, "page", data)
}

// prose is a sentence in which code stands between backquotes.
func prose(s string) template.HTML {
	parts := strings.Split(view.Line(s, maxSentence), "`")
	if len(parts)%2 == 0 {
		parts = []string{strings.Join(parts, "`")}
	}
	for i, part := range parts {
		if parts[i] = template.HTMLEscapeString(part); i%2 == 1 {
			parts[i] = "<code>" + parts[i] + "</code>"
		}
	}
	return template.HTML(strings.Join(parts, "")) // every part was escaped above
}

func percent(part, whole int) int {
	if part <= 0 || whole <= 0 {
		return 0
	}
	return max(1, 100*part/whole)
}
