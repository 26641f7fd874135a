package fault

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"math/bits"
	"slices"
	"strconv"
)

// wrapsAt is the first number that each narrow type cannot hold.
var wrapsAt = map[types.BasicKind]int64{types.Int8: 1 << 7, types.Uint8: 1 << 8, types.Int16: 1 << 15, types.Uint16: 1 << 16}

// constants returns the Constants of [stress.Program], as source text.
func (w *rewriter) constants() []string {
	found := map[int64]bool{}
	for e, tv := range w.Info.Types {
		if v, ok := integer(tv); ok {
			found[v] = true
		}
		switch t := tv.Type.Underlying().(type) {
		case *types.Array:
			found[t.Len()] = true
		case *types.Basic:
			if limit, narrow := wrapsAt[t.Kind()]; narrow {
				found[limit] = true
			}
		}
		// A shift by n packs a field of n bits.
		if shift, ok := e.(*ast.BinaryExpr); ok && (shift.Op == token.SHL || shift.Op == token.SHR) {
			if n, ok := integer(w.Info.Types[shift.Y]); ok && n >= 0 && n < 63 {
				found[1<<n] = true
			}
		}
	}
	// A field that begins at some bit of a word ends with the word.
	for _, v := range slices.Collect(maps.Keys(found)) {
		if bit := bits.TrailingZeros64(uint64(v)); v == 1<<bit && bit%32 >= 16 && bit%32 < 30 {
			found[1<<(32-bit%32)] = true
		}
	}
	var texts []string
	for _, v := range slices.Sorted(maps.Keys(found)) {
		texts = append(texts, strconv.FormatInt(v, 10))
	}
	return texts
}

// integer returns the value of an integer constant that is no length of time.
func integer(tv types.TypeAndValue) (int64, bool) {
	if tv.Value == nil || tv.Value.Kind() != constant.Int || tv.Type.String() == "time.Duration" {
		return 0, false
	}
	return constant.Int64Val(tv.Value)
}
