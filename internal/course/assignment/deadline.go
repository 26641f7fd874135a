package assignment

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	// clock has the groups date, hour, minute, second, half of the day (twice), and zone.
	clock = regexp.MustCompile(`^(.*?)(?:T| AT | )(\d\d?)(?::(\d\d)(?::(\d\d)(?:\.\d+)?)? ?([AP]M)?| ?([AP]M)) ?(.*)$`)
	// offset has the groups sign, hours and minutes.
	offset      = regexp.MustCompile(`^(?:Z|UTC|GMT|(?:UTC|GMT)? ?([+-])(0?\d|1[0-4])(?::?([0-5]\d))?)$`)
	weekday     = regexp.MustCompile(`^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]* `)
	ordinal     = regexp.MustCompile(`(\d)(ST|ND|RD|TH)\b`)
	numericDate = regexp.MustCompile(`^\d\d? \d\d? \d{4}$`)
)

// ParseDeadline reads a date and time as people write them. One without an offset
// is in zone, which may be nil. A day, or a minute, lasts until its end.
func ParseDeadline(text string, zone *time.Location) (time.Time, error) {
	const example = "write it like 2027-02-01 23:59 -08:00"
	plain := strings.Join(strings.Fields(strings.NewReplacer(",", " ", "A.M.", "AM", "P.M.", "PM").Replace(strings.ToUpper(text))), " ")
	m := clock.FindStringSubmatch(plain)
	if m == nil {
		m = []string{"", plain, "23", "59", "", "", "", ""}
	}
	day, err := parseDay(m[1])
	if err != nil {
		return time.Time{}, fmt.Errorf("%q %w: %s", text, err, example)
	}
	hour, minute, second, half := digits(m[2]), digits(m[3]), 59, m[5]+m[6]
	if m[4] != "" {
		second = digits(m[4])
	}
	if hour > 23 || minute > 59 || second > 59 || half != "" && (hour == 0 || hour > 12) {
		return time.Time{}, fmt.Errorf("%q has no valid time of day: %s", text, example)
	}
	if half != "" {
		hour %= 12
	}
	if half == "PM" {
		hour += 12
	}
	written := zone
	switch z := offset.FindStringSubmatch(m[7]); {
	case z != nil:
		written = time.FixedZone("", digits(z[1]+"1")*(digits(z[2])*3600+digits(z[3])*60))
	case m[7] != "":
		return time.Time{}, fmt.Errorf(`%q ends in %q, which is no offset: %s, or add a line such as "timezone: America/Los_Angeles"`, text, m[7], example)
	case zone == nil:
		return time.Time{}, fmt.Errorf(`%q has no time zone: %s, or add a line such as "timezone: America/Los_Angeles"`, text, example)
	}
	t := time.Date(day.Year(), day.Month(), day.Day(), hour, minute, second, 0, written)
	if zone != nil {
		t = t.In(zone)
	}
	return t, nil
}

// digits reads what a pattern has matched, and takes nothing for 0.
func digits(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

func parseDay(text string) (time.Time, error) {
	text = strings.Join(strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" -/.", r) }), " ")
	text = ordinal.ReplaceAllString(weekday.ReplaceAllString(text, ""), "$1")
	if numericDate.MatchString(text) {
		monthFirst, errMonth := time.Parse("1 2 2006", text)
		dayFirst, errDay := time.Parse("2 1 2006", text)
		if errMonth == nil && errDay == nil && !monthFirst.Equal(dayFirst) {
			return time.Time{}, fmt.Errorf("may be %s or %s", monthFirst.Format("January 2"), dayFirst.Format("January 2"))
		}
	}
	for _, layout := range []string{"2006 1 2", "20060102", "1 2 2006", "2 1 2006", "Jan 2 2006", "January 2 2006", "2 Jan 2006", "2 January 2006"} {
		if day, err := time.Parse(layout, text); err == nil {
			return day, nil
		}
	}
	return time.Time{}, errors.New("is not a date with a year of four digits")
}
