#!/usr/bin/env bash
# Kills a fit at random moments, and fills its disk, and checks that no result or checkpoint is ever damaged.
# Usage: bench/survive.sh [GCCFP [KILLS [VERTICES]]]. The full disk needs `unshare` and user namespaces.
set -euo pipefail
gccfp=$(realpath "$(command -v "${1:-gccfp}")") kills=${2:-20} vertices=${3:-20000}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() { echo "FAILED: $*" >&2; exit 1; }
fit() { exec "$gccfp" cluster graph -k 16 --method paper --iterations 30 --tolerance 0 --checkpoint-every "${every:-0}" --resume --quiet "$@"; }
same() { diff -rq -x run.json -x report.html "$1" "$2" >/dev/null && python3 -m json.tool "$1/run.json" >/dev/null && tail -c 20 "$1/report.html" | grep -q '</html>'; }

"$gccfp" generate -o graph --vertices "$vertices" -k 16 --quiet
(fit -o earlier --seed 1)
started=$(date +%s%3N)
(fit -o unbroken)
duration=$(($(date +%s%3N) - started))

checkpoints=0 mid_write=0
for ((kill = 1; kill <= kills; kill++)); do
  rm -rf out && cp -r earlier out
  fit -o out &
  sleep "$(((RANDOM * 32768 + RANDOM) % duration))e-3"
  kill -KILL $! 2>/dev/null || true
  wait $! 2>/dev/null || true
  same out earlier || same out unbroken || fail "kill $kill damaged the result"
  [ -d out.checkpoint ] && checkpoints=$((checkpoints + 1))
  compgen -G '.gccfp-*' >/dev/null && mid_write=$((mid_write + 1))

  # --resume refuses a checkpoint whose checksum is wrong.
  (every=300 fit -o out) || fail "kill $kill damaged the checkpoint"
  same out unbroken || fail "after kill $kill, the resumed fit differs from an unbroken one"
  if [ -e out.checkpoint ] || compgen -G '.gccfp-*' >/dev/null; then fail "kill $kill left something behind"; fi
done
echo "$kills kills, $checkpoints with a checkpoint and $mid_write during a write: nothing damaged, and every resumed fit equal to an unbroken one."

# The disk holds the earlier result and one checkpoint, but neither a second checkpoint nor the new result.
full_disk() {
  mount -t tmpfs -o size=$(($(du -sk earlier | cut -f 1) + vertices * 16 * 8 * 3 / 2 / 1024))k small disk
  cp -r earlier disk/out
  (fit -o disk/out 2>errors) && fail "the disk did not fill"
  [ $? -eq 3 ] && grep -q 'the earlier one stays' errors || fail "the full disk was not reported: $(tail -1 errors)"
  same disk/out earlier || fail "the full disk damaged the earlier result"
  cp -r disk/out.checkpoint .
}
mkdir disk
export gccfp vertices
export -f fail fit same full_disk
unshare -rm bash -c full_disk
(fit -o out) || fail "the full disk damaged the checkpoint"
same out unbroken || fail "after the full disk, the resumed fit differs from an unbroken one"
echo "A full disk: the earlier result and the first checkpoint stayed whole, and the fit resumed from it."
