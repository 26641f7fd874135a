// Package io stands in for the parts of Go's io that synchronize.
package io

import (
	"io"

	"github.com/synclab-kit/synclab/fault/hook"
	"github.com/synclab-kit/synclab/fault/standin/chans"
	"github.com/synclab-kit/synclab/fault/standin/internal/model"
	"github.com/synclab-kit/synclab/stress"
)

// Discard has no ReadFrom. The real one's hands pooled buffers from goroutine to goroutine unseen.
var Discard io.Writer = discard{}

type discard struct{}

func (discard) Write(p []byte) (int, error) { return len(p), nil }

type pipe struct {
	writer model.Mutex
	offers chan []byte
	taken  chan int
	closed chan struct{}
	// What each end was first closed with.
	readerErr, writerErr error
}

// PipeReader stands in for io.PipeReader.
type PipeReader struct{ p *pipe }

// PipeWriter stands in for io.PipeWriter.
type PipeWriter struct{ p *pipe }

// Pipe returns the two ends of a pipe with no buffer.
func Pipe() (*PipeReader, *PipeWriter) {
	p := &pipe{offers: make(chan []byte), taken: make(chan int), closed: make(chan struct{})}
	return &PipeReader{p}, &PipeWriter{p}
}

func (p *pipe) isClosed() bool { return chans.Select(true, chans.RecvCase(p.closed)) == 0 }

func (p *pipe) close(end *error, err, usual error) error {
	t := model.Step()
	if p.readerErr == nil && p.writerErr == nil {
		chans.Shut(t, p.closed)
	}
	if err == nil {
		err = usual
	}
	if *end == nil {
		*end = err
	}
	return nil
}

// failure is what one end of a closed pipe returns.
func failure(own, other error) error {
	if own != nil {
		return io.ErrClosedPipe
	}
	return other
}

// Read waits for a Write, or for either end to be closed.
func (r *PipeReader) Read(data []byte) (int, error) {
	p := r.p
	offer := chans.RecvCase(p.offers)
	if p.isClosed() || chans.Select(false, offer, chans.RecvCase(p.closed)) == 1 {
		return 0, failure(p.readerErr, p.writerErr)
	}
	n := hook.Copy(data, offer.Value, stress.Current().Site())
	chans.Send(p.taken, n)
	return n, nil
}

// Close makes writes fail with io.ErrClosedPipe.
func (r *PipeReader) Close() error { return r.CloseWithError(nil) }

// CloseWithError makes writes fail with err.
func (r *PipeReader) CloseWithError(err error) error {
	return r.p.close(&r.p.readerErr, err, io.ErrClosedPipe)
}

// Write waits until readers have taken all of data, or either end is closed.
func (w *PipeWriter) Write(data []byte) (n int, err error) {
	p := w.p
	if p.isClosed() {
		return 0, failure(p.writerErr, p.readerErr)
	}
	p.writer.Lock()
	defer p.writer.Unlock()
	for {
		if chans.Select(false, chans.SendCase(p.offers, data[n:]), chans.RecvCase(p.closed)) == 1 {
			return n, failure(p.writerErr, p.readerErr)
		}
		if n += chans.Recv(p.taken); n == len(data) {
			return n, nil
		}
	}
}

// Close makes reads return io.EOF.
func (w *PipeWriter) Close() error { return w.CloseWithError(nil) }

// CloseWithError makes reads return err.
func (w *PipeWriter) CloseWithError(err error) error { return w.p.close(&w.p.writerErr, err, io.EOF) }
