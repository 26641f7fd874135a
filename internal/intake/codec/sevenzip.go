//go:build !synclab_lean

package codec

import (
	"archive/tar"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"

	"github.com/bodgit/sevenzip"
)

func sevenZipToTar(out io.Writer, in *os.File) error {
	info, err := in.Stat()
	if err != nil {
		return err
	}
	archive, err := sevenzip.NewReader(in, info.Size())
	if err != nil {
		return explain(err)
	}
	files := tar.NewWriter(out)
	for _, file := range archive.File {
		if err := copyFile(files, file); err != nil {
			return explain(err)
		}
	}
	return files.Close()
}

func explain(err error) error {
	if read, ok := errors.AsType[*sevenzip.ReadError](err); ok && read.Encrypted {
		return errors.New("it needs a password")
	}
	return err
}

func copyFile(files *tar.Writer, file *sevenzip.File) error {
	switch mode := file.Mode(); {
	case mode.IsDir():
		return files.WriteHeader(&tar.Header{Name: file.Name, Typeflag: tar.TypeDir})
	case mode&fs.ModeSymlink != 0:
		return files.WriteHeader(&tar.Header{Name: file.Name, Typeflag: tar.TypeSymlink})
	}
	if err := files.WriteHeader(&tar.Header{Name: file.Name, Size: int64(file.UncompressedSize)}); err != nil {
		return err
	}
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	// The library leaves the checksum to its caller. An archive may have none.
	sum := crc32.NewIEEE()
	if _, err := io.Copy(io.MultiWriter(files, sum), content); err != nil {
		return err
	}
	if file.CRC32 != 0 && sum.Sum32() != file.CRC32 {
		return fmt.Errorf("%q is damaged, or needs a password", file.Name)
	}
	return nil
}
