//go:build synclab_vendor

package control

// No build has this tag. go mod vendor reads every file, and so copies what a scenario is linked with.
import (
	_ "github.com/synclab-kit/synclab/fault/hook"
	_ "github.com/synclab-kit/synclab/fault/hook/bytes"
	_ "github.com/synclab-kit/synclab/fault/hook/slices"
	_ "github.com/synclab-kit/synclab/fault/hook/sort"
	_ "github.com/synclab-kit/synclab/fault/standin"
	_ "github.com/synclab-kit/synclab/fault/standin/atomic"
	_ "github.com/synclab-kit/synclab/fault/standin/chans"
	_ "github.com/synclab-kit/synclab/fault/standin/context"
	_ "github.com/synclab-kit/synclab/fault/standin/control"
	_ "github.com/synclab-kit/synclab/fault/standin/cryptorand"
	_ "github.com/synclab-kit/synclab/fault/standin/debug"
	_ "github.com/synclab-kit/synclab/fault/standin/fmt"
	_ "github.com/synclab-kit/synclab/fault/standin/io"
	_ "github.com/synclab-kit/synclab/fault/standin/iter"
	_ "github.com/synclab-kit/synclab/fault/standin/lab"
	_ "github.com/synclab-kit/synclab/fault/standin/log"
	_ "github.com/synclab-kit/synclab/fault/standin/machine"
	_ "github.com/synclab-kit/synclab/fault/standin/maphash"
	_ "github.com/synclab-kit/synclab/fault/standin/maps"
	_ "github.com/synclab-kit/synclab/fault/standin/rand"
	_ "github.com/synclab-kit/synclab/fault/standin/randv2"
	_ "github.com/synclab-kit/synclab/fault/standin/refuse"
	_ "github.com/synclab-kit/synclab/fault/standin/runtime"
	_ "github.com/synclab-kit/synclab/fault/standin/slog"
	_ "github.com/synclab-kit/synclab/fault/standin/sync"
	_ "github.com/synclab-kit/synclab/fault/standin/synctest"
	_ "github.com/synclab-kit/synclab/fault/standin/testing"
	_ "github.com/synclab-kit/synclab/fault/standin/threads"
	_ "github.com/synclab-kit/synclab/fault/standin/time"
	_ "github.com/synclab-kit/synclab/fault/standin/weak"
	_ "github.com/synclab-kit/synclab/internal/harness/tests"
)
