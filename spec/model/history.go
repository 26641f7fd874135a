package model

import (
	"github.com/synclab-kit/synclab/internal/engine/fingerprint"
	"github.com/synclab-kit/synclab/spec/scene"
)

// oracle judges the events of one instance.
type oracle interface {
	// start forgets all events, for a new instance.
	start(size int)
	// add judges one more event, and keeps it if the model allows it.
	add(e event) *ruling
	// try is add that never keeps the event.
	try(e event) *ruling
	// blur has the judge count items from now on, and no longer tell them apart.
	blur()
	// allows reports whether callers may make the call now.
	allows(c *Call) bool
	// rehearse plays calls on a copy of the state, and reports whether they change it.
	rehearse(parts []part) (changed bool)
	// remember returns what find has given for the same plea in the same state, in any run.
	remember(p plea, find func() []errand) []errand
	// context returns where the run says how to word and record clauses.
	context() *verdict
	// show shows what the events so far mean for those to come.
	show(w *fingerprint.Walk, now event)
}

type eventKind uint8

const (
	begins eventKind = iota
	ends
	rests // nothing can move
	// The function of a call begins and ends.
	enters
	exits
)

type event struct {
	kind eventKind
	now  Moment
	call *Call
	// present are the calls that are inside or have a hold, just before the event.
	present []*Call
}

// ruling is what the judge makes of an event. It is valid until the next.
type ruling struct {
	allowed bool
	// unknown says that there were too many orders to try, which is no verdict.
	unknown bool
	// broken is the clause to report, for an event that is not allowed.
	broken clause
	// want is the result that was due, if the result is what is wrong.
	want Result
	// stuck are the calls that should not be left blocked.
	stuck []*Call

	// What an event that is allowed has to say.
	remarks []remark
	touches []touch
	returns string // the promise about its result
	nodes   int    // spent on other orders
	void    bool
}

// remark is a broken promise after which the run can go on.
type remark struct {
	clause
	call *Call
}

// rule is an Op without its call.
type rule[S comparable] struct {
	begin, effect, end  func(s *S, c *Call)
	enter, exit, giveUp func(s *S, c *Call)
	allowed             func(s S, c *Call) bool
}

// history applies a model to events. Where the model has Effects, it keeps one order of them
// that explains the events so far; search.go has how it finds another when that one fails.
type history[S comparable] struct {
	rules    []rule[S]
	first    func(size int) S
	initial  S
	searches bool
	search[S]
	// possible has a frame for every order of the first followed events, unless it is tangled.
	possible, spare []frame[S]
	followed        int
	tangled         bool

	// What a model's function gets. They live here so that a call of one allocates nothing.
	state   S
	call    Call
	verdict verdict

	ruling ruling
	pleas  map[pleaIn[S]][]errand
}

func (h *history[S]) start(size int) {
	if h.first != nil {
		h.initial = h.first(size)
	}
	h.search = search[S]{events: emptied(h.events), stack: emptied(h.stack), saved: emptied(h.saved), arena: emptied(h.arena)}
	h.restart()
	h.possible, h.followed, h.tangled = append(h.possible[:0], *h.top()), 0, false
}

func (h *history[S]) context() *verdict { return &h.verdict }

func (h *history[S]) allows(c *Call) bool {
	allowed := h.rules[c.method.index].allowed
	return allowed == nil || allowed(h.top().state, c)
}

// apply runs one of a model's functions on h.state, and leaves what it said in h.verdict.
func (h *history[S]) apply(f func(*S, *Call), c *Call, e *event, mark int) {
	v := &h.verdict
	v.waits.held, v.givesWay.held, v.must.held, v.starves.held, v.returns.held, v.mayWait = false, false, false, false, false, false
	v.panics.held, v.void = false, false
	v.touches, v.others, v.now = v.touches[:0], e.present, e.now
	if c != &h.call {
		h.call = *c
	}
	h.call.Mark, h.call.verdict = mark, v
	if h.blurred {
		if c.method.gives {
			h.call.Arg = 0
		}
		h.call.Result = h.resultOf(c)
	}
	if f != nil {
		f(&h.state, &h.call)
	}
}

// applyEffect is apply for the Effect of c, which must be the same for calls that are alike.
func (h *history[S]) applyEffect(c *Call) {
	h.call = Call{Name: c.Name, Arg: c.Arg, Arg2: c.Arg2, Contended: c.Contended, method: c.method}
	h.apply(h.rules[c.method.index].effect, &h.call, &event{}, c.Mark)
}

