package judge

import "github.com/synclab-kit/synclab/stress"

// Settings says how a suite is run. With the zero Settings it runs natively.
type Settings struct {
	// Program is nil when the code is not rewritten, and runs natively.
	Program *stress.Program
	Seed    int64
	// Crashed are the promises whose scenes ended an earlier process.
	Crashed []string
	// FailFast, if set, are the promises of which the first to break ends the search.
	FailFast []string
	// Failed is a token of similar code. A fail-fast run begins with its scene.
	Failed string
	// Prove adds the long searches for a proof, and ProofsAlone leaves out every other but the basics.
	Prove, ProofsAlone bool
	// Proving, if set, is told now and then how a long one is going.
	Proving func(b Bounds, percent int)
	// Unfold has traces show every step.
	Unfold bool
	// Exploring, if set, is told before each search what to charge for a crash.
	Exploring func(promise, token string)
	// Adjust, if set, may change the search of each scene but the basics.
	Adjust func(*stress.Scenario)
	Native NativeSettings
}

// collected is where Declared puts judges, while Collect runs.
var collected *[]*Judge

// Collect returns the judges of the suites that declare declares, for the caller to give them
// their settings. A suite is a function of a factory alone, so it can hand them over no other way.
func Collect(declare func()) (judges []*Judge) {
	collected = &judges
	defer func() { collected = nil }()
	declare()
	return judges
}

// Declared notes the judge of a suite.
func Declared(j *Judge) {
	if collected != nil {
		*collected = append(*collected, j)
	}
}
