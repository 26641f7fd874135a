package child

const (
	keptOutput = 256 << 10
	maxOutput  = 64 << 20
)

// tail keeps the end of a child's standard error, where the runtime explains a
// crash, and calls overflow once the child has written too much.
type tail struct {
	overflow func()
	kept     []byte
	total    int
}

func (t *tail) Write(p []byte) (int, error) {
	t.kept = append(t.kept, p...)
	if len(t.kept) > 2*keptOutput {
		t.kept = append(t.kept[:0], t.kept[len(t.kept)-keptOutput:]...)
	}
	if t.total += len(p); t.overflowed() {
		t.overflow()
	}
	return len(p), nil
}

func (t *tail) overflowed() bool { return t.total > maxOutput }

func (t *tail) String() string { return string(t.kept) }
