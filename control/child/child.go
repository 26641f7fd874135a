// Package child is the main function of the program that package control builds
// around a scenario. Only the code that control generates calls it.
package child

import (
	"encoding/base32"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime"

	"github.com/synclab-kit/synclab/control"
	"github.com/synclab-kit/synclab/control/internal/protocol"
	"github.com/synclab-kit/synclab/stress"
)

// stepsASchedule bounds the work of a search, on average.
const stepsASchedule = 1000

// Main answers one request. packages are those of fault.RewriteTogether, in order,
// and their initialisers set *scenario.
func Main(scenario *func(control.T), packages ...*stress.Program) {
	runtime.GOMAXPROCS(1) // one goroutine runs at a time
	var request protocol.Request
	if err := json.NewDecoder(os.Stdin).Decode(&request); err != nil || len(os.Args) != 2 {
		fmt.Fprintln(os.Stderr, "this program is run by package control, which sends it a request")
		os.Exit(2)
	}
	sc := stress.Scenario{
		Program: join(packages), Body: func(main *stress.Thread) { play(main, *scenario) }, Seed: request.Seed,
		Exhaustive: request.Schedules - request.Schedules/2, Samples: request.Schedules / 2,
		Steps: request.Schedules * stepsASchedule, Faults: 1, FirstOnly: true,
	}
	answer, err := run(sc, request.Replay)
	if err != nil {
		answer = protocol.Answer{Error: err.Error()}
	}
	data, err := json.Marshal(answer)
	if err = errors.Join(err, os.WriteFile(os.Args[1], data, 0o600)); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

func join(packages []*stress.Program) *stress.Program {
	whole := &stress.Program{Sites: packages[len(packages)-1].Sites, Init: func() {
		for _, p := range packages {
			p.Init()
		}
	}}
	for _, p := range packages {
		whole.Digest += p.Digest
	}
	return whole
}

func run(sc stress.Scenario, token string) (protocol.Answer, error) {
	if token != "" {
		return replay(sc, token)
	}
	report := stress.Explore(sc)
	if len(report.Failures) == 0 {
		return protocol.Answer{Tried: tried(report)}, nil
	}
	f, err := stress.Explain(sc, report.Failures[0])
	if err != nil {
		return protocol.Answer{}, fmt.Errorf("%w; does the scenario depend on something outside its module, such as a file or a clock?", err)
	}
	return failed(sc, f), nil
}

func tried(r stress.Report) string {
	if r.Preemptions < 1 {
		return fmt.Sprintf("no failure in %d schedules", r.Schedules)
	}
	return fmt.Sprintf("no failure in %d schedules, among them all %d with at most %d preemptions", r.Schedules, r.Covered, r.Preemptions)
}

// A token is the digest of the code, and then a schedule.
var tokenEncoding = base32.NewEncoding("0123456789abcdefghjkmnpqrstvwxyz").WithPadding(base32.NoPadding)

const digestSize = 4

func failed(sc stress.Scenario, f stress.Failure) protocol.Answer {
	schedule, _ := f.Schedule.MarshalBinary() // it cannot fail
	token := append(binary.BigEndian.AppendUint32(nil, sc.Program.Digest), schedule...)
	return protocol.Answer{Failure: &protocol.Failure{
		Kind: string(f.Kind), Message: f.Message, Trace: f.Trace.String(), Replay: tokenEncoding.EncodeToString(token),
	}}
}

func replay(sc stress.Scenario, token string) (protocol.Answer, error) {
	var schedule stress.Schedule
	b, err := tokenEncoding.DecodeString(token)
	if err != nil || len(b) < digestSize || schedule.UnmarshalBinary(b[digestSize:]) != nil {
		return protocol.Answer{}, fmt.Errorf("%q is not a replay token, or was not copied whole", token)
	}
	if binary.BigEndian.Uint32(b) != sc.Program.Digest {
		return protocol.Answer{}, errors.New("the replay token is for another scenario, or the code has changed since it was made")
	}
	if failures := stress.Replay(sc, schedule); len(failures) > 0 {
		return failed(sc, failures[0]), nil
	}
	return protocol.Answer{Tried: "this schedule does not fail"}, nil
}
