namespace Gccfp.Factorization;

/// <summary>A named stretch of the whole fit's progress.</summary>
internal readonly record struct StageProgress(IProgress<FitProgress>? Listener, string Stage = "", double From = 0, double To = 1)
{
    public void Report(double done) => Listener?.Report(new FitProgress(Stage, At(done)));

    /// <summary>Enters the part of this stretch between two shares of it.</summary>
    public StageProgress Enter(string stage, double from, double to)
    {
        var part = new StageProgress(Listener, stage, At(from), At(to));
        part.Report(0);
        return part;
    }

    private double At(double done) => From + ((To - From) * done);
}
