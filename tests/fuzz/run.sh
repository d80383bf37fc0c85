#!/bin/sh
# Fuzzes each parser in turn: run.sh SECONDS [RUNS]. With RUNS, the pass is seeded and starts afresh.
# A finding is saved in build/fuzz; once it is fixed, it belongs in tests/programs, which seeds the corpus.
set -eu
seconds=$1
runs=${2:+"-runs=$2 -seed=1"}

for notation in ${NOTATIONS:-rcfae eopl ml rkt tests}; do
  corpus=build/fuzz/corpus-$notation${runs:+-seeded}
  [ -z "$runs" ] || rm -rf "$corpus"
  mkdir -p "$corpus"
  find examples tests -name "*.$notation" -exec cp {} "$corpus" ';'
  [ "$notation" != tests ] || cat tests/courses/*.rkt tests/courses/*.scm | split -l 8 - "$corpus/seed-"
  echo "fuzzing $notation"
  FUZZ_NOTATION=.$notation build/fuzz/target "$corpus" $runs -max_total_time="$seconds" \
    -max_len=2000 -timeout=10 -close_fd_mask=2 -verbosity=0 -print_funcs=0 -print_final_stats=1 \
    -artifact_prefix="build/fuzz/$notation-"
done
