package intake

import (
	"fmt"
	"io"
)

const mib = 1 << 20

// The limits on one submission. What is skipped, such as .git, is not read.
const (
	maxEntries     = 20_000
	maxFolderDepth = 40
	maxNesting     = 5 // archives within archives
	maxSource      = 1 * mib
	maxSources     = 16 * mib
	maxHeld        = 64 * mib // inner archives, which are held in memory
	maxExpansion   = 256 * mib
	maxZipIndex    = 8 * mib
)

// The limits on a class that comes as one archive. They are on its index, and
// for a tar file, which cannot be read in parts, on its Go files and archives.
const (
	maxClassEntries   = 1_000_000
	maxClassHeld      = 512 * mib
	maxClassExpansion = 16 << 30
	maxClassZipIndex  = 256 * mib
)

// limitError says which limit was passed.
type limitError string

func (e limitError) Error() string { return string(e) }

// A meter counts up to a limit.
type meter struct {
	left   int64
	passed limitError
}

func (m *meter) take(n int64) error {
	if m.left -= n; m.left < 0 {
		return m.passed
	}
	return nil
}

func byteMeter(limit int64, what string) *meter {
	return &meter{limit, limitError(fmt.Sprintf("%s more than %d MiB", what, limit/mib))}
}

// A budget is what may still be spent on one submission, or on opening a class.
type budget struct{ entries, held, expansion, zipIndex *meter }

func newBudget(entries, held, expansion, zipIndex int64) budget {
	tooMany := limitError(fmt.Sprintf("there are more than %d files and folders", entries))
	return budget{
		entries:   &meter{entries, tooMany},
		held:      byteMeter(held, "the Go files and archives inside take"),
		expansion: byteMeter(expansion, "the archives expand to"),
		zipIndex:  byteMeter(zipIndex, "the zip file's list of names takes"),
	}
}

// metered charges what is really read, since an archive's headers may lie.
type metered struct {
	r io.Reader
	m *meter
}

func (r metered) Read(p []byte) (int, error) {
	n, err := r.r.Read(p)
	if passed := r.m.take(int64(n)); passed != nil {
		return 0, passed
	}
	return n, err
}

// meteredAt charges until m is set to nil.
type meteredAt struct {
	r io.ReaderAt
	m *meter
}

func (r *meteredAt) ReadAt(p []byte, off int64) (int, error) {
	if r.m != nil {
		if err := r.m.take(int64(len(p))); err != nil {
			return 0, err
		}
	}
	return r.r.ReadAt(p, off)
}
