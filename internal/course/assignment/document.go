package assignment

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/synclab-kit/synclab/internal/course/plaintext"
)

// document reads YAML strictly. It keeps the first mistake, with its line, so
// that a reader checks once at the end.
type document struct {
	name string
	root *yaml.Node
	err  error
}

// keys gives each valid key of a mapping the function that reads its value.
type keys map[string]func(*yaml.Node)

var yamlError = regexp.MustCompile(`^yaml: (?:line (\d+): )?`)

func parseDocument(name string, data []byte) *document {
	doc := &document{name: name, root: &yaml.Node{Kind: yaml.MappingNode, Line: 1}}
	// Text pasted from a web page is indented with no-break spaces.
	text := strings.ReplaceAll(plaintext.Decode(data), "\u00a0", " ")
	decoder := yaml.NewDecoder(strings.NewReader(text))
	for found := false; ; {
		var file yaml.Node
		switch err := decoder.Decode(&file); {
		case errors.Is(err, io.EOF):
			return doc
		case err != nil:
			doc.err = syntaxError(name, text, err)
			return doc
		case isNull(file.Content[0]):
		case found:
			doc.fail(&file, "a second YAML document begins here: remove the ---")
		default:
			doc.root, found = file.Content[0], true
		}
	}
}

func syntaxError(name, text string, err error) error {
	line, cause := 1, yamlError.ReplaceAllString(err.Error(), "")
	if match := yamlError.FindStringSubmatch(err.Error()); match != nil && match[1] != "" {
		line, _ = strconv.Atoi(match[1])
	}
	for i, l := range strings.Split(text, "\n") {
		if i+1 >= line && strings.HasPrefix(strings.TrimLeft(l, " "), "\t") && strings.TrimSpace(l) != "" {
			return fmt.Errorf("%s:%d: YAML is indented with spaces, not tabs", name, i+1)
		}
	}
	if strings.Contains(cause, "mapping values are not allowed") {
		cause += " (check the indentation, and quote text that has a colon)"
	}
	if strings.Contains(cause, "cannot start any token") {
		cause += " (remove any ``` line, and quote text that begins with @, % or `)"
	}
	return fmt.Errorf("%s:%d: %s", name, line, cause)
}

func (d *document) fail(n *yaml.Node, format string, args ...any) {
	if d.err == nil {
		d.err = fmt.Errorf("%s:%d: %s", d.name, n.Line, fmt.Sprintf(format, args...))
	}
}

func isNull(n *yaml.Node) bool { return n.ShortTag() == "!!null" }

func resolve(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

func (d *document) fields(n *yaml.Node, valid keys, required ...string) {
	names := slices.Sorted(maps.Keys(valid))
	if n.Kind != yaml.MappingNode && !isNull(n) {
		d.fail(n, `expected "key: value", with a space after the colon; the keys are %s`, strings.Join(names, ", "))
		return
	}
	seen := map[string]int{}
	for pair := range slices.Chunk(n.Content, 2) {
		key := d.oneOf(pair[0], "key", names)
		if line, ok := seen[key]; ok {
			d.fail(pair[0], "%q is already set on line %d", key, line)
		}
		seen[key] = pair[0].Line
		if d.err == nil {
			valid[key](resolve(pair[1]))
		}
	}
	for _, key := range required {
		if _, ok := seen[key]; !ok {
			d.fail(n, "%q is missing", key)
		}
	}
}

// items takes a single value for a list of one.
func (d *document) items(n *yaml.Node) []*yaml.Node {
	switch {
	case isNull(n):
		return nil
	case n.Kind == yaml.ScalarNode && !strings.Contains(n.Value, ","):
		return []*yaml.Node{n}
	case n.Kind != yaml.SequenceNode:
		d.fail(n, "expected a list, such as [a, b]")
		return nil
	}
	items := make([]*yaml.Node, len(n.Content))
	for i, item := range n.Content {
		items[i] = resolve(item)
	}
	return items
}

func (d *document) text(n *yaml.Node) string {
	if n.Kind != yaml.ScalarNode {
		d.fail(n, "expected text; quote it if it has a colon or a bracket")
	} else if isNull(n) {
		d.fail(n, "the value is missing")
	}
	return strings.TrimSpace(n.Value)
}

func (d *document) matching(n *yaml.Node, pattern *regexp.Regexp, expected string) string {
	text := d.text(n)
	if !pattern.MatchString(text) {
		d.fail(n, "expected %s, found %q", expected, text)
	}
	return text
}

func (d *document) oneOf(n *yaml.Node, what string, valid []string) string {
	text := d.text(n)
	if !slices.Contains(valid, text) {
		d.fail(n, "%s", unknown(what, text, valid))
	}
	return text
}

// integer is decimal, where YAML would take 010 for 8 and cut 12.5 to 12.
func (d *document) integer(n *yaml.Node) int64 {
	value, err := strconv.ParseInt(d.text(n), 10, 64)
	if err != nil {
		d.fail(n, "expected a whole number, found %q", n.Value)
	}
	return value
}

func (d *document) points(n *yaml.Node) int {
	value := d.integer(n)
	if value < 0 || value > Total {
		d.fail(n, "points go from 0 to %d, found %d", Total, value)
	}
	return int(value)
}

func (d *document) boolean(n *yaml.Node) bool {
	var value bool
	if err := n.Decode(&value); err != nil {
		d.fail(n, "expected true or false, found %q", n.Value)
	}
	return value
}
