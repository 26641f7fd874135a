package gradebook

import (
	"regexp"
	"slices"
	"strings"
)

// Moodle writes the worksheet in the instructor's language.
var (
	statusHeaders = strings.Fields("status statut estado estatus estat stato état stav stanje durum tila állapot статус состояние 状态 狀態 ステータス 상태")
	groupHeaders  = strings.Fields("group gruppe groupe grupo gruppo groep grup grupa grupp skupina ryhmä csoport nhóm группа група 小组 群組 グループ 모둠")
	yesWords      = strings.Fields("yes y true ja oui sí si sim sì tak ano da evet kyllä igen có да так 是 はい 예")
	noWords       = strings.Fields("no n false 0 nein non não nee nej nei nie ne nu hayır ei nem không нет ні не 否 いいえ 아니오")

	// The parts of a status are joined by " - ". Lateness is the one that holds a
	// duration: an extension has a year, and work that is overdue a colon.
	lateInEnglish = regexp.MustCompile(`(?i)\blate\b`)
	duration      = regexp.MustCompile(`[0-9][\s\x{A0}]*[^0-9\s]`)
	notLateness   = regexp.MustCompile(`(?i)[:：]|[0-9]{4}|\b(early|overdue|extension|früh|vor\b|avance|antes|anticipo|vroeg)`)
)

// isOneOf drops the letters of a code page, which makes "Não" the word "no".
func isOneOf(words []string, cell string) bool {
	return slices.Contains(words, strings.ToLower(strings.ToValidUTF8(cell, "")))
}

// findOptional looks for the columns that say more of a row than its grade.
func (w *Worksheet) findOptional() {
	header := func(words []string) int {
		for i := range w.header.cells {
			if isOneOf(words, w.header.at(i)) {
				return i
			}
		}
		return -1
	}
	w.status, w.group = header(statusHeaders), header(groupHeaders)
	w.name, w.changeable, w.feedback = w.header.named("full name"), w.header.named("grade can be changed"), w.header.named("feedback comments")
	if w.header.named("grade") >= 0 && w.header.named("identifier") >= 0 {
		return
	}
	// In other languages, go by Moodle's order. Blind marking leaves out the name,
	// and a marking workflow adds a column after the maximum.
	if next := w.id + 1; w.name < 0 && next < w.grade && next != w.status && next != w.group {
		w.name = next
	}
	for _, column := range []int{w.maximum + 1, w.maximum + 2} {
		answers := func(r row) bool { return isOneOf(yesWords, r.at(column)) || isOneOf(noWords, r.at(column)) }
		if w.changeable < 0 && w.maximum >= 0 && slices.ContainsFunc(w.rows, answers) {
			w.changeable = column
		}
	}
	if w.feedback < 0 {
		w.feedback = w.width() - 1
	}
	if w.status < 0 {
		w.notes = append(w.notes, `no column of the worksheet is known to be the status, so nobody is marked late: name it "Status"`)
	}
	if w.changeable < 0 {
		w.notes = append(w.notes, `no column of the worksheet is known to say "Grade can be changed": Moodle skips a locked grade when you upload`)
	}
}

func (w *Worksheet) isLocked(r row) bool { return isOneOf(noWords, r.at(w.changeable)) }

func (w *Worksheet) isLate(r row) bool {
	status := r.at(w.status)
	return lateInEnglish.MatchString(status) || slices.ContainsFunc(strings.Split(status, " - ")[1:], func(part string) bool {
		return duration.MatchString(part) && !notLateness.MatchString(part)
	})
}
