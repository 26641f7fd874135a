package model

import (
	"fmt"
	"slices"

	"github.com/synclab-kit/synclab/spec/scene"
)

// mostItems may be in an instance before the judge blurs, since each state copies them all.
const mostItems = 64

// ledger follows the items of one instance, pair by pair. It needs no search, so it holds
// however many calls overlap.
type ledger struct {
	// counted has the items while each is the one before plus 1 or more; other has them otherwise.
	counted []*item // by value
	other   map[int][]*item
	// left are those not taken, oldest first. It is kept only where the newest is due.
	left  []*item
	count int
	// youngest is the item given last, of those that have been taken.
	youngest *item
	taking   int // calls under way
}

type item struct {
	value int
	giver *Call
	taken bool
	data  scene.Data
}

// give notes the start of a call that gives an item. distinct says that no other has its value.
func (l *ledger) give(it *item, c *Call, distinct, stacked bool) {
	*it = item{value: c.Arg, giver: c}
	it.data.Write(c.Thread)
	l.count++
	if !distinct {
		if l.other == nil {
			l.other = map[int][]*item{}
		}
		l.other[it.value] = append(l.other[it.value], it)
		return
	}
	for len(l.counted) < it.value {
		l.counted = append(l.counted, nil)
	}
	if l.counted = append(l.counted, it); stacked {
		l.left = append(l.left, it)
	}
}

// ask notes the start of a call that takes one.
func (l *ledger) ask(c *Call) {
	c.item = l.youngest
	l.taking++
}

// take notes its return, and says what is wrong with its result, if anything.
func (l *ledger) take(c *Call, giver string) (fault string) {
	l.taking--
	v := c.Result.Value
	if c.Result.hasOK && !c.Result.OK {
		return ""
	}
	l.count--
	if same, given := l.other[v]; given {
		if len(same) == 0 {
			return "which has been taken as often as it was given"
		}
		// Which of equal items it is cannot be told, nor so whose writes it must see.
		l.other[v] = same[1:]
		return ""
	}
	if v < 0 || v >= len(l.counted) || l.counted[v] == nil {
		return "which no " + giver + " has given"
	}
	it := l.counted[v]
	if it.taken {
		return "which has been taken already"
	}
	if it.taken = true; l.youngest == nil || it.giver.at.Began > l.youngest.giver.at.Began {
		l.youngest = it
	}
	if fault = l.checkOrder(c, it); fault == "" {
		c.item = it
	}
	return fault
}

func (l *ledger) checkOrder(c *Call, it *item) string {
	given := it.giver.at.Returned
	switch c.method.takes {
	case OldestItem:
		if young := c.item; young != nil && given > 0 && given < young.giver.at.Began {
			return fmt.Sprintf("though %d, which was given later, has been taken before it", young.value)
		}
	case NewestItem:
		// Each call that is still under way may have taken one of those above it.
		i, excused := len(l.left)-1, l.taking
		for ; l.left[i] != it; i-- {
			if above := l.left[i].giver; given > 0 && given < above.at.Began && above.at.Returned > 0 && above.at.Returned < c.at.Began {
				if excused--; excused < 0 {
					return fmt.Sprintf("though %d was given after it and has not been taken", above.Arg)
				}
			}
		}
		l.left = slices.Delete(l.left, i, i+1)
	case AnyItem:
	}
	return ""
}
