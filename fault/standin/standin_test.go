package standin

import (
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFor(t *testing.T) {
	for _, c := range []struct{ path, symbol, standin, refusal string }{
		{"sync", "Mutex", folder + "sync", ""},
		{"math/rand/v2", "N", folder + "randv2", ""},
		{"sync", "Locker", "", ""},
		{"time", "Duration", "", ""},
		{"strings", "Builder", "", ""},
		{"runtime", "SetFinalizer", "", "runtime.SetFinalizer " + ofGC},
		{"hash/maphash", "MakeSeed", "", "hash/maphash.MakeSeed " + ofChance},
		{"sync", "AddedInALaterGo", "", "sync.AddedInALaterGo " + unmodelled},
	} {
		standin, refusal := For(c.path, c.symbol)
		assert.Equal(t, c.standin, standin, c.symbol)
		assert.Equal(t, c.refusal, refusal, c.symbol)
	}
}

// loader imports the stand-ins, and the packages that they stand in for.
func loader(t *testing.T) func(path string) *types.Scope {
	args := []string{"list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}
	for path, p := range packages {
		if p.standin != "" {
			args = append(args, path, folder+p.standin)
		}
	}
	for path, p := range open {
		if p.standin != "" {
			args = append(args, path, folder+p.standin)
		}
	}
	out, err := exec.Command("go", args...).Output()
	require.NoError(t, err)
	exports := map[string]string{}
	for line := range strings.Lines(string(out)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		exports[path] = file
	}
	imports := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exports[path])
	})
	return func(path string) *types.Scope {
		p, err := imports.Import(path)
		require.NoError(t, err)
		return p.Scope()
	}
}

// shape spells a type without the names of packages and parameters.
func shape(typ types.Type) string {
	f, ok := typ.(*types.Signature)
	if !ok {
		return types.TypeString(typ, func(*types.Package) string { return "" })
	}
	var parts []string
	for _, list := range []*types.Tuple{f.Params(), f.Results()} {
		for v := range list.Variables() {
			parts = append(parts, shape(v.Type()))
		}
		parts = append(parts, ";")
	}
	if f.Variadic() {
		parts = append(parts, "...")
	}
	// randv2.N names its type parameter differently.
	return strings.ReplaceAll(strings.Join(parts, " "), "Int ", "T ")
}

// surface is all that code outside its package can see of a symbol.
func surface(obj types.Object) map[string]string {
	if _, isType := obj.(*types.TypeName); !isType {
		return map[string]string{"": shape(types.Default(obj.Type()))}
	}
	members := map[string]string{}
	for m := range types.NewMethodSet(types.NewPointer(obj.Type())).Methods() {
		if m.Obj().Exported() {
			members[m.Obj().Name()] = shape(m.Type())
		}
	}
	for field := range obj.Type().Underlying().(*types.Struct).Fields() {
		if field.Exported() {
			members[field.Name()] = shape(field.Type())
		}
	}
	return members
}

func TestEveryStandInLooksLikeTheRealSymbol(t *testing.T) {
	t.Parallel()
	load := loader(t)
	for path, p := range packages {
		if p.standin == "" {
			continue
		}
		original, standin := load(path), load(folder+p.standin)
		for _, name := range p.swapped {
			want, got := original.Lookup(name), standin.Lookup(name)
			require.NotNil(t, want, "%s.%s", path, name)
			require.NotNil(t, got, "%s.%s", p.standin, name)
			assert.Equal(t, surface(want), surface(got), "%s.%s", path, name)
			assert.True(t, types.Comparable(got.Type()) || !types.Comparable(want.Type()), "%s.%s is comparable", path, name)
		}
		for _, name := range p.kept {
			assert.NotNil(t, original.Lookup(name), "%s.%s", path, name)
		}
		for _, name := range original.Names() {
			if _, refusal := For(path, name); token.IsExported(name) {
				assert.NotContains(t, refusal, unmodelled)
			}
		}
	}
}

func TestForOpen(t *testing.T) {
	for _, c := range []struct {
		path, symbol, standin string
		refused               bool
	}{
		{"sync", "Mutex", folder + "sync", false},
		{"testing", "T", folder + "testing", false},
		{"runtime", "Caller", "", false},
		{"runtime", "ReadMemStats", "", true},
		{"runtime", "Frames.Next", "", false},
		{"net", "ParseIP", "", false},
		{"net", "Dialer.DialContext", "", true},
		{"net", "Listener.Addr", "", false},
		{"syscall", "Getpid", "", false},
		{"syscall", "Kill", "", true},
	} {
		standin, refusal := ForOpen(c.path, c.symbol)
		assert.Equal(t, c.standin, standin, c.symbol)
		assert.Equal(t, c.refused, refusal != "", c.symbol)
	}
}

// A missing method would turn each test that calls it unsupported.
func TestEveryOpenStandInHasTheRealSymbolsMembers(t *testing.T) {
	t.Parallel()
	load := loader(t)
	for path, p := range open {
		for _, name := range p.swapped {
			want, got := load(path).Lookup(name), load(folder+p.standin).Lookup(name)
			require.NotNil(t, want, "%s.%s", path, name)
			require.NotNil(t, got, "%s.%s", p.standin, name)
			if _, isStruct := want.Type().Underlying().(*types.Struct); isStruct {
				assert.Subset(t, surface(got), surface(want), "%s.%s", path, name)
			}
		}
	}
}
