package judge

import (
	"encoding/base32"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// maxTokenSchedule bytes of schedule fit in a token. A longer one is found again by
// repeating the scene's search, which always goes the same way.
const maxTokenSchedule = 36

var tokenEncoding = base32.NewEncoding("0123456789abcdefghjkmnpqrstvwxyz").WithPadding(base32.NoPadding)

// token names a schedule of one scene on one version of the code. Its bytes are a
// checksum, the code's digest, hashes of the names of the scene, the promise charged
// and the finding, a flag, and then a schedule or the seed of a search.
type token struct {
	code, scene, promise uint16
	finding              uint8 // 7 bits
	search               bool
	seed                 int64
	schedule             stress.Schedule
}

const tokenHeader = 8

func short(name string) uint16 { return fold(hash(name)) }
func fold(h uint32) uint16     { return uint16(h ^ h>>16) }

func findingHash(f stress.Finding) uint8 { return uint8(short(f.Promise+string(f.Kind)) % 128) }

func searchToken(sc Scene, promise string, seed int64) token {
	return token{code: fold(Process.Program.Digest), scene: short(sc.Name), promise: short(promise), search: true, seed: seed}
}

func failureToken(sc Scene, promise string, f stress.Failure, seed int64) token {
	t := searchToken(sc, promise, seed)
	t.finding = findingHash(f.Finding)
	if packed, _ := f.Schedule.MarshalBinary(); len(packed) <= maxTokenSchedule {
		t.search, t.seed, t.schedule = false, 0, f.Schedule
	}
	return t
}

func (t token) String() string {
	b := []byte{0}
	for _, v := range []uint16{t.code, t.scene, t.promise} {
		b = binary.BigEndian.AppendUint16(b, v)
	}
	if t.search {
		b = binary.AppendVarint(append(b, t.finding|128), t.seed)
	} else {
		packed, _ := t.schedule.MarshalBinary()
		b = append(append(b, t.finding), packed...)
	}
	b[0] = byte(crc32.ChecksumIEEE(b[1:]))
	return tokenEncoding.EncodeToString(b)
}

var errDamaged = errors.New("it is not a replay token, or was not copied whole")

func parseToken(text string) (token, error) {
	b, err := tokenEncoding.DecodeString(strings.ToLower(strings.TrimSpace(text)))
	if err != nil || len(b) < tokenHeader || b[0] != byte(crc32.ChecksumIEEE(b[1:])) {
		return token{}, errDamaged
	}
	t := token{
		code: binary.BigEndian.Uint16(b[1:]), scene: binary.BigEndian.Uint16(b[3:]), promise: binary.BigEndian.Uint16(b[5:]),
		finding: b[7] & 127, search: b[7] >= 128,
	}
	if t.search {
		var n int
		if t.seed, n = binary.Varint(b[tokenHeader:]); n <= 0 {
			return token{}, errDamaged
		}
	} else if t.schedule.UnmarshalBinary(b[tokenHeader:]) != nil {
		return token{}, errDamaged
	}
	return t, nil
}
