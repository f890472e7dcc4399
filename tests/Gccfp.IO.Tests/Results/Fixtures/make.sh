#!/usr/bin/env bash
# Writes the sample result of the present format, from a small synthetic graph. Usage: make.sh version1 [cluster options]
# The sample of a released version is never written again: it stands for the folders that users already have.
set -euo pipefail
here=$(dirname "$(realpath "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
dotnet build "$here/../../../../src/Gccfp.Cli" -v quiet -p:RunAnalyzers=false
gccfp() { dotnet "$here/../../../../src/Gccfp.Cli/bin/Debug/net10.0/Gccfp.Cli.dll" "$@"; }
cd "$scratch"
gccfp generate -o synthetic --vertices 45 -k 3 --features 18 --features-per-vertex 4 --noise 0.1
gccfp cluster synthetic -k 3 --no-report -o "$here/$1" "${@:2}"
