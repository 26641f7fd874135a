package assignment_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/synclab-kit/synclab/internal/course/assignment"
)

func TestLabDeadlineSpellings(t *testing.T) {
	want := time.Date(2027, 2, 14, 7, 59, 59, 0, time.UTC)
	for _, due := range []string{
		"2027-02-13T23:59:59-08:00", "2027-02-13 23:59 -0800", "2027-02-14t07:59z", "2027-02-13", "2027/2/13 23:59",
		"13.02.2027 23:59", "2/13/2027 11:59 PM", "Saturday, February 13th, 2027 at 11:59pm", "13-Feb-2027 23:59 UTC-8",
	} {
		lab, err := assignment.ParseLab("lab.yaml", []byte("Problems: buffer\r\nDue: "+due+"\r\ntimezone: America/Los_Angeles"))
		require.NoError(t, err, due)
		assert.True(t, want.Equal(lab.Due), "%s is read as %s", due, lab.Due)
	}
}

func TestLabWeights(t *testing.T) {
	for text, want := range map[string]float64{
		"problems: [a, b]": 50,
		"points: 12,5\nproblems: [{id: a, weight: 20%}, {id: b, weight: 80 %}]": 2.5,
		"points: 30\nproblems: [{id: a, weight: 1}, {id: b, weight: 2}]":        10,
	} {
		lab, err := assignment.ParseLab("lab.yaml", []byte(text))
		require.NoError(t, err, text)
		assert.InDelta(t, want, lab.Share(lab.Problems[0]), 1e-9, text)
	}
}

func TestLabMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"rooster: x.csv":                   `unknown key "rooster"; the nearest is "roster"`,
		"late: {percent_a_day: 1}":         `the nearest is "percent_per_day"`,
		"students: {s01: {score: 42,5}}":   "write decimals with a point",
		"students: {s01: {score: -1}}":     "not negative",
		"students: {s01: {days_late: .5}}": "expected a whole number",
		"points: 1.000":                    `found "1.000"`,
		"due: 2027-02-01 23:59":            "has no time zone",
		"due: 2027-02-01 23:59 PST":        "which is no offset",
		"due: 01/02/2027 23:59 Z":          "may be January 2 or February 1",
		"due: 2027-02-30 23:59 Z":          "is not a date",
		"timezone: Pacific":                "unknown time zone",
	} {
		_, err := assignment.ParseLab("lab.yaml", []byte("problems: [buffer]\n"+text))
		assert.ErrorContains(t, err, "lab.yaml:2: ", text)
		assert.ErrorContains(t, err, want)
	}
	_, err := assignment.ParseLab("lab.yaml", []byte("problems:\n- {id: a, weight: 2}\n- b"))
	assert.ErrorContains(t, err, "lab.yaml:3: this problem has no weight")
}
