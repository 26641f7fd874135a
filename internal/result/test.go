package result

// Explored is one run over a module's own tests.
type Explored struct {
	Version int    `json:"version"`
	Tests   []Test `json:"tests"`
}

// The results of a test, besides Pass and Fail.
const (
	Inconclusive Verdict = "inconclusive" // a schedule used up its steps
	Unsupported  Verdict = "unsupported"  // it reached what the scheduler cannot control
)

// Test is the outcome of searching the schedules of one top-level test.
type Test struct {
	Package   string   `json:"package"`
	Name      string   `json:"name"`
	Result    Verdict  `json:"result"`
	Schedules int      `json:"schedules"`
	Failure   *Failure `json:"failure,omitempty"`
	// Tried says how far a pass has covered the schedules in order.
	Tried string `json:"tried,omitempty"`
	// Note says why there is no verdict, or remarks on a pass.
	Note string `json:"note,omitempty"`
}
