package counter

type Counter struct{}

func New(start int) *Counter { return &Counter{} }

func (c *Counter) Next() int { return 0 }
