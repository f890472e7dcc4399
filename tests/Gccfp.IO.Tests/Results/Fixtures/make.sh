#!/usr/bin/env bash
# Writes the sample results of the present format, from a small synthetic graph. Usage: make.sh version1
# The sample of a released version is never written again: it stands for the folders that users already have.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
dotnet build "$here/../../../../src/Gccfp.Cli" -v quiet -p:RunAnalyzers=false
gccfp() { dotnet "$here/../../../../src/Gccfp.Cli/bin/Debug/net10.0/Gccfp.Cli.dll" "$@"; }
cd "$scratch"
gccfp generate -o synthetic --vertices 45 -k 3 --features 18 --features-per-vertex 4 --noise 0.1
for method in auto paper; do
  gccfp cluster synthetic -k 3 --method $method --iterations 30 --runs 3 --no-report --quiet -o "$here/$1/$method"
done
