package fault

import (
	"go/types"
	"maps"
)

// RewriteTogether is Rewrite for packages that run as one program. Each must come
// after those that it imports, and have been checked against their very Types. They
// keep their names, except that main becomes "command".
//
// The SynclabProgram of the last has the Sites of all. A schedule starts with the
// Init of each, in order.
func RewriteTogether(packages []*Package) ([][]File, []Refusal) {
	var kin []*types.Package
	for _, p := range packages {
		kin = append(kin, p.Types)
	}
	var rewriters []*rewriter
	shared := map[*types.Var]bool{}
	for _, p := range packages {
		w := newRewriter(p, nil, kin...)
		maps.Copy(shared, w.sharedVars)
		rewriters = append(rewriters, w)
	}

	var files [][]File
	var refusals []Refusal
	var sites siteTable
	for _, w := range rewriters {
		name := w.Types.Name()
		if name == "main" {
			name = "command"
		}
		w.sharedVars, w.sites = shared, sites
		files, refusals = append(files, w.rewrite(name)), append(refusals, w.refusals...)
		sites = w.sites
	}
	if len(refusals) > 0 {
		return nil, tidy(refusals)
	}
	return files, nil
}
