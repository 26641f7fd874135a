// Package station is a train station. README.md says what it must do.
package station

// Station is where passengers wait for trains.
type Station struct {
	// Your fields go here.
}

// New returns an empty station.
func New() *Station {
	return &Station{}
}

// Load offers seats, and returns when the train may leave.
func (s *Station) Load(seats int) {
	panic("Load is not written yet")
}

// Wait returns once the passenger has taken a seat.
func (s *Station) Wait() {
	panic("Wait is not written yet")
}

// Boarded says that a passenger is in their seat.
func (s *Station) Boarded() {
	panic("Boarded is not written yet")
}
