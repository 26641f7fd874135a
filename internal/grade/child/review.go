package child

import (
	"context"
	"errors"
	"time"

	"github.com/synclab-kit/synclab/internal/grade/wire"
)

// Review asks for the mistakes in the suite's models. If the process dies there are none: grading says why.
func (p Program) Review(ctx context.Context, patience time.Duration) ([]string, error) {
	l, err := p.run(ctx, wire.Request{Review: true}, patience)
	if err != nil {
		return nil, err
	}
	if l.timedOut {
		return nil, errors.New("playing the model alone took too long: does one of its functions loop for ever?")
	}
	return l.mistakes, nil
}
