package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab/internal/intake"
)

// layoutFlags say how a class is read, where its names fit two readings.
type layoutFlags struct {
	layout   layout
	sections bool
}

func (l *layoutFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().Var(&l.layout, "layout", "how to read a class's names where two readings fit: "+strings.Join(layoutNames(), ", "))
	cmd.Flags().BoolVar(&l.sections, "sections", false, "each folder or archive at the top of a class holds several students")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("layout", cobra.FixedCompletions(layoutNames(), cobra.ShellCompDirectiveNoFileComp)))
}

// options keeps own, the run's other files and folders, from being taken for students.
func (l *layoutFlags) options(own ...string) intake.Options {
	return intake.Options{Layout: intake.Layout(l.layout), Sections: l.sections, Own: own}
}

// words repeats the flags, for a command that has to read the class the same way.
func (l *layoutFlags) words() (words []string) {
	if l.layout != "" {
		words = append(words, "--layout", string(l.layout))
	}
	if l.sections {
		words = append(words, "--sections")
	}
	return words
}

// layout is the value of --layout.
type layout intake.Layout

func layoutNames() (names []string) {
	for _, l := range intake.Layouts() {
		names = append(names, string(l))
	}
	return names
}

func (l *layout) Type() string { return "NAME" }

func (l *layout) String() string { return string(*l) }

func (l *layout) Set(value string) error {
	if !slices.Contains(layoutNames(), value) {
		return errors.New("want one of " + strings.Join(layoutNames(), ", "))
	}
	*l = layout(value)
	return nil
}
