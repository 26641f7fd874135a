// Package h2o is a maker of water molecules. README.md says what it must do.
package h2o

// Water groups atoms into molecules.
type Water struct {
	// Your fields go here.
}

// New returns a place where atoms meet.
func New() *Water {
	return &Water{}
}

// Hydrogen runs bond as one of the two hydrogens of a molecule.
func (w *Water) Hydrogen(bond func()) {
	panic("Hydrogen is not written yet")
}

// Oxygen runs bond as the oxygen of a molecule.
func (w *Water) Oxygen(bond func()) {
	panic("Oxygen is not written yet")
}
