package labdir

import (
	"archive/zip"
	"cmp"
	"compress/flate"
	"fmt"
	"io"
	"path"
	"strings"
	"time"
	"unicode"

	"github.com/synclab-kit/synclab/internal/report"
	"github.com/synclab-kit/synclab/internal/report/gradebook"
	"github.com/synclab-kit/synclab/internal/report/view"
	"github.com/synclab-kit/synclab/internal/result"
)

// entry is one file of a zip.
type entry struct {
	name  string
	write func(io.Writer) error
}

func (r *reports) writeFeedback() {
	var canvas, moodle []entry
	var noUpload, noNumber []string
	for _, s := range r.grades.Students {
		a := r.grades.Accounts[s.ID]
		if s.Score == nil {
			continue
		}
		platform := ""
		if a.Upload != nil && a.Upload.Student != nil {
			platform = a.Upload.Student.Platform
		}
		switch {
		case platform == gradebook.CanvasPlatform && a.Upload.Student.UserID == a.CanvasID && isNumber(a.CanvasID) && a.Upload.Receipt.Attachment > 0:
			canvas = append(canvas, r.forCanvas(s, a.CanvasID, a.Upload.Receipt.Attachment, a.Upload.Receipt.File))
		case platform == gradebook.CanvasPlatform, a.CanvasID != "":
			noUpload = append(noUpload, s.ID)
		case a.Participant != "":
			// Moodle splits the name at underscores. Before 4.1 it needs a fifth part.
			moodle = append(moodle, entry{fmt.Sprintf("%s_%s_assignsubmission_file_feedback.html", label(s), a.Participant), r.page(s)})
		case platform == gradebook.MoodlePlatform:
			noNumber = append(noNumber, s.ID)
		}
	}
	if len(canvas) > 0 {
		r.write(canvasZip, func(out io.Writer) error { return writeZip(out, canvas...) })
		if len(noUpload) > 0 {
			r.note("%s: Canvas takes feedback only for a student's own upload, so send the page to %s yourself.", canvasZip, view.List(noUpload))
		}
	}
	if len(moodle) > 0 {
		r.write(moodleZip, func(out io.Writer) error { return writeZip(out, moodle...) })
	}
	if len(noNumber) > 0 {
		r.note("%s has nothing for %s: the number in a folder's name may be a group's. Give --worksheet.", moodleZip, view.List(noNumber))
	}
}

// forCanvas names a file for "Re-Upload Submissions", which takes the first two
// numbers between underscores for the user and one of their attachments. The student
// gets it under that attachment's name, so it has to open as such a file does.
func (r *reports) forCanvas(s result.LabStudent, user string, attachment int64, file string) entry {
	stem := fmt.Sprintf("%s_%s_%d_feedback", label(s), user, attachment)
	if strings.EqualFold(path.Ext(file), ".zip") {
		page := entry{"feedback.html", r.page(s)}
		return entry{stem + ".zip", func(out io.Writer) error { return writeZip(out, page) }}
	}
	return entry{stem + ".txt", func(out io.Writer) error {
		_, err := io.WriteString(out, report.LabText(r.grades.Lab, s, func(problem string) report.Options {
			return report.Options{Replay: func(_, token string) string { return fmt.Sprintf("go test ./%s -replay %s", problem, token) }}
		}))
		return err
	}}
}

// label is only for the instructor's eye. It has no underscore, and is no number.
func label(s result.LabStudent) string {
	text := strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, cmp.Or(s.Name, s.ID))
	if text == "" || !unicode.IsLetter(rune(text[0])) {
		text = "student" + text
	}
	return text[:min(len(text), 40)]
}

func writeZip(w io.Writer, entries ...entry) error {
	archive := zip.NewWriter(w)
	// One quick compressor serves all, since each regrade packs every page again.
	packer, err := flate.NewWriter(nil, flate.BestSpeed)
	if err != nil {
		return err
	}
	archive.RegisterCompressor(zip.Deflate, func(out io.Writer) (io.WriteCloser, error) {
		packer.Reset(out)
		return packer, nil
	})
	for _, e := range entries {
		// A fixed time, so that the same grades give the same bytes.
		out, err := archive.CreateHeader(&zip.FileHeader{Name: e.name, Method: zip.Deflate, Modified: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)})
		if err == nil {
			err = e.write(out)
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
