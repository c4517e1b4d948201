#!/usr/bin/env bash
# Looks for a bug within a few iterations of each loop, by composing strata's stages through pipes.
# Each stage prints Core that remembers its source places and approximations, so the report is about FILE, and says `bounded`.
# Usage: stages.sh FILE [ITERATIONS], with strata on the PATH.
set -euo pipefail

strata translate "$1" |
  strata transform --pass cfgToStructured --pass inlineProcedures - |
  strata transform --pass "unroll(k=${2:-3})" - |
  strata verify --quiet -
