using Gccfp.Parallelism;

namespace Gccfp.IO.Reading;

/// <summary>Keeps the input's positions for the map, and joins each vertex to its nearest if the input has no edges.</summary>
internal sealed class NeighborGraph(Places places, Draft draft)
{
    // A spot of a hexagonal array touches six others, and so does a cell in a sheet on average.
    private const int UsualNeighbors = 6;

    // Samples that lie side by side share few edges, and those that lie on each other half or more.
    private const double DoubtfulShare = 0.25;

    private readonly int neighbors = draft.Choices.Neighbors ?? UsualNeighbors;
    private readonly List<(int Vertex, int Nearest)> nearest = [];

    /// <summary>Returns the positions; null if the input has none.</summary>
    public static Places? Complete(Draft draft)
    {
        if ((ReadNamedColumns(draft) ?? draft.Positions) is not { } places)
        {
            if (draft.Edges.IsEmpty && draft.Choices.Coordinates.Count > 0 && draft.Options.Coordinates.Count == 0)
            {
                draft.Warn($"The model's edges came from the positions {Phrase.Some(draft.Choices.Coordinates)}, which this input lacks; --coordinates names others.");
            }

            return null;
        }

        if (!places.IsInTable)
        {
            draft.VertexTables.Insert(0, places.ToTable(draft));
        }

        if (draft.Edges.IsEmpty)
        {
            new NeighborGraph(places, draft).Join();
        }
        else
        {
            draft.Note($"The input's own edges are the graph, so the positions in {places.Origin} serve only the map.");
        }

        return places;
    }

    private static Places? ReadNamedColumns(Draft draft)
    {
        foreach (VertexColumns table in draft.VertexTables)
        {
            if (PositionColumns.Named(table.Table.Names, draft) is { } columns)
            {
                draft.Used.Mark(nameof(ReadOptions.Coordinates));
                draft.Preparation.Choices = draft.Choices;
                return PositionColumns.Read(table, columns, draft);
            }
        }

        bool IsAbsent(string name) => draft.VertexTables.TrueForAll(table => ColumnNames.Find(table.Table.Names, name) < 0);
        return draft.Options.Coordinates.Count < 2 ? null
            : draft.Options.Coordinates.FirstOrDefault(IsAbsent) is { } absent ? throw draft.NoSuchColumn(absent, "--coordinates")
            : throw new InputException($"The columns {Phrase.Some(draft.Options.Coordinates)} of --coordinates must be in one table.");
    }

    private void Join()
    {
        draft.Used.Mark(nameof(ReadOptions.Neighbors), nameof(ReadOptions.Section));
        draft.Preparation.Choices = draft.Choices;

        // Ties go by id, so that the order of the rows does not matter.
        int[] vertices = [.. places.Vertices.Where(draft.Vertices.IsKept)];
        draft.Builder.Ids.Names.Sort(vertices);
        if (vertices.Length == 0 || (long)vertices.Length * neighbors > Array.MaxLength)
        {
            throw new InputException(vertices.Length == 0 ? $"{places.Origin} gives no vertex a position."
                : $"{neighbors} neighbours for each of {vertices.Length:N0} vertices are past the limit of 2 billion edges; lower --neighbors.");
        }

        var sections = Sections.Named(draft);
        int[][] groups = sections is null ? [vertices] : [.. vertices.GroupBy(vertex => sections.Of[vertex]).Select(group => group.ToArray())];
        using var team = new Team(draft.Options.Threads ?? Team.SizeFor((double)vertices.Length * neighbors, Environment.ProcessorCount), draft.Cancellation);
        foreach (int[] group in groups.Where(group => group.Length > 1))
        {
            JoinWithin(group, team);
        }

        draft.Note($"Each vertex is joined to its {neighbors} nearest{(places.IsOnGlobe ? " on the globe" : "")} by {places.Origin}"
            + (sections is null ? "." : $", within each of {Phrase.Count(groups.Length, "section")} in {Phrase.Quote(sections.Column)}."));
        if (Enumerable.Range(0, draft.Builder.Ids.Count).Count(draft.Vertices.IsKept) - vertices.Length is > 0 and int unplaced)
        {
            draft.Warn($"{places.Origin} has no position, and so no edges, for {Phrase.Count(unplaced, "vertex", "vertices")}.");
        }

        if ((sections is null ? DoubtWithoutSections() : DoubtAbout(sections, groups)) is { } doubt)
        {
            draft.Warn(doubt);
        }
    }

    private void JoinWithin(int[] vertices, Team team)
    {
        int count = Math.Min(neighbors, vertices.Length - 1);
        int[] found = NearestNeighbors.Find(Array.ConvertAll(vertices, places.PointOf), count, team);
        for (int one = 0; one < vertices.Length; one++)
        {
            nearest.Add((vertices[one], vertices[found[one * count]]));
            foreach (int other in found.AsSpan(one * count, count))
            {
                if (one < other || !found.AsSpan(other * count, count).Contains(one))
                {
                    draft.Builder.AddEdge(vertices[one], vertices[other]);
                }
            }
        }
    }

    private string? DoubtAbout(Sections sections, int[][] groups) =>
        Array.Find(groups, group => sections.Of[group[0]] == 0) is { } unsorted
            ? $"{Phrase.Quote(sections.Column)} is empty for {Phrase.Count(unsorted.Length, "vertex", "vertices")}, which were taken as one more section."
            : groups.Count(group => group.Length <= neighbors) * 2 > groups.Length
            ? $"Most sections in {Phrase.Quote(sections.Column)} have too few vertices for {neighbors} neighbours; check --section."
            : null;

    private string? DoubtWithoutSections()
    {
        bool IsCommon(Func<(int Vertex, int Nearest), bool> holds) => nearest.Count(holds) > DoubtfulShare * nearest.Count;
        return Sections.Suspected(draft).FirstOrDefault(sections => IsCommon(pair => sections.Of[pair.Vertex] != sections.Of[pair.Nearest])) is { } mixed
            ? $"Many neighbours differ in {Phrase.Quote(mixed.Column)}; if each has coordinates of its own, pass --section {Phrase.Quote(mixed.Column)}."
            : IsCommon(pair => places.PointOf(pair.Vertex) == places.PointOf(pair.Nearest))
            ? $"Many vertices share their position in {places.Origin}; if several samples lie on each other, name their column with --section."
            : null;
    }
}
