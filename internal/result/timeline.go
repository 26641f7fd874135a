package result

// Timeline is a trace as data.
type Timeline struct {
	Threads []string `json:"threads"`
	Rows    []Row    `json:"rows"`
	// State lists what the rows' changes refer to, in the order to show it.
	State []Part `json:"state,omitempty"`
}

// Row is one row of a timeline.
type Row struct {
	// Thread indexes Timeline.Threads; -1 marks a row that belongs to none.
	Thread int `json:"thread"`
	// Kind is "call" (a call begins or returns), "step" (an operation in the
	// student's code), "print" (the student's output) or "note".
	Kind string `json:"kind"`
	Text string `json:"text"`
	File string `json:"file,omitempty"`
	Line int    `json:"line,omitempty"`
	// Changes turn the state after the row before into the state after this one.
	Changes []Change `json:"changes,omitempty"`
}

// Part is one part of the state, under the student's name for it.
type Part struct {
	Name string `json:"name"`
	// Kind is "variable" (with values such as "[4 2]"), "lock" ("free", "held by A") or
	// "queue" (the waiters: "nobody", "A and B").
	Kind string `json:"kind"`
}

// Change gives a part of the state a new value.
type Change struct {
	// Part indexes Timeline.State.
	Part int `json:"part"`
	// Value is empty if the part does not exist, as none does before its first change.
	Value string `json:"value"`
}

// StateAfter returns the value of each part of the state once a row has run.
func (t *Timeline) StateAfter(row int) []string {
	values := make([]string, len(t.State))
	for _, r := range t.Rows[:row+1] {
		for _, c := range r.Changes {
			if c.Part >= 0 && c.Part < len(values) {
				values[c.Part] = c.Value
			}
		}
	}
	return values
}
