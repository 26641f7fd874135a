package intake

import (
	"fmt"
	"io"
)

const mib = 1 << 20

// The limits on one submission. What is skipped, such as .git, is not counted.
const (
	maxNames       = 300_000 // files and folders of any kind
	maxRead        = 20_000  // Go files and archives
	maxFolderDepth = 40
	maxNesting     = 5 // archives within archives
	maxSource      = 1 * mib
	maxSources     = 16 * mib
	maxHeld        = 64 * mib // in memory; what does not fit is read again, or spooled
	maxSpooled     = 256 * mib
	maxExpansion   = 1024 * mib
	maxZipIndex    = 32 * mib

	// largeSource is some 2,000 lines: too long to be taken for part of an answer
	// that makes no use of it.
	largeSource = 64 << 10
)

// The limits on a class that comes as one archive.
const (
	maxClassNames     = 1_000_000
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

// fits takes n only if that much is left.
func (m *meter) fits(n int64) bool { return n <= m.left && m.take(n) == nil }

func byteMeter(limit int64, what string) *meter {
	return &meter{limit, limitError(fmt.Sprintf("%s more than %d MiB", what, limit/mib))}
}

func countMeter(limit int64, what string) *meter {
	return &meter{limit, limitError(fmt.Sprintf("there are more than %d %s", limit, what))}
}

// A budget is what may still be spent on one submission, or on opening a class.
type budget struct{ names, held, spooled, expansion, zipIndex *meter }

func newBudget(names, held, spooled, expansion, zipIndex int64) budget {
	return budget{
		names:     countMeter(names, "files and folders"),
		held:      byteMeter(held, "the archives inside take"),
		spooled:   byteMeter(spooled, "the archives inside take"),
		expansion: byteMeter(expansion, "the archives expand to"),
		zipIndex:  byteMeter(zipIndex, "the zip file's list of names takes"),
	}
}

func submissionBudget() budget {
	return newBudget(maxNames, maxHeld, maxSpooled, maxExpansion, maxZipIndex)
}

func classBudget() budget {
	return newBudget(maxClassNames, maxClassHeld, 0, maxClassExpansion, maxClassZipIndex)
}

// allow makes room for an archive that took n bytes as it was handed in. The
// limits are against what expands out of proportion, which a video does not.
func (b budget) allow(n int64) {
	b.spooled.left += 2 * n
	b.expansion.left += 8 * n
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
