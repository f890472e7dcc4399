#!/usr/bin/env bash
# Writes sample checkpoints of the present format, from the synthetic graph "rings". Usage: make.sh v1
# The sample of a released version is never written again.
# sweep-v1 is what a kill left of: gccfp sweep rings -k 2,3,4,5,6,7,8 --iterations 2000 --tolerance 0
set -euo pipefail
here=$(dirname "$(realpath "$0")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cat > "$scratch/make.cs" <<PROGRAM
#:project $here/../../../../src/Gccfp.IO/Gccfp.IO.csproj
#:property PublishAot=false
#:property NuGetAudit=false
using Gccfp;
using Gccfp.IO;

var stopper = new Stopper();
ClusterOptions options = args[0] == "paper" ? new PaperOptions() : new AutoOptions();
try
{
    Clusterer.Fit(GraphReader.Read("$here/rings").Graph, options with { K = 2, Runs = 2, Iterations = 40, Tolerance = 0, Checkpoints = new CheckpointFolder(args[1]) }, stopper, stopper.Token);
}
catch (OperationCanceledException)
{
}

class Stopper : CancellationTokenSource, IProgress<FitProgress>
{
    public void Report(FitProgress value) { if (value.Fraction > 0.95) Cancel(); }
}
PROGRAM
for method in auto paper; do
  dotnet run --property:RunAnalyzers=false "$scratch/make.cs" -- $method "$scratch/$method"
  mv -T "$scratch/$method.checkpoint" "$here/$method-$1"
done
