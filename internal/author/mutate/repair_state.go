package mutate

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/internal/result"
)

var nearOperators = map[token.Token][]token.Token{
	token.LSS: {token.LEQ}, token.LEQ: {token.LSS}, token.GTR: {token.GEQ}, token.GEQ: {token.GTR},
	token.EQL: {token.GEQ, token.LEQ}, token.NEQ: {token.GTR, token.LSS},
	token.LAND: {token.LOR}, token.LOR: {token.LAND},
}

func (s *source) otherOperator(e *ast.BinaryExpr) {
	for _, op := range nearOperators[e.Op] {
		s.mend(result.WrongTest, edit{e.OpPos, e.OpPos + token.Pos(len(e.Op.String())), op.String()})
	}
	if _, literal := e.Y.(*ast.BasicLit); literal && (e.Op == token.ADD || e.Op == token.SUB) {
		s.mend(result.WrongValue, replace(e, s.of(e.X)))
	}
}

func (s *source) otherTruth(id *ast.Ident) {
	if other := map[string]string{"true": "false", "false": "true"}[id.Name]; other != "" {
		s.mend(result.WrongValue, replace(id, other))
	}
}

// otherCounter is otherField for numbers and flags.
func (s *source) otherCounter(e *ast.SelectorExpr) {
	if self, _ := s.self(s.function()); s.of(e.X) != self || !s.hasType(e, types.IsInteger|types.IsBoolean) {
		return
	}
	for _, field := range s.fields(s.function(), func(t types.Type) bool { return types.Identical(t, s.info.TypeOf(e)) }) {
		s.mend(result.WrongValue, replace(e, field))
	}
}

// A literal from leastLimit on is taken for a limit, and raised above any count that is tried.
const (
	leastLimit  = 3
	raisedLimit = "(1 << 17)"
)

func (s *source) raiseLimit(literal *ast.BasicLit) {
	if literal.Kind != token.INT {
		return
	}
	if n, exact := constant.Int64Val(constant.MakeFromLiteral(literal.Value, token.INT, 0)); exact && n >= leastLimit {
		s.mend(result.FixedLimit, replace(literal, raisedLimit))
	}
}

func (s *source) dropClamp(call *ast.CallExpr) {
	if name := s.of(call.Fun); name == "min" || name == "max" {
		for _, arg := range call.Args {
			s.mend(result.FixedLimit, replace(call, s.of(arg)))
		}
	}
}

func (s *source) pointerReceivers() {
	var edits []edit
	for _, decl := range s.file.Decls {
		f, _ := decl.(*ast.FuncDecl)
		if _, t := s.self(f); t != nil {
			_, pointer := f.Recv.List[0].Type.(*ast.StarExpr)
			if _, isStruct := t.Underlying().(*types.Struct); isStruct && !pointer {
				at := f.Recv.List[0].Type.Pos()
				edits = append(edits, edit{at, at, "*"})
			}
		}
	}
	s.mend(result.CopiedReceiver, edits...)
}

func (s *source) widenIntegers() {
	for _, wide := range []string{"int", "uint64"} {
		var edits []edit
		for n := range ast.Preorder(s.file) {
			if id, ok := n.(*ast.Ident); ok && slices.Contains([]string{"byte", "uint8", "int8", "uint16", "int16"}, id.Name) {
				edits = append(edits, replace(id, wide))
			}
		}
		s.mend(result.NarrowInteger, edits...)
	}
}

// ownState turns the package's variables into fields of the value that New makes.
func (s *source) ownState() {
	maker, made, fields := s.instance()
	if made == nil {
		return
	}
	var edits []edit
	var moved []types.Object
	var declared, starts []string
	for _, decl := range s.file.Decls {
		d, ok := decl.(*ast.GenDecl)
		if !ok || d.Tok != token.VAR {
			continue
		}
		before := len(moved)
		for _, spec := range d.Specs {
			v := spec.(*ast.ValueSpec)
			for i, id := range v.Names {
				if object := s.info.Defs[id]; object != nil && id.Name != "_" {
					moved, declared = append(moved, object), append(declared, id.Name+" "+s.typeName(object.Type()))
					if i < len(v.Values) {
						starts = append(starts, id.Name+" = "+s.of(v.Values[i]))
					}
				}
			}
		}
		if len(moved) > before {
			edits = append(edits, replace(d, ""))
		}
	}
	if len(moved) == 0 {
		return
	}
	// New makes the instance first, so that its own statements can use the fields.
	self, first := s.fresh("made"), maker.Body.List[0]
	start := self + " := new(" + s.of(made.X.(*ast.CompositeLit).Type) + ")"
	for _, assignment := range starts {
		start += "\n" + s.indent(first) + self + "." + assignment
	}
	edits = append(edits, s.above(first, start), edit{fields.Closing, fields.Closing, "\n" + strings.Join(declared, "\n") + "\n"})
	qualify := func(n ast.Node, owner string) (edits []edit) {
		for inner := range ast.Preorder(n) {
			if id, ok := inner.(*ast.Ident); ok && slices.Contains(moved, s.info.Uses[id]) {
				edits = append(edits, edit{id.Pos(), id.Pos(), owner + "."})
			}
		}
		return edits
	}
	for _, decl := range s.file.Decls {
		f, _ := decl.(*ast.FuncDecl)
		if owner, _ := s.self(f); owner != "" {
			edits = append(edits, qualify(f, owner)...)
		}
	}
	edits = append(edits, qualify(maker, self)...)
	// The literal's elements become assignments, just before its statement.
	var holder ast.Stmt
	for _, st := range maker.Body.List {
		if st.Pos() <= made.Pos() && made.End() <= st.End() {
			holder = st
		}
	}
	edits = slices.DeleteFunc(edits, func(e edit) bool { return made.Pos() <= e.from && e.to <= made.End() })
	for _, element := range made.X.(*ast.CompositeLit).Elts {
		pair, ok := element.(*ast.KeyValueExpr)
		if !ok {
			return
		}
		edits = append(edits, s.above(holder, self+"."+s.of(pair.Key)+" = "+s.rewrite(pair.Value, qualify(pair.Value, self))))
	}
	s.mend(result.SharedState, append(edits, replace(made, self))...)
}

// rewrite spells n with edits that lie inside it.
func (s *source) rewrite(n ast.Node, edits []edit) string {
	changed := s.apply(edits)
	return changed[s.offset(n.Pos()) : len(changed)-(len(s.text)-s.offset(n.End()))]
}

// instance finds New, the &T{...} in it, and the fields of T.
func (s *source) instance() (maker *ast.FuncDecl, made *ast.UnaryExpr, fields *ast.FieldList) {
	structs := map[string]*ast.FieldList{}
	for n := range ast.Preorder(s.file) {
		switch n := n.(type) {
		case *ast.FuncDecl:
			if declName(n) == "New" && n.Body != nil && n.Type.Results.NumFields() == 1 {
				maker = n
			}
		case *ast.TypeSpec:
			if st, ok := n.Type.(*ast.StructType); ok {
				structs["*"+n.Name.Name] = st.Fields
			}
		}
	}
	if maker == nil {
		return nil, nil, nil
	}
	returned := s.of(maker.Type.Results.List[0].Type)
	for n := range ast.Preorder(maker.Body) {
		if e, ok := n.(*ast.UnaryExpr); ok && structs[returned] != nil {
			if literal, ok := e.X.(*ast.CompositeLit); ok && "*"+s.of(literal.Type) == returned {
				return maker, e, structs[returned]
			}
		}
	}
	return nil, nil, nil
}
