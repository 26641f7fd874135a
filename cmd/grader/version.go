package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/synclab-kit/synclab"
	"github.com/synclab-kit/synclab/internal/grade/sandbox"
	"github.com/synclab-kit/synclab/internal/grade/toolchain"
)

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "version",
		Short:   "Print the version, the kit's fingerprint and this host's sandbox",
		Example: "  grader version",
		Args:    arguments(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			kit, err := fingerprint()
			if err != nil {
				return err
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "%s\nkit: %s\nsandbox: %s\n", version(), kit, sandbox.Probe())
			return err
		},
	}
}

func version() string {
	release := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		release = info.Main.Version
	}
	return fmt.Sprintf("grader %s %s %s/%s", release, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

// fingerprint changes with any code of the kit's that could change a verdict.
func fingerprint() (string, error) {
	return toolchain.Hash(synclab.Files(), "go.mod", "go.sum", "fault", "given", "internal", "spec", "stress")
}
