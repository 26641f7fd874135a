// want: panic

// New returns nothing.
package buffer

type Buffer interface {
	Put(int)
	Get() int
}

func New(int) Buffer { return nil }
