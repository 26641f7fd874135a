package assignment

import "slices"

// Topic is a group of built-in assignments.
type Topic struct {
	Name string
	IDs  []string
}

// Topics lists the built-in assignments in an order fit to teach in: how to use each building
// block, and then how it is made.
func Topics() []Topic {
	return []Topic{
		{"Semaphores", []string{"join", "sembuffer", "rendezvous"}},
		{"Monitors", []string{"semaphore", "queue", "buffer", "hoarebuffer", "barrier"}},
		{"Classic problems", []string{"philosophers", "station", "h2o"}},
		{"Sharing and fairness", []string{"rwreaders", "rwwriters", "rwfair", "bridge"}},
		{"Channels, time-outs and cancellation", []string{"once", "waitgroup", "timedsem", "weighted"}},
		{"Atomics", []string{"atomics", "spinlock", "stack"}},
		{"Building locks", []string{"interruptlock", "guardlock", "futexlock", "futexsem", "prioritylock"}},
		{"Building monitors", []string{"condvar", "hoare"}},
	}
}

// reserved can never grow: any other name may be that of an instructor's own assignment.
var reserved = []string{
	"atomics", "buffer", "condvar", "futexlock", "futexsem", "guardlock", "hoare", "hoarebuffer", "interruptlock", "join", "philosophers",
	"prioritylock", "queue", "rendezvous", "rwfair", "rwreaders", "rwwriters", "semaphore", "sembuffer", "spinlock", "stack",
}

// Reserved reports whether a bare name means the built-in assignment even beside a folder of that name.
func Reserved(id string) bool { return slices.Contains(reserved, id) }
