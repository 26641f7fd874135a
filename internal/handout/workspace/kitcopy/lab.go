package kitcopy

import (
	"go.yaml.in/yaml/v3"

	"github.com/synclab-kit/synclab/internal/course/assignment"
)

// LabFile is at the top of a copy that is for a lab; labgrader reads it.
const LabFile = "lab.yaml"

// AddLab adds the title, the points and the weights of lab, whose problems have
// those ids. It writes them anew, so that nothing about a student can come along.
func (f Files) AddLab(lab *assignment.Lab, ids []string) (err error) {
	type problem struct {
		ID     string
		Weight float64
	}
	public := struct {
		Title    string
		Points   float64
		Problems []problem
	}{Title: lab.Title, Points: lab.Points}
	for i, p := range lab.Problems {
		public.Problems = append(public.Problems, problem{ids[i], p.Weight})
	}
	f[LabFile], err = yaml.Marshal(public)
	return err
}
