package hook

import (
	"fmt"
	"reflect"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// Print returns the builtin print, for one site.
func Print(site int) func(operands ...any) {
	return func(operands ...any) { show(operands, "", "", site) }
}

// Println returns the builtin println, for one site.
func Println(site int) func(operands ...any) {
	return func(operands ...any) { show(operands, " ", "\n", site) }
}

func show(operands []any, separator, end string, site int) {
	t := stress.Current()
	t.SetSite(site)
	if !t.Tracing() {
		return
	}
	texts := make([]string, len(operands))
	for i, operand := range operands {
		texts[i] = plain(reflect.ValueOf(operand))
	}
	t.Print(strings.Join(texts, separator) + end)
}

// plain formats v as the builtins do: without its methods. It leaves out addresses,
// which differ from run to run.
func plain(v reflect.Value) string {
	switch {
	case !v.IsValid():
		return "nil"
	case v.CanInt():
		return fmt.Sprint(v.Int())
	case v.CanUint():
		return fmt.Sprint(v.Uint())
	case v.CanFloat():
		return fmt.Sprint(v.Float())
	case v.CanComplex():
		return fmt.Sprint(v.Complex())
	case v.Kind() == reflect.Bool:
		return fmt.Sprint(v.Bool())
	case v.Kind() == reflect.String:
		return v.String()
	}
	return "(address)"
}
