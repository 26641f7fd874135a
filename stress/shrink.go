package stress

import "slices"

// The budget for shrinking one failure.
const (
	shrinkRuns = 300
	shrinkWork = 600_000
)

// shrink drops deviations, in ever smaller runs of them, while the same promise
// still breaks in the same way and the trace gets no longer.
func (r *run) shrink(f Failure) Failure {
	runs, work := 0, 0
	for size := len(f.Schedule); size > 0; size /= 2 {
		for start := 0; start < len(f.Schedule); {
			if runs++; runs > shrinkRuns || work > shrinkWork {
				return f
			}
			fewer := slices.Delete(slices.Clone(f.Schedule), start, min(start+size, len(f.Schedule)))
			r.execute(newReplay(fewer), nil)
			work += r.work
			i := slices.IndexFunc(r.findings, func(g found) bool {
				return g.Promise == f.Promise && g.Kind == f.Kind && g.length <= f.length && (f.Faulted || !g.faulted)
			})
			if i < 0 {
				start += size
				continue
			}
			shorter := r.failure(r.findings[i])
			shorter.FoundAt, shorter.FoundBy = f.FoundAt, f.FoundBy
			f = shorter
		}
	}
	return f
}
