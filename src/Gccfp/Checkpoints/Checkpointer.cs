using System.Diagnostics;
using Gccfp.Methods;
using Gccfp.Parallelism;

namespace Gccfp.Checkpoints;

/// <summary>
/// Decides when a fit is saved. It listens to the fit's progress, because at a report the state is consistent and all
/// processes are at the same place; there they agree on the clock and on cancellation.
/// </summary>
internal sealed class Checkpointer(AttributedGraph graph, ClusterOptions options, FitState state, Team team, IProgress<FitProgress>? listener, CancellationToken cancellation)
    : IProgress<FitProgress>
{
    private readonly CheckpointStore? store = options.Checkpoints;
    private long lastSaved = Stopwatch.GetTimestamp();
    private bool unsaved;
    private bool stopping;

    /// <summary>Loads the state, if there is one, and runs the fit. A cancelled fit is saved on its way out.</summary>
    public T Guard<T>(Func<IMethod> method, Func<T> fit)
    {
        try
        {
            Hold(false);
            using (Stream? saved = store?.Open(graph, options, team.Cancellation))
            {
                if (saved is not null)
                {
                    new StateFormat(new Tape(saved, graph.Group, reads: true), method).Carry(state);
                }
            }

            return fit();
        }
        catch (OperationCanceledException) when (unsaved && (stopping || graph.Group.Size == 1))
        {
            Save();
            throw;
        }
        finally
        {
            store?.HasUnsavedWork = false;
        }
    }

    /// <summary>Says that the state holds more than the last checkpoint.</summary>
    public void Advanced() => store?.HasUnsavedWork = unsaved = true;

    /// <summary>While the state is held, cancellation waits for the next report. Processes that must stop together always wait.</summary>
    public void Hold(bool held) => team.Cancellation = store is not null && (held || graph.Group.Size > 1) ? CancellationToken.None : cancellation;

    public void Report(FitProgress value)
    {
        listener?.Report(value);
        if (store is null)
        {
            return;
        }

        if (graph.Group.Any(cancellation.IsCancellationRequested))
        {
            stopping = true;
            throw new OperationCanceledException(cancellation);
        }

        if (unsaved && graph.Group.Any(Stopwatch.GetElapsedTime(lastSaved) >= store.Interval))
        {
            Save();
            lastSaved = Stopwatch.GetTimestamp();
            store.HasUnsavedWork = state.Current is not null;
        }
    }

    private void Save()
    {
        unsaved = false;
        store!.Save(graph, options, stream =>
        {
            var tape = new Tape(stream, graph.Group, reads: false);
            new StateFormat(tape, method: null).Carry(state);
            tape.Finish();
        });
    }
}
