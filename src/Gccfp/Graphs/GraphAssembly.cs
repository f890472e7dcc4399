using System.Collections.ObjectModel;
using Gccfp.Algebra;
using Gccfp.Parallelism;

namespace Gccfp.Graphs;

/// <summary>Turns a builder's logs into a graph: sorts ids and names, deals rows to processes, and compresses the entries.</summary>
internal sealed class GraphAssembly
{
    private readonly GraphBuilder builder;
    private readonly Team team;
    private readonly NameTable ids;
    private readonly int[] rowOf;

    private GraphAssembly(GraphBuilder builder, Predicate<int>? keep, Team team)
    {
        this.builder = builder;
        this.team = team;
        (ids, rowOf) = SortNames(builder.Ids.Names, keep ?? (_ => true), 0);
    }

    public static AttributedGraph Assemble(GraphBuilder builder, Predicate<int>? keep, int? threads, CancellationToken cancellation)
    {
        using var team = new Team(threads ?? Team.SizeFor(RowSpace.RowCost * builder.Ids.Names.Count, Environment.ProcessorCount), cancellation);
        return new GraphAssembly(builder, keep, team).Assemble();
    }

    private static (NameTable Sorted, int[] PositionOf) SortNames(NameTable names, Predicate<int> keep, int firstPosition)
    {
        int[] order = [.. Enumerable.Range(0, names.Count).Where(keep.Invoke)];
        names.Sort(order);
        int[] positionOf = new int[names.Count];
        Array.Fill(positionOf, -1);
        for (int position = 0; position < order.Length; position++)
        {
            positionOf[order[position]] = firstPosition + position;
        }

        return (names.Subset(order), positionOf);
    }

    private AttributedGraph Assemble()
    {
        double[] edgeEnds = CountEdgeEnds(), featureEntries = new double[ids.Count];
        List<ViewLayout> layouts = [];
        foreach (ViewBuilder view in builder.Views.OrderBy(view => view.Name, StringComparer.Ordinal))
        {
            double[] uses = CountFeatureUses(view, featureEntries);
            int first = layouts.Count == 0 ? 0 : layouts[^1].End;
            (NameTable names, int[] columnOf) = SortNames(view.Features.Names, feature => uses[feature] > 0, first);
            if (names.Count > 0)
            {
                layouts.Add(new ViewLayout(view, names, columnOf, first));
            }
        }

        builder.Group.Sum(featureEntries);
        var space = RowSpace.Balanced(builder.Group, ids.Count, row => RowSpace.RowCost + edgeEnds[row] + featureEntries[row]);
        SparseMatrix adjacency = AssembleEdges(space, edgeEnds), features = AssembleFeatures(space, featureEntries, layouts);
        return new AttributedGraph(ids, adjacency, features, [.. layouts.Select(layout => (layout.Source.Name, layout.Names))]) { DisplayNames = CollectDisplayNames() };
    }

    private ReadOnlyCollection<string>? CollectDisplayNames()
    {
        string[]? names = null;
        foreach ((int vertex, string name) in builder.DisplayNames)
        {
            int row = rowOf[vertex];
            if (row >= 0 && name.Length > 0 && name != ids[row])
            {
                names ??= [.. ids];
                names[row] = name;
            }
        }

        return names?.AsReadOnly();
    }

    private double[] CountEdgeEnds()
    {
        double[] ends = new double[ids.Count];
        builder.Edges.VisitOwn((entries, _) =>
        {
            team.Cancellation.ThrowIfCancellationRequested();
            foreach (Entry entry in entries)
            {
                int source = rowOf[entry.Row], target = rowOf[entry.Column];
                if ((source | target) >= 0)
                {
                    ends[source]++;
                    ends[target]++;
                }
            }
        });
        builder.Group.Sum(ends);
        return ends;
    }

    private double[] CountFeatureUses(ViewBuilder view, double[] entriesByRow)
    {
        double[] uses = new double[view.Features.Count];
        view.Entries.VisitOwn((entries, _) =>
        {
            team.Cancellation.ThrowIfCancellationRequested();
            foreach (Entry entry in entries)
            {
                if (rowOf[entry.Row] is >= 0 and int row)
                {
                    entriesByRow[row]++;
                    uses[entry.Column]++;
                }
            }
        });
        builder.Group.Sum(uses);
        return uses;
    }

    private SparseMatrix AssembleEdges(RowSpace space, double[] edgeEnds)
    {
        var rows = new RowAssembler(space, edgeEnds, builder.HasWeights);
        builder.Edges.DrainToAll((entries, weights) =>
        {
            team.Cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < entries.Length; i++)
            {
                int source = rowOf[entries[i].Row], target = rowOf[entries[i].Column];
                if ((source | target) >= 0)
                {
                    float weight = weights.IsEmpty ? 1 : weights[i];
                    rows.Place(source, target, weight);
                    rows.Place(target, source, weight, mirrored: true);
                }
            }
        });
        return rows.Finish(ids.Count, team);
    }

    private SparseMatrix AssembleFeatures(RowSpace space, double[] entriesByRow, List<ViewLayout> layouts)
    {
        var rows = new RowAssembler(space, entriesByRow, layouts.Exists(layout => layout.Source.HasValues));
        foreach (ViewLayout layout in layouts)
        {
            layout.Source.Entries.DrainToAll((entries, values) =>
            {
                team.Cancellation.ThrowIfCancellationRequested();
                for (int i = 0; i < entries.Length; i++)
                {
                    rows.Place(rowOf[entries[i].Row], layout.ColumnOf[entries[i].Column], values.IsEmpty ? 1 : values[i]);
                }
            });
        }

        bool[] alwaysOne = [.. layouts.SelectMany(layout => Enumerable.Repeat(!layout.Source.HasValues, layout.Names.Count))];
        return rows.Finish(alwaysOne.Length, team, alwaysOne);
    }

    private sealed record ViewLayout(ViewBuilder Source, NameTable Names, int[] ColumnOf, int First)
    {
        public int End => First + Names.Count;
    }
}