// resultOf is the result of c as far as the judge looks at it.
func (h *history[S]) resultOf(c *Call) Result {
	r := c.Result
	if h.blurred && c.method.takes != 0 {
		r.Value = 0
	}
	return r
}

// begin takes h.state past the start of a call.
func (h *history[S]) begin(e *event, last bool) {
	c := e.call
	if !c.method.hasBegin {
		return
	}
	h.apply(h.rules[c.method.index].begin, c, e, 0)
	h.keep(c, last)
}

// keep keeps what a moment that does not end its call has said.
func (h *history[S]) keep(c *Call, last bool) {
	if c.Mark = h.call.Mark; last {
		h.ruling.touches = append(h.ruling.touches, h.verdict.touches...)
		if h.verdict.panics.held {
			c.panics = h.verdict.panics
		}
	}
}

// callback takes h.state past the start or the end of a call's function, and reports whether
// the model allows that.
func (h *history[S]) callback(e *event, last bool) bool {
	c := e.call
	f := h.rules[c.method.index].enter
	if e.kind == exits {
		f = h.rules[c.method.index].exit
	}
	if h.apply(f, c, e, c.Mark); h.verdict.waits.held {
		h.refuse(h.verdict.waits, last)
		return false
	}
	h.keep(c, last)
	return true
}

// end takes h.state past the return of a call whose Effect, if it has one, gave took. It
// reports whether the model allows that.
func (h *history[S]) end(e *event, took outcome, last bool) bool {
	c, v := e.call, &h.verdict
	if !h.returns(c, took, last) {
		return false
	}
	if !c.method.hasEnd {
		return true
	}
	h.apply(h.rules[c.method.index].end, c, e, took.mark)
	if v.waits.held {
		h.refuse(v.waits, last)
		return false
	}
	if !h.returns(c, h.outcome(), last) {
		return false
	}
	if last {
		h.ruling.touches, h.ruling.void = append(h.ruling.touches, v.touches...), v.void
		if v.givesWay.held {
			h.ruling.remarks = append(h.ruling.remarks, remark{v.givesWay, c})
		}
	}
	return true
}

// outcome is what an Effect leaves for the rest of its call.
type outcome struct {
	promise string // "" if any result is right
	result  Result
	mark    int
}

func (h *history[S]) outcome() outcome {
	if v := &h.verdict; v.returns.held {
		return outcome{v.returns.promise, v.result, h.call.Mark}
	}
	return outcome{mark: h.call.Mark}
}

func (h *history[S]) returns(c *Call, took outcome, last bool) bool {
	r := &h.ruling
	if took.promise == "" {
		return true
	}
	right := took.result == h.resultOf(c)
	if last && right {
		r.returns = took.promise
	}
	// If the call could go on in some order, its result is what is wrong.
	if last && !right && r.want == (Result{}) {
		r.broken, r.want = clause{promise: took.promise, held: true}, took.result
	}
	return right
}

func (h *history[S]) refuse(why clause, last bool) {
	if last && !h.ruling.broken.held {
		h.ruling.broken = why
	}
}

// rest reports whether every call that is inside may be left blocked in the frame's state.
func (h *history[S]) rest(e *event, f *frame[S], last bool) bool {
	r, v := &h.ruling, &h.verdict
	explains, allowed := last && !r.broken.held, true
	if last {
		r.remarks = r.remarks[:0]
	}
	for i, c := range e.present {
		if !inside(c, e) || c.frozen || c.stage == waiting {
			continue
		}
		h.state = f.state
		switch t := h.tokenOf(f, e, i); {
		case t != nil:
			h.apply(h.rules[c.method.index].end, c, e, t.mark)
		case c.method.hasEffect:
			h.applyEffect(c)
		default:
			h.apply(h.rules[c.method.index].end, c, e, c.Mark)
		}
		if v.excused() && c.method.runs != "" && c.stage == notRun {
			h.state = f.state
			h.apply(h.rules[c.method.index].enter, c, e, c.Mark)
		}
		overdue := c.expired > 0 && c.expired <= e.now
		if v.excused() && !overdue {
			if last && v.starves.held {
				r.remarks = append(r.remarks, remark{v.starves, c})
			}
			continue
		}
		if allowed = false; !explains {
			return false
		}
		must := v.must
		if overdue {
			must = c.overdue()
		} else if !must.held {
			must = clause{promise: scene.Progress, held: true}
		}
		if h.refuse(must, true); must.promise == r.broken.promise {
			r.stuck = append(r.stuck, c)
		}
	}
	return allowed
}

// inside reports whether a call that is present at an event has yet to return.
func inside(c *Call, e *event) bool { return c.at.Returned == 0 || c.at.Returned >= e.now }
