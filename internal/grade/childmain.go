package grade

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

const limitsPath = toolchain.Module + "/internal/grade/sandbox/limits"

// call is a suite function. Its only parameter is a factory with one result.
type call struct {
	path, function string
	suite          *types.Signature
}

// mainSource writes the child's main package, which hands each subject's New to
// the suite functions.
func mainSource(entry string, calls []call, subjects []toolchain.Archive, rewritten bool) string {
	var imports []string
	name := func(path string) string {
		if !slices.Contains(imports, path) {
			imports = append(imports, path)
		}
		return fmt.Sprintf("p%d", slices.Index(imports, path))
	}
	typeName := func(t types.Type) string {
		return types.TypeString(t, func(p *types.Package) string { return name(p.Path()) })
	}

	var body strings.Builder
	harness, main, limits := name(harnessPath), name(entry), name(limitsPath)
	for _, subject := range subjects {
		program := "nil"
		if rewritten {
			program = "&" + name(subject.Path) + ".SynclabProgram"
		}
		fmt.Fprintf(&body, "\t\t%s.Subject{Program: %s, Declare: func() {\n", harness, program)
		for _, c := range calls {
			factory := c.suite.Params().At(0).Type().Underlying().(*types.Signature)
			var params, args []string
			for i := range factory.Params().Len() {
				arg, kind := fmt.Sprintf("a%d", i), typeName(factory.Params().At(i).Type())
				if factory.Variadic() && i == factory.Params().Len()-1 {
					params, args = append(params, arg+" ..."+kind[len("[]"):]), append(args, arg+"...")
				} else {
					params, args = append(params, arg+" "+kind), append(args, arg)
				}
			}
			fmt.Fprintf(&body, "\t\t\t%s.%s(func(%s) %s { return %s.SynclabNew(%s) })\n",
				name(c.path), c.function, strings.Join(params, ", "), typeName(factory.Results().At(0).Type()),
				name(subject.Path), strings.Join(args, ", "))
		}
		body.WriteString("\t\t}},\n")
	}

	var out strings.Builder
	out.WriteString("package main\n\n")
	for _, path := range imports {
		fmt.Fprintf(&out, "import %s %q\n", name(path), path)
	}
	fmt.Fprintf(&out, "\nfunc main() {\n\t%s.Watch()\n\t%s.Main(\n%s\t)\n}\n", limits, main, body.String())
	return out.String()
}
