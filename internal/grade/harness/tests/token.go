package tests

import (
	"bytes"
	"encoding/base32"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// token is a schedule or, where that is too long to copy, the search that finds it. As text it is the
// test's mark, and then the digest of the code, flags, the subtests, either of the two, and a check byte.
type token struct {
	settings
	schedule stress.Schedule
}

const (
	leaksFlag = 4 << iota // after two bits of timing
	livelocksFlag
	searchFlag

	longestSchedule = 100 // bytes
)

var encoding = base32.NewEncoding("0123456789abcdefghjkmnpqrstvwxyz").WithPadding(base32.NoPadding)

// tokenError says why a token cannot run.
type tokenError string

func (e tokenError) Error() string { return string(e) }

const (
	errDamaged tokenError = "that is not a replay token, or was not copied whole"
	errStale   tokenError = "the replay token is for another scenario, or the code has changed since it was made"
)

func (s *search) format(t token) string {
	flags := byte(t.timing)
	if t.leaks {
		flags |= leaksFlag
	}
	if t.livelocks {
		flags |= livelocksFlag
	}
	rest, _ := t.schedule.MarshalBinary() // it cannot fail
	if len(rest) > longestSchedule {
		flags, rest = flags|searchFlag, binary.AppendVarint(binary.AppendVarint(nil, t.seed), int64(t.schedules))
	}
	b := append(binary.BigEndian.AppendUint32(nil, s.program.Digest), flags)
	b = append(append(append(b, t.subtests...), 0), rest...)
	return s.mark + encoding.EncodeToString(append(b, byte(crc32.ChecksumIEEE(b))))
}

func (s *search) parse(text string) (t token, err error) {
	if len(text) < len(s.mark) {
		return t, errDamaged
	}
	b, err := encoding.DecodeString(text[len(s.mark):])
	if err != nil || len(b) < 7 || b[len(b)-1] != byte(crc32.ChecksumIEEE(b[:len(b)-1])) {
		return t, errDamaged
	}
	if !strings.HasPrefix(text, s.mark) || binary.BigEndian.Uint32(b) != s.program.Digest {
		return t, errStale
	}
	flags := b[4]
	subtests, rest, _ := bytes.Cut(b[5:len(b)-1], []byte{0})
	t.settings = settings{timing: stress.Timing(flags % leaksFlag), leaks: flags&leaksFlag != 0, livelocks: flags&livelocksFlag != 0, subtests: string(subtests)}
	if flags&searchFlag == 0 {
		if t.schedule.UnmarshalBinary(rest) != nil {
			return t, errDamaged
		}
		return t, nil
	}
	r := bytes.NewReader(rest)
	t.seed, _ = binary.ReadVarint(r)
	schedules, err := binary.ReadVarint(r)
	if t.schedules = int(schedules); err != nil || t.schedules < 1 {
		return t, errDamaged
	}
	return t, nil
}

// isOld reports whether text is a token of format version 1: a digest, and then a schedule.
func (s *search) isOld(text string) bool {
	const digestSize = 4
	b, err := encoding.DecodeString(text)
	if err != nil || len(b) < digestSize || new(stress.Schedule).UnmarshalBinary(b[digestSize:]) != nil {
		return false
	}
	_, err = s.parse(text)
	return errors.Is(err, errDamaged)
}
