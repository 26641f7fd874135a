package grade

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

// cache keeps outcomes by the digest of the code. Its folder stands for all else
// that an outcome depends on. The zero value keeps nothing.
type cache struct{ dir string }

func openCache(key string) (cache, error) {
	dir, err := toolchain.Keep("results", key)
	if err != nil {
		return cache{}, err
	}
	return cache{dir}, os.MkdirAll(dir, 0o700)
}

// get takes an entry that it cannot read for one that is not there.
func (c cache) get(digest string) (o outcome, ok bool) {
	if c.dir == "" {
		return o, false
	}
	data, err := os.ReadFile(filepath.Join(c.dir, digest+".json"))
	ok = err == nil && json.Unmarshal(data, &o) == nil && len(o.Problems)+len(o.Plan) > 0
	return o, ok
}

func (c cache) put(digest string, o outcome) error {
	if c.dir == "" || o.Natively != nil && o.Natively.doubtful {
		return nil
	}
	data, err := json.Marshal(o)
	if err == nil {
		err = toolchain.WriteFile(filepath.Join(c.dir, digest+".json"), data)
	}
	if err != nil {
		return fmt.Errorf("cannot save the result: %w", err)
	}
	return nil
}
