package client

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var languages = map[string]*Language{
	"buffer": {Ops: []Op{{Name: "Put"}, {Name: "Get"}}, Sized: true, Least: 1, Items: true, Waits: []Wait{{Op: 0, Fill: 0, Fills: BySize, Help: 1}, {Op: 1, Fill: 1, Fills: 0, Help: 0}}},
	"stack":  {Ops: []Op{{Name: "Push"}, {Name: "Pop"}}, Items: true},
	"table":  {Ops: []Op{{Name: "Pickup", Holds: true}}, Sized: true, Least: 2, Seated: true, Waits: []Wait{{Op: 0, Fill: 0, Fills: 1, Help: ByLeaving}}},
	"hoare": {
		Ops: []Op{{Name: "Enter", Holds: true}, {Name: "Wait", Args: 1, Holds: true}, {Name: "Signal", Args: 1, Holds: true}}, Sized: true, Least: 1,
		Waits: []Wait{{Op: 0, Fill: 0, Fills: 1, Help: ByLeaving}, {Op: 1, Fill: 1, Fills: 0, Help: 2}}, Fair: true,
	},
}

// eachClient draws clients of every family, at counts from the least to the most.
func eachClient(l *Language, visit func(Client)) {
	d := &Drawer{Language: l, Constants: []int64{-5, 3, 16, 1 << 16, 1 << 40}}
	for n := range 300 {
		k := []int{2, 5, Wide - 3, Throng, Longest}[n%5]
		families := []func() Client{
			d.Contest, d.Phases, func() Client { return d.Pair(n % 2 * k) }, func() Client { return d.Crowd(min(k, Wide-1)) },
			func() Client { return d.Long(n, k) }, func() Client { return d.Stream(4, 10) }, func() Client { return d.Robbery(k) },
			func() Client { return d.Misfortune(k) }, func() Client { return d.Stalled(k) }, func() Client { return d.Frozen(n % 3) },
		}
		if len(l.Waits) > 0 {
			families = append(families, d.Siege, d.Line, func() Client { return d.Brim(l.Waits[0]) }, func() Client { return d.Relay(k) }, func() Client { return d.Overtaken(k) },
				func() Client { return d.Absent(k) })
		}
		for _, draw := range families {
			d.Seed(1, n)
			visit(draw())
		}
	}
}

func TestEveryClientStaysWithinWhatHandoutsSayAndFitsAToken(t *testing.T) {
	for name, l := range languages {
		t.Run(name, func(t *testing.T) {
			eachClient(l, func(c Client) {
				require.LessOrEqual(t, c.Width, Wide)
				again, err := l.Parse(c.Bytes()) // which refuses a size or a thread that is out of bounds
				require.NoError(t, err, "%+v", c)
				require.Equal(t, c.Bytes(), again.Bytes())
			})
		})
	}
}

func TestShrinkingEnds(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	l := languages["hoare"]
	eachClient(l, func(c Client) {
		for changes := 0; random.IntN(50) == 0 || changes > 0; changes++ {
			var simpler []Client
			for s := range c.Simpler(l.Least) {
				simpler = append(simpler, s)
			}
			if len(simpler) == 0 {
				return
			}
			require.Less(t, changes, 500)
			c = simpler[random.IntN(len(simpler))]
			_, err := l.Parse(c.Bytes())
			require.NoError(t, err)
		}
	})
}

func TestDamagedBytesAreRefused(t *testing.T) {
	l := languages["buffer"]
	c, err := l.Script("New(2) A.Put*3 B.Get")
	require.NoError(t, err)
	whole := c.Bytes()
	for n := range whole {
		_, err := l.Parse(whole[:n])
		assert.Error(t, err)
	}
	_, err = languages["table"].Parse(whole)
	assert.Error(t, err, "it has no second method")
}
