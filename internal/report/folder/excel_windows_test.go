package folder

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sys/windows"
)

func TestAFileThatIsOpenElsewhere(t *testing.T) {
	for program, share := range map[string]uint32{
		"Excel":    windows.FILE_SHARE_READ,
		"a viewer": windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE,
		"a backup": 0,
	} {
		dir, change := committed(t)
		name, err := windows.UTF16PtrFromString(filepath.Join(dir, "sub", "b"))
		require.NoError(t, err)
		open, err := windows.CreateFile(name, windows.GENERIC_READ, share, nil, windows.OPEN_EXISTING, 0, 0)
		require.NoError(t, err)
		f := prepare(t, dir, second)
		_, err = f.Commit(change)
		f.Close()
		assert.ErrorContains(t, err, "b is open in another program", program)
		require.NoError(t, windows.CloseHandle(open))
		assert.Equal(t, first, contents(t, dir), program)
	}
}
