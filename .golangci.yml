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
      # Imports run one way. Each rule lists all of the kit that a layer may use. Only cmd/grader and the
      # benchmarks may use the root package, which embeds the answers.
      rules:
        given:
          files: ["**/given/**", "!$test"]
          allow:
            - $gostd
            - golang.org/x/sys
            - github.com/synclab-kit/synclab/given
        reference:
          files: ["**/reference/**", "!$test"]
          allow:
            - $gostd
            - github.com/synclab-kit/synclab/given
        result:
          files: ["**/internal/result/*.go", "**/internal/engine/fingerprint/*.go", "!$test"]
          allow:
            - $gostd
        stress:
          files: ["**/stress/*.go", "!$test"]
          allow:
            - $gostd
            - github.com/synclab-kit/synclab/internal/engine/fingerprint
        fault:
          files: ["**/fault/**", "!**/fault/internal/rig/**", "!$test"]
          allow:
            - $gostd
            - golang.org/x/tools
            - github.com/synclab-kit/synclab/fault
            - github.com/synclab-kit/synclab/stress
            - github.com/synclab-kit/synclab/given
            - github.com/synclab-kit/synclab/internal/engine/fingerprint
        spec:
          files: ["**/spec/**", "**/internal/engine/judge/**", "!$test"]
          allow:
            - $gostd
            - github.com/onsi/ginkgo/v2
            - github.com/stretchr/testify
            - go.uber.org/goleak
            - github.com/synclab-kit/synclab/spec
            - github.com/synclab-kit/synclab/stress
            - github.com/synclab-kit/synclab/fault/outline
            - github.com/synclab-kit/synclab/fault/standin/context
            - github.com/synclab-kit/synclab/internal/engine
            - github.com/synclab-kit/synclab/internal/grade/wire
            - github.com/synclab-kit/synclab/internal/result
        report:
          files: ["**/internal/report/**", "!$test"]
          list-mode: lax
          deny: [pkg: github.com/synclab-kit/synclab]
          allow:
            - github.com/synclab-kit/synclab/internal/report
            - github.com/synclab-kit/synclab/internal/result
        intake:
          files: ["**/internal/intake/**", "!$test"]
          list-mode: lax
          deny: [pkg: github.com/synclab-kit/synclab]
          allow:
            - github.com/synclab-kit/synclab/internal/intake
            - github.com/synclab-kit/synclab/internal/course/plaintext
            - github.com/synclab-kit/synclab/internal/grade/sandbox
            - github.com/synclab-kit/synclab/internal/result
        course:
          files: ["**/internal/course/**", "!$test"]
          list-mode: lax
          deny: [pkg: github.com/synclab-kit/synclab]
          allow:
            - github.com/synclab-kit/synclab/internal/course
            - github.com/synclab-kit/synclab/internal/grade/rules
            - github.com/synclab-kit/synclab/internal/intake
            - github.com/synclab-kit/synclab/internal/report
            - github.com/synclab-kit/synclab/internal/result
        grade:
          files: ["**/internal/grade/**", "!$test"]
          list-mode: lax
          deny: [pkg: github.com/synclab-kit/synclab]
          allow:
            - github.com/synclab-kit/synclab/internal/grade
            - github.com/synclab-kit/synclab/internal/course/assignment
            - github.com/synclab-kit/synclab/internal/engine
            - github.com/synclab-kit/synclab/internal/result
            - github.com/synclab-kit/synclab/fault
            - github.com/synclab-kit/synclab/stress
        handout:
          files: ["**/internal/handout/**", "!$test"]
          list-mode: lax
          deny: [pkg: github.com/synclab-kit/synclab]
          allow:
            - github.com/synclab-kit/synclab/internal/handout
            - github.com/synclab-kit/synclab/internal/course
            - github.com/synclab-kit/synclab/internal/grade
            - github.com/synclab-kit/synclab/internal/result
        author:
          files: ["**/internal/author/**", "!$test"]
          list-mode: lax
          deny: [pkg: github.com/synclab-kit/synclab]
          allow:
            - github.com/synclab-kit/synclab/internal/author
            - github.com/synclab-kit/synclab/internal/course
            - github.com/synclab-kit/synclab/internal/grade
            - github.com/synclab-kit/synclab/internal/result
            - github.com/synclab-kit/synclab/fault
        fronts:
          files: ["**/lab/**", "**/control/**", "!**/fault/**", "!$test"]
          list-mode: lax
          deny: [pkg: github.com/synclab-kit/synclab]
          allow:
            - github.com/synclab-kit/synclab/lab
            - github.com/synclab-kit/synclab/control
            - github.com/synclab-kit/synclab/fault
            - github.com/synclab-kit/synclab/internal/course
            - github.com/synclab-kit/synclab/internal/grade
            - github.com/synclab-kit/synclab/internal/intake
            - github.com/synclab-kit/synclab/internal/report
            - github.com/synclab-kit/synclab/internal/result
formatters:
  enable: [gofmt]
