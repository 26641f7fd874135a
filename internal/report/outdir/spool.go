package outdir

import (
	"encoding/json"
	"fmt"
	"os"
	"sync"

	"github.com/synclab-kit/synclab/internal/report/folder"
	"github.com/synclab-kit/synclab/internal/result"
)

// spool keeps finished submissions on disk until all can be written in order.
type spool struct {
	file *os.File

	mu    sync.Mutex
	size  int64
	spans map[string]span
}

type span struct {
	offset int64
	size   int
}

type spooled struct {
	Submission result.Submission
	Sources    []result.Source
}

func newSpool(f *folder.Folder) (*spool, error) {
	file, err := f.Scratch()
	if err != nil {
		return nil, err
	}
	return &spool{file: file, spans: map[string]span{}}, nil
}

func (s *spool) put(sub result.Submission) error {
	data, err := json.Marshal(spooled{sub, sub.Sources})
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if _, ok := s.spans[sub.ID]; ok {
		return fmt.Errorf("submission %q appears twice", sub.ID)
	}
	if _, err := s.file.WriteAt(data, s.size); err != nil {
		return fmt.Errorf("saving the result of %q: %w", sub.ID, folder.WithoutPath(err))
	}
	s.spans[sub.ID] = span{s.size, len(data)}
	s.size += int64(len(data))
	return nil
}

func (s *spool) find(id string) (span, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	at, ok := s.spans[id]
	return at, ok
}

func (s *spool) get(at span) (result.Submission, error) {
	data := make([]byte, at.size)
	if _, err := s.file.ReadAt(data, at.offset); err != nil {
		return result.Submission{}, err
	}
	var v spooled
	err := json.Unmarshal(data, &v)
	v.Submission.Sources = v.Sources
	return v.Submission, err
}

func (s *spool) close() { s.file.Close() }
