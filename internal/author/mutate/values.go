package mutate

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strconv"
)

// negate negates a test, and each part of it. test may be nil.
func (s *source) negate(test ast.Expr) {
	if !s.hasType(test, types.IsBoolean) {
		return
	}
	s.add(Negate, "negate "+s.quote(test), replace(test, s.negated(test)))
	if e, ok := ast.Unparen(test).(*ast.BinaryExpr); ok && (e.Op == token.LAND || e.Op == token.LOR) {
		s.negate(e.X)
		s.negate(e.Y)
	}
}

var opposite = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL,
	token.LSS: token.GEQ, token.GEQ: token.LSS,
	token.GTR: token.LEQ, token.LEQ: token.GTR,
}

func (s *source) negated(test ast.Expr) string {
	switch e := test.(type) {
	case *ast.UnaryExpr:
		if e.Op == token.NOT {
			return s.of(e.X)
		}
	case *ast.BinaryExpr:
		if op, ok := opposite[e.Op]; ok {
			return s.of(e.X) + " " + op.String() + " " + s.of(e.Y)
		}
		return "!(" + s.of(e) + ")"
	}
	return "!" + s.of(test)
}

// shiftBound moves a comparison of integers by one, each way. A literal on either
// side is moved by shiftLiteral.
func (s *source) shiftBound(e *ast.BinaryExpr) {
	_, literalX := e.X.(*ast.BasicLit)
	_, literalY := e.Y.(*ast.BasicLit)
	if _, compares := opposite[e.Op]; compares && !literalX && !literalY && s.hasType(e.Y, types.IsInteger) {
		s.shift(e.Y)
	}
}

func (s *source) shift(e ast.Expr) {
	for _, delta := range []string{" + 1", " - 1"} {
		text := s.of(e) + delta
		if outer, ok := s.stack[len(s.stack)-1].(*ast.BinaryExpr); ok && outer.Op.Precedence() >= token.ADD.Precedence() {
			text = "(" + text + ")"
		}
		s.substitute(OffByOne, e, text)
	}
}

func (s *source) shiftLiteral(literal *ast.BasicLit) {
	if literal.Kind != token.INT {
		return
	}
	if n, exact := constant.Int64Val(constant.MakeFromLiteral(literal.Value, token.INT, 0)); exact {
		s.substitute(OffByOne, literal, strconv.FormatUint(uint64(n)+1, 10))
		s.substitute(OffByOne, literal, strconv.FormatInt(n-1, 10))
	}
}

// shiftParameter moves a size that New is given, wherever New uses it.
func (s *source) shiftParameter(id *ast.Ident) {
	if v, ok := s.info.Uses[id].(*types.Var); ok && s.owner == "New" && v.Kind() == types.ParamVar && s.hasType(id, types.IsInteger) {
		s.shift(id)
	}
}
