package report

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"iter"

	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

func writeJSON(w io.Writer, r result.Results) error {
	return StreamJSON(w, r.Assignment, r.Seed, func(yield func(result.Submission, error) bool) {
		for _, sub := range r.Submissions {
			if !yield(sub, nil) {
				return
			}
		}
	})
}

// StreamJSON writes the JSON format, holding one submission at a time.
func StreamJSON(w io.Writer, assignment string, seed int64, subs iter.Seq2[result.Submission, error]) error {
	name, err := marshal(assignment, "")
	if err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "{\n  \"version\": %d,\n  \"assignment\": %s,\n  \"seed\": %d,\n  \"submissions\": [",
		result.Version, name, seed)
	before, end := "\n    ", "]\n}\n"
	for sub, err := range subs {
		if err != nil {
			return err
		}
		data, err := marshal(withLists(sub), "    ")
		if err != nil {
			return err
		}
		fmt.Fprint(out, before)
		if _, err := out.Write(data); err != nil {
			return err
		}
		before, end = ",\n    ", "\n  ]\n}\n"
	}
	fmt.Fprint(out, end)
	return out.Flush()
}

// withLists makes sure that readers find [] and never null.
func withLists(sub result.Submission) result.Submission {
	if sub.Problems == nil {
		sub.Problems = []result.Problem{}
	}
	if sub.Specs == nil {
		sub.Specs = []result.Spec{}
	}
	if sub.Native != nil && sub.Native.Notes == nil {
		sub.Native = &result.Native{Review: sub.Native.Review, Notes: []string{}}
	}
	return sub
}

// marshal indents v, and escapes what a terminal or a CI runner would act on.
// A byte that is not UTF-8 and the U+FFFD that it is read back as come out
// alike, so that results keep their bytes through a cache or a merge.
func marshal[T any](v T, prefix string) ([]byte, error) {
	var raw, out bytes.Buffer
	enc := json.NewEncoder(&raw)
	enc.SetEscapeHTML(false)
	enc.SetIndent(prefix, "  ")
	if err := enc.Encode(v); err != nil {
		return nil, err
	}
	last := rune(0)
	for _, r := range string(bytes.TrimSpace(raw.Bytes())) {
		if r == '#' && last == '#' || r >= 0x7F && (r == 0xFFFD || view.Invisible(r)) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
		last = r
	}
	return out.Bytes(), nil
}

func writeDocument[T any](w io.Writer, v T) error {
	data, err := marshal(v, "")
	if err != nil {
		return err
	}
	_, err = w.Write(append(data, '\n'))
	return err
}
