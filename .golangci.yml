version: "2"
run:
  allow-parallel-runners: true
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam, usetesting]
  exclusions:
    presets: [std-error-handling]
    rules:
      # A starter names the parameters that the student will use.
      - path: assignments/.*/starter/
        text: unused-parameter
  settings:
    depguard:
      # Imports run one way. Each rule lists all that a layer may use.
      rules:
        stress:
          files: ["**/stress/*.go", "!$test"]
          allow: [$gostd, github.com/synclab-kit/synclab/internal/fingerprint]
        given:
          files: ["**/given/**", "!$test"]
          allow: [$gostd, golang.org/x/sys, github.com/synclab-kit/synclab/given]
        fault:
          files: ["**/fault/**", "!$test", "!**/fault/internal/rig/**"]
          allow: [$gostd, golang.org/x/tools, github.com/synclab-kit/synclab/fault, github.com/synclab-kit/synclab/stress, github.com/synclab-kit/synclab/given, github.com/synclab-kit/synclab/internal/fingerprint]
        reference:
          files: ["**/reference/**", "!$test"]
          allow: [$gostd, github.com/synclab-kit/synclab/given]
        spec:
          files: ["**/spec/**", "!$test"]
          allow:
            - $gostd
            - github.com/onsi/ginkgo/v2
            - github.com/stretchr/testify
            - github.com/synclab-kit/synclab/spec
            - github.com/synclab-kit/synclab/stress
            - github.com/synclab-kit/synclab/fault/standin/context
            - github.com/synclab-kit/synclab/internal/fingerprint
            - github.com/synclab-kit/synclab/internal/judge
            - github.com/synclab-kit/synclab/internal/result
        report:
          files: ["**/internal/report/**", "!$test"]
          allow: [$gostd, golang.org/x, github.com/gofrs/flock, github.com/synclab-kit/synclab/internal/report, github.com/synclab-kit/synclab/internal/result]
        # The root package embeds the answers, and a workspace must hold none.
        no-answers:
          files: ["**/lab/**", "**/internal/grade/**", "**/internal/toolchain/**", "**/internal/explore/**", "**/control/**", "!$test"]
          list-mode: lax
          deny:
            - pkg: github.com/synclab-kit/synclab$
            - pkg: github.com/synclab-kit/synclab/reference
            - pkg: github.com/synclab-kit/synclab/internal/mend
formatters:
  enable: [gofmt]
