// Package philosophers is the dining philosophers. README.md says what it must do.
package philosophers

// Table decides who may eat.
type Table struct {
	// Your fields go here.
}

// New returns a table for n philosophers, all thinking.
func New(n int) *Table {
	return &Table{}
}

// Pickup returns once i may eat.
func (t *Table) Pickup(i int) {
	panic("Pickup is not written yet")
}

// Putdown ends i's meal.
func (t *Table) Putdown(i int) {
	panic("Putdown is not written yet")
}
