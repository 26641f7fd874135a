package standin

import (
	"path"
	"slices"
	"strings"
)

// ForOpen is For in a program that no rules bind, where a refusal counts only once it is
// reached. A method is named as in "Client.Do".
func ForOpen(importPath, symbol string) (standinPath, refusal string) {
	p := open[importPath]
	matches := func(pattern string) bool {
		ok, _ := path.Match(pattern, symbol)
		return ok
	}
	switch {
	case slices.Contains(p.swapped, symbol):
		return folder + p.standin, ""
	case slices.ContainsFunc(p.kept, matches):
		return "", ""
	case slices.ContainsFunc(p.refused, matches):
		return "", importPath + "." + symbol + " " + p.why
	case strings.Contains(symbol, "."):
		return "", ""
	}
	return For(importPath, symbol)
}

// exception is where the policy for a package is different in such a program. Kept and
// refused symbols are patterns.
type exception struct {
	standin                string
	swapped, kept, refused []string
	why                    string
}

const (
	ofNetwork = "uses the network, which the scheduler cannot control"
	ofSystem  = "waits for the operating system or another process, which the scheduler cannot control"
)

var everything = words("*")

var open = map[string]exception{
	"testing": {
		standin: "testing", swapped: words("T M AllocsPerRun InternalTest RunTests Short Verbose Testing Init CoverMode"),
		refused: words("Benchmark Main MainStart RunBenchmarks RunExamples"), why: "measures or drives the real runtime",
	},
	"testing/synctest": {standin: "synctest", swapped: words("Test Wait")},
	module + "control": {standin: "control", swapped: words("T Option Failure Run Check Schedules LateTimers AllowLeaks")},
	module + "lab":     {standin: "lab", swapped: words("Main Run")},

	"runtime": {
		standin: "runtime", swapped: words("Callers Stack SetFinalizer AddCleanup Cleanup"),
		kept: words("Caller CallersFrames FuncForPC Version GOROOT GOOS GOARCH Set*Rate SetMutexProfileFraction"),
	},
	"runtime/debug": {
		standin: "debug", swapped: words("Stack PrintStack SetGCPercent"),
		kept: words("ReadBuildInfo ParseBuildInfo SetPanicOnFault SetTraceback"),
	},
	"runtime/pprof": {kept: words("Do ForLabels Label Labels SetGoroutineLabels WithLabels")},
	"runtime/trace": {kept: words("IsEnabled Log Logf NewTask StartRegion WithRegion")},
	"weak":          {standin: "weak", swapped: words("Make")},
	"time":          {kept: words("LoadLocation")},
	"crypto/rand":   {standin: "cryptorand", swapped: words("Read Reader Text"), kept: words("Int")},
	"hash/maphash": {
		standin: "maphash", swapped: words("MakeSeed Bytes String Comparable Seed Hash"),
	},
	"io":        {standin: "io", swapped: words("Discard Pipe PipeReader PipeWriter")},
	"io/ioutil": {standin: "io", swapped: words("Discard")},
	"reflect":   {refused: words("Value.Close Value.Recv Value.Send Value.TryRecv Value.TrySend"), why: ownSync},

	"os":      {refused: words("Exit Pipe StartProcess Process.*"), why: ofSystem},
	"os/exec": {refused: words("Cmd.CombinedOutput Cmd.Output Cmd.Run Cmd.Start Cmd.Std*Pipe"), why: ofSystem},
	"plugin":  {refused: everything, why: ofSystem},
	"syscall": {
		kept:    words("*.* Get* *Ptr* *FromString UTF16* *env Environ *tat *statfs Umask NewLazyDLL Nsec* Time*"),
		refused: everything, why: ofSystem,
	},

	"net":               {refused: words("Dial* File* Listen Listen[IMPTU]* ListenConfig.Listen* Lookup* Resolver.*"), why: ofNetwork},
	"net/http/httptest": {refused: words("New*Server"), why: ofNetwork},
	"net/http/httputil": {refused: words("DumpRequestOut ReverseProxy.ServeHTTP"), why: ofNetwork},
	"net/http/cgi":      {refused: everything, why: ofNetwork},
	"net/http/fcgi":     {refused: everything, why: ofNetwork},
	"net/rpc":           {refused: everything, why: ofNetwork},
	"net/rpc/jsonrpc":   {refused: everything, why: ofNetwork},
	"net/smtp":          {refused: words("Dial SendMail"), why: ofNetwork},
	"net/textproto":     {refused: words("Dial Pipeline.*"), why: ofNetwork},
	"log/syslog":        {refused: everything, why: ofNetwork},
	"crypto/tls":        {refused: words("Client Dial* Listen NewListener QUICClient QUICServer Server"), why: ofNetwork},
	"net/http": {
		refused: words(`Get Head Post PostForm ListenAndServe* Serve ServeTLS TimeoutHandler
			Client.Do Client.Get Client.Head Client.Post* Server.ListenAndServe* Server.Serve* Server.Shutdown Transport.RoundTrip`),
		why: ofNetwork,
	},
}
