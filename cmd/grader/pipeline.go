package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/course/assignment"
	"github.com/synclab-kit/synclab/internal/grade"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

// judging holds the flags that decide a verdict, which grade and replay share.
type judging struct {
	reading     layoutFlags
	course      string
	seed        int64
	ignoreRules bool
}

func (j *judging) addFlags(cmd *cobra.Command) {
	j.reading.addFlags(cmd)
	cmd.Flags().StringVar(&j.course, "course", "", "take weights, hidden specs, seed, extra imports and title from this YAML `FILE`")
	cmd.Flags().Int64Var(&j.seed, "seed", grade.DefaultSeed, "seed `N` of the sampled schedules; overrides the course file")
	cmd.Flags().BoolVar(&j.ignoreRules, "ignore-rules", false, "allow any way to synchronize, and judge behaviour alone")
}

// resolve reads the assignment and the course file.
func (j *judging) resolve(cmd *cobra.Command, id string) (grade.Config, assignment.Course, error) {
	if assignment.IsLab(id) {
		return grade.Config{}, assignment.Course{}, fmt.Errorf("%s takes one assignment: give the id of one of the problems in %s", cmd.Name(), id)
	}
	a, err := findAssignment(id)
	if err != nil {
		return grade.Config{}, assignment.Course{}, err
	}
	course, err := assignment.LoadCourse(j.course, a)
	if err != nil {
		return grade.Config{}, assignment.Course{}, err
	}
	return j.configure(cmd, course), course, nil
}

func (j *judging) configure(cmd *cobra.Command, course assignment.Course) grade.Config {
	config := grade.Config{Assignment: course.Assignment, Seed: j.seed, ExtraImports: course.Imports, IgnoreRules: j.ignoreRules}
	if course.Seed != nil && !cmd.Flags().Changed("seed") {
		config.Seed = *course.Seed
	}
	return config
}

// openGrader completes config with the embedded kit and the layers of the
// sandbox. With cached, code that has been graded before is not run again.
func openGrader(cmd *cobra.Command, config grade.Config, layers sandbox.Layers, cached bool) (*grade.Grader, error) {
	if config.Toolchain == nil {
		var err error
		if config.Toolchain, err = openToolchain(cmd, toolchain.Config{Confine: layers.Tool}); err != nil {
			return nil, err
		}
	}
	config.Confine = layers.Child
	config.Front = func(ctx context.Context) *exec.Cmd {
		front := exec.CommandContext(ctx, sandbox.Self(), frontArg)
		front.Args[0] = os.Args[0]
		layers.Tool(front)
		return front
	}
	if cached {
		kit, err := fingerprint()
		if err != nil {
			return nil, err
		}
		config.CacheKey = fmt.Sprintln(kit, runtime.Version(), runtime.GOARCH, layers)
	}
	return grade.New(cmd.Context(), config)
}

// openToolchain completes config with the embedded kit.
func openToolchain(cmd *cobra.Command, config toolchain.Config) (tc *toolchain.Toolchain, err error) {
	if config.Kit, err = toolchain.Extract(synclab.Files()); err != nil {
		return nil, err
	}
	config.Building = func() {
		fmt.Fprintln(cmd.ErrOrStderr(), "Compiling the kit. The first time, this can take a minute or more.")
	}
	return toolchain.Open(cmd.Context(), config)
}
