package judge

import (
	"cmp"
	"encoding/base32"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/synclab-kit/synclab/stress"
)

// maxTokenBody bytes of client and schedule fit in a token. Longer ones are found again by
// repeating the scene's search, which always goes the same way.
const maxTokenBody = 40

var tokenEncoding = base32.NewEncoding("0123456789abcdefghjkmnpqrstvwxyz").WithPadding(base32.NoPadding)

// token names a schedule of one scene on one version of the code. Its bytes are a
// checksum, the digest of the code without its prints, hashes of the names of the scene, the promise charged
// and the finding, a flag, and then the seed of a search, or a body: the client, after its
// length, if the scene draws those, and a schedule.
type token struct {
	code, scene, promise uint16
	finding              uint8 // 7 bits
	search               bool
	seed                 int64
	body                 []byte
}

const tokenHeader = 8

func short(name string) uint16 { return fold(hash(name)) }
func fold(h uint32) uint16     { return uint16(h ^ h>>16) }

func findingHash(f stress.Finding) uint8 { return uint8(short(f.Promise+string(f.Kind)) % 128) }

func (j *Judge) searchToken(sc Scene, promise string, seed int64) token {
	return token{code: fold(cmp.Or(j.Program.Silent, j.Program.Digest)), scene: short(sc.Name), promise: short(promise), search: true, seed: seed}
}

// fits reports whether a token was made for the code. Those of version 1 have the digest of all of it.
func (t token) fits(p *stress.Program) bool {
	return t.code == fold(p.Digest) || p.Silent != 0 && t.code == fold(p.Silent)
}

func (j *Judge) failureToken(sc Scene, promise string, b *breach, seed int64) token {
	t := j.searchToken(sc, promise, seed)
	t.finding = findingHash(b.Finding)
	body, _ := b.Schedule.MarshalBinary()
	if b.client != nil {
		client := b.client.Bytes()
		body = slices.Concat(binary.AppendUvarint(nil, uint64(len(client))), client, body)
	}
	if len(body) <= maxTokenBody {
		t.search, t.seed, t.body = false, 0, body
	}
	return t
}

// unpack reads the body of a token for a scene.
func (t token) unpack(sc Scene) (c Client, s stress.Schedule, err error) {
	body := t.body
	if g := sc.Clients.generator; g != nil {
		size, n := binary.Uvarint(body)
		if n <= 0 || size > uint64(len(body)-n) {
			return nil, nil, errDamaged
		}
		if c, err = g.Parse(body[n:][:size]); err != nil {
			return nil, nil, err
		}
		body = body[n:][size:]
	}
	err = s.UnmarshalBinary(body)
	return c, s, err
}

func (t token) String() string {
	b := []byte{0}
	for _, v := range []uint16{t.code, t.scene, t.promise} {
		b = binary.BigEndian.AppendUint16(b, v)
	}
	if t.search {
		b = binary.AppendVarint(append(b, t.finding|128), t.seed)
	} else {
		b = append(append(b, t.finding), t.body...)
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
	} else {
		t.body = b[tokenHeader:]
	}
	return t, nil
}
