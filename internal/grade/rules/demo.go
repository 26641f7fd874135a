package rules

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// implicitMethods may be called by the specs or the standard library, where no
// selector in the submission shows it.
var implicitMethods = strings.Fields(`Close Lock Unlock String GoString Format Error Unwrap Is As
	Len Less Swap Push Pop Read Write Int63 Uint64 Seed Deadline Done Err Value LogValue MarshalJSON MarshalText`)

// usage is who uses whom among the declarations of a package.
type usage struct {
	uses map[*declaration]mentions
	// The declarations by package-level name, by receiver and by method name.
	named, methodsOf, methodsCalled map[string][]*declaration
}

func (p *Package) usage(decls []*declaration) usage {
	u := usage{map[*declaration]mentions{}, map[string][]*declaration{}, map[string][]*declaration{}, map[string][]*declaration{}}
	fields := p.fieldNames()
	for _, d := range decls {
		u.uses[d] = d.mentions(fields)
		for _, name := range d.names {
			u.named[name] = append(u.named[name], d)
		}
		if d.method != "" {
			u.methodsOf[d.receiver] = append(u.methodsOf[d.receiver], d)
			u.methodsCalled[d.method] = append(u.methodsCalled[d.method], d)
		}
	}
	return u
}

// reach returns what the roots lead to, and the members mentioned on the way.
// A type brings its methods, but an optional one only once it is mentioned.
func (u usage) reach(roots []*declaration, optional map[string]bool) (map[*declaration]bool, map[string]bool) {
	reached, names, members := map[*declaration]bool{}, map[string]bool{}, map[string]bool{}
	work := slices.Clone(roots)
	offer := func(methods []*declaration) {
		for _, m := range methods {
			if names[m.receiver] && (members[m.method] || !optional[m.method]) {
				work = append(work, m)
			}
		}
	}
	for ; len(work) > 0; work = work[1:] {
		d := work[0]
		if reached[d] {
			continue
		}
		reached[d] = true
		for name := range u.uses[d].free {
			if !names[name] {
				names[name] = true
				work = append(work, u.named[name]...)
				offer(u.methodsOf[name])
			}
		}
		for member := range u.uses[d].members {
			if !members[member] {
				members[member] = true
				offer(u.methodsCalled[member])
			}
		}
	}
	return reached, members
}

// demoEdits blanks func main, and the declarations and imports that only it uses.
func (p *Package) demoEdits(required []string) []edit {
	decls := p.declarations()
	u := p.usage(decls)
	mains := slices.DeleteFunc(slices.Clone(u.named["main"]), func(d *declaration) bool {
		_, isFunc := d.node.(*ast.FuncDecl)
		return !isFunc
	})
	if len(mains) == 0 {
		return nil
	}
	demo, optional := u.reach(mains, nil)
	for _, name := range slices.Concat(required, implicitMethods) {
		delete(optional, name)
	}
	roots := slices.Clone(u.named["New"])
	for _, d := range decls {
		if !demo[d] || len(u.named["New"]) == 0 && !slices.Contains(mains, d) && isConstructor(d) {
			roots = append(roots, d)
		}
	}
	kept, _ := u.reach(roots, optional)

	var edits []edit
	for _, f := range p.Files {
		stays, goes := map[string]bool{}, map[string]bool{}
		for _, d := range decls {
			switch {
			case d.file != f:
			case kept[d]:
				maps.Copy(stays, u.uses[d].free)
			default:
				maps.Copy(goes, u.uses[d].free)
				edits = append(edits, removal(d.doc, d.node))
			}
		}
		edits = append(edits, u.importEdits(f, stays, goes)...)
	}
	return edits
}

// isConstructor spots a misnamed New, which has to stay for the report to name it.
func isConstructor(d *declaration) bool {
	return len(d.names) == 1 && strings.HasPrefix(strings.ToLower(d.names[0]), "new")
}

// importEdits blanks the imports that the demo uses and the rest of f does not.
func (u usage) importEdits(f *ast.File, stays, goes map[string]bool) []edit {
	imported := map[string]bool{}
	for _, spec := range f.Imports {
		imported[importName(spec)] = true
	}
	// A name that nothing else explains comes from a dot import, or from a
	// package whose name is not that of its folder.
	unexplained := func(names map[string]bool) bool {
		for name := range names {
			if !imported[name] && u.named[name] == nil && types.Universe.Lookup(name) == nil {
				return true
			}
		}
		return false
	}
	onlyDemoHasUnknowns := unexplained(goes) && !unexplained(stays)
	var edits []edit
	for _, decl := range f.Decls {
		group, ok := decl.(*ast.GenDecl)
		if !ok || group.Tok != token.IMPORT {
			continue
		}
		for _, spec := range group.Specs {
			name := importName(spec.(*ast.ImportSpec))
			onlyDemo := len(goes) > 0 && len(stays) == 0
			if stays[name] || !goes[name] && !onlyDemo && (name == "_" || !onlyDemoHasUnknowns) {
				continue
			}
			if group.Lparen.IsValid() {
				edits = append(edits, removal(nil, spec))
			} else {
				edits = append(edits, removal(group.Doc, group))
			}
		}
	}
	return edits
}

var lastElement = regexp.MustCompile(`([^/]*?)([/.]v\d+)?$`)

func importName(spec *ast.ImportSpec) string {
	if spec.Name != nil {
		return spec.Name.Name
	}
	return lastElement.FindStringSubmatch(importPath(spec))[1]
}

func removal(doc *ast.CommentGroup, node ast.Node) edit {
	if doc != nil {
		return edit{from: doc.Pos(), to: node.End()}
	}
	return edit{from: node.Pos(), to: node.End()}
}
