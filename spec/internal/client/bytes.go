package client

import (
	"encoding/binary"
	"errors"
)

// fields lists what a move has besides its kind and its body. Most are 0, and take no room.
func (m *Move) fields(keep *int) [7]*int {
	return [...]*int{&m.Who, &m.On, &m.Op, &m.Args[0], &m.Args[1], keep, &m.N}
}

// Bytes packs c into about three bytes a move.
func (c Client) Bytes() []byte {
	var b []byte
	for _, list := range [][]int{c.Sizes, c.Items, c.Seats} {
		b = binary.AppendVarint(b, int64(len(list)))
		for _, v := range list {
			b = binary.AppendVarint(b, int64(v))
		}
	}
	return appendMoves(binary.AppendVarint(b, int64(c.Width)), c.Moves)
}

func appendMoves(b []byte, moves []Move) []byte {
	b = binary.AppendVarint(b, int64(len(moves)))
	for _, m := range moves {
		head, keep := int64(m.Kind), 0
		if m.Keep {
			keep = 1
		}
		var values []byte
		for i, field := range m.fields(&keep) {
			if *field != 0 {
				head, values = head+int64(kinds)<<i, binary.AppendVarint(values, int64(*field))
			}
		}
		if b = append(binary.AppendVarint(b, head), values...); m.hasBody() {
			b = appendMoves(b, m.Body)
		}
	}
	return b
}

func (m *Move) loops() bool { return m.Kind == Repeat || m.Kind == While }

func (m *Move) hasBody() bool { return m.loops() || m.Kind == First }

var errDamaged = errors.New("the client is cut short or damaged")

// reader takes numbers off packed bytes. Once one is missing or out of range, all are the least.
type reader struct {
	rest []byte
	bad  bool
}

func (r *reader) number(least, most int) int {
	v, n := binary.Varint(r.rest)
	if r.bad = r.bad || n <= 0 || v < int64(least) || v > int64(most); r.bad {
		return least
	}
	r.rest = r.rest[n:]
	return int(v)
}

func (r *reader) list(least, most int) (list []int) {
	for range r.number(0, len(r.rest)) {
		list = append(list, r.number(least, most))
	}
	return list
}

// Parse reverses Bytes. It refuses a client that l could not have drawn.
func (l *Language) Parse(b []byte) (Client, error) {
	r := reader{rest: b}
	c := Client{Sizes: r.list(l.Least, max(Longest, l.Most)), Items: r.list(minInt, maxInt), Seats: r.list(0, Longest), Width: r.number(0, Throng+Wide)}
	c.Moves = r.moves(len(c.Sizes), len(l.Ops))
	if r.bad || len(r.rest) > 0 || len(c.Sizes) == 0 || len(c.Sizes) > 2 {
		return Client{}, errDamaged
	}
	return c, nil
}

func (r *reader) moves(instances, ops int) (moves []Move) {
	bounds := [...][2]int{{Newest, Wide}, {0, instances - 1}, {Again, ops - 1}, {minInt, maxInt}, {minInt, maxInt}, {0, 1}, {0, longestPause}}
	for range r.number(0, len(r.rest)) {
		head, keep := r.number(0, int(kinds)<<len(bounds)), 0
		m := Move{Kind: Kind(head % int(kinds))}
		for i, field := range m.fields(&keep) {
			if head/int(kinds)>>i&1 == 1 {
				*field = r.number(bounds[i][0], bounds[i][1])
			}
		}
		if m.Keep = keep == 1; m.hasBody() {
			m.Body = r.moves(instances, ops)
		}
		moves = append(moves, m)
	}
	return moves
}
