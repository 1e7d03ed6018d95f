version: "2"

linters:
  default: standard
  enable:
    - bidichk
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocritic
    - intrange
    - nolintlint
    - revive
    - unconvert
    - usetesting
    - wastedassign
  settings:
    errcheck:
      # Commands print to a writer that remembers its first error, which is reported in one place.
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    gocritic:
      disabled-checks: [appendAssign, captLocal] # the second would forbid the paper's own symbols
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: context-as-argument
          arguments: [{ allowTypesBefore: "*testing.T,*testing.B,testing.TB,*rapid.T" }]
        - name: error-return
        - name: indent-error-flow
        - name: package-comments
        - name: receiver-naming
        - name: superfluous-else
        - name: unreachable-code
    depguard:
      # Imports run one way, tests aside:
      # market < lp < bnc < the LP solvers < rule < rmedian < sep < engine < base < format < logic < views < tui < cli
      rules:
        market:
          files: ["${config-path}/engine/market/**", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/internal/hugepage
        proof:
          files: ["${config-path}/engine/proof/**", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/market
        sample:
          files: ["${config-path}/sample/**", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/market
        lp:
          files: ["${config-path}/engine/lp/*.go", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/internal/rank
            - firstmover/engine/internal/vec
        bnc:
          files: ["${config-path}/engine/bnc/**", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/lp$
            - firstmover/engine/internal/parallel
        kernels:
          files: ["${config-path}/engine/internal/**", "!${config-path}/engine/internal/players/**", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/market
            - firstmover/engine/internal/
            - firstmover/engine/lp$
            - golang.org/x/sys
        lp-solvers:
          files: ["${config-path}/engine/lp/*/**", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/market
            - firstmover/engine/internal/
            - firstmover/engine/lp
            - github.com/ebitengine/purego
            - golang.org/x/sys
        rules:
          files: ["${config-path}/engine/rule/**", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/market
            - firstmover/engine/internal/
            - firstmover/engine/lp
            - firstmover/engine/bnc
            - firstmover/engine/rule
        rmedian:
          files: ["${config-path}/engine/rmedian/**", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/market
            - firstmover/engine/internal/
            - firstmover/engine/lp
            - firstmover/engine/bnc
            - firstmover/engine/rule
        sep:
          files: ["${config-path}/engine/sep/**", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/market
            - firstmover/engine/internal/
            - firstmover/engine/lp
            - firstmover/engine/bnc
            - firstmover/engine/rule
            - firstmover/engine/rmedian
        engine:
          files: ["${config-path}/engine/*.go", "!$test"]
          allow:
            - $gostd
            - firstmover/engine/
        no-files-or-flags:
          files: ["${config-path}/engine/**", "!${config-path}/engine/lp/highs/**", "!$test"]
          deny:
            - { pkg: flag, desc: "the engine knows no flags" }
            - { pkg: os$, desc: "the engine knows no files" }
            - { pkg: io/fs, desc: "the engine knows no files" }
        views:
          files: ["${config-path}/views/**", "!$test"]
          deny:
            - { pkg: firstmover/tui, desc: "views are pure functions of state and size" }
            - { pkg: github.com/charmbracelet/bubbletea, desc: "views are pure functions of state and size" }
        logic:
          files: ["${config-path}/internal/logic/**", "!$test"]
          deny:
            - { pkg: firstmover/tui, desc: "the logic behind the screens knows no screen" }
        formats:
          files: ["${config-path}/internal/format/**", "!$test"]
          deny:
            - { pkg: firstmover/tui, desc: "file formats know no screen" }
            - { pkg: firstmover/views, desc: "file formats know no screen" }
        base:
          files: ["${config-path}/internal/base/**", "!$test"]
          deny:
            - { pkg: firstmover/tui, desc: "base is the ground floor of internal" }
            - { pkg: firstmover/views, desc: "base is the ground floor of internal" }
            - { pkg: firstmover/internal/logic, desc: "base is the ground floor of internal" }
            - { pkg: firstmover/internal/format, desc: "base is the ground floor of internal" }
        cli:
          files: ["${config-path}/views/**", "${config-path}/tui/**", "${config-path}/internal/**", "!$test"]
          deny:
            - { pkg: firstmover/internal/cli, desc: "only main imports the commands" }

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

run:
  allow-parallel-runners: true
