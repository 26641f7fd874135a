package intake_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/intake"
)

var readable = []string{"lab.tar.xz", "lab.tar.bz2", "lab.tar.zst", "lab.7z", "ppmd.7z", "bzip2.zip", "lzma.zip", "lzma-marked.zip", "xz.zip"}

func fixture(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	return string(data)
}

func TestFormats(t *testing.T) {
	for _, name := range readable {
		t.Run(name, func(t *testing.T) {
			content := fixture(t, name)
			assert.Equal(t, "a helper", outcome(t, intake.One(saved(t, name, content))))
			assertClass(t, files{"s01/" + name: content, "s02.zip": content}, row{id: "s01", outcome: "a helper"}, row{id: "s02.zip", outcome: "a helper"})
			assert.Equal(t, []row{{id: "buffer.go", outcome: "a"}, {id: "help.go", outcome: "helper"}}, rows(t, saved(t, name, content)))
		})
	}
	assert.Equal(t, "a", outcome(t, intake.One(saved(t, "buffer.go.gz", gzipped(t, answer("a"))))))
	padded := gzipped(t, files{"b.go": answer("a")}.tar(t)) + string(make([]byte, 1000))
	assert.Equal(t, "a", outcome(t, intake.One(saved(t, "padded.tgz", padded))))
}

func TestWhatCannotBeReadGetsNoScore(t *testing.T) {
	for name, content := range map[string]string{
		"lab.rar": "Rar!\x1a\x07", "renamed.zip": "Rar!\x1a\x07", "lab.7z": fixture(t, "password.7z"), "large.zip": fixture(t, "deflate64.zip"),
		"lab.zip": "", "lab.zip.001": "PK", "lab.zip.crdownload": "PK", "huge.7z": sevenZipOfBillions(),
	} {
		t.Run(name, func(t *testing.T) {
			for _, beside := range []files{{}, {"buffer.go": starter}, {"queue/queue.go": code("queue", "q", answerBody)}, {"old.zip": files{"b.go": answer("old")}.zip(t)}} {
				assert.Contains(t, outcome(t, intake.One(beside.with(files{name: content}).onDisk(t))), "error: needs a look: "+name)
			}
			e := intake.One(files{"buffer.go": answer("a"), name: content}.onDisk(t))
			assert.Equal(t, "a", outcome(t, e))
			assert.Contains(t, review(t, e), "buffer.go was graded without all that lies beside it: "+name)
		})
	}
}

// sevenZipOfBillions has sound checksums, and says that it holds 2^32-1 files.
func sevenZipOfBillions() string {
	index := []byte("\x01\x05\xf0\xff\xff\xff\xff\x00\x00")
	start := binary.LittleEndian.AppendUint64(make([]byte, 8), uint64(len(index)))
	start = binary.LittleEndian.AppendUint32(start, crc32.ChecksumIEEE(index))
	head := binary.LittleEndian.AppendUint32([]byte("7z\xbc\xaf\x27\x1c\x00\x04"), crc32.ChecksumIEEE(start))
	return string(bytes.Join([][]byte{head, start, index}, nil))
}
