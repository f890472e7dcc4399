using System.Text;
using Gccfp.Algebra;
using Gccfp.Factorization;
using Gccfp.Graphs;
using Gccfp.IO.Reading;
using Gccfp.IO.Results;
using Gccfp.IO.Storage;

namespace Gccfp.IO;

/// <summary>A model as it is stored.</summary>
/// <param name="Model">The model.</param>
/// <param name="Preparation">What reading learnt about the first input, so that new input gets the same bins and views; null for a graph built in memory.</param>
public sealed record SavedModel(ClusterModel Model, string? Preparation = null);

/// <summary>Saves and loads model.npz, which NumPy reads without pickle.</summary>
public static class ModelFile
{
    internal const string FileName = "model.npz";
    internal const int FormatVersion = 2;
    internal const string ParameterPrefix = "parameter_";

    /// <summary>Saves a model. The file appears whole or not at all, and replaces any file of that name.</summary>
    /// <param name="saved">The model. After a fit by several processes, only process 0 has it whole.</param>
    /// <param name="path">The file.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static void Save(SavedModel saved, string path, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(saved);
        string target = FileSystem.RealPath(path);
        Staging.RemoveAbandoned(target);
        using var staging = new Staging(target);
        string staged = Path.Combine(staging.Content, FileName);
        Write(saved, staged, cancellation);
        FileSystem.FlushFile(staged);
        File.Move(staged, target, overwrite: true);
    }

    /// <summary>Loads a model.</summary>
    /// <param name="path">The file, or the result folder that holds it.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <returns>The model.</returns>
    /// <exception cref="InputException">The file is missing, damaged, or from a newer version of gccfp.</exception>
    public static SavedModel Load(string path, CancellationToken cancellation = default)
    {
        string file = Directory.Exists(path) ? Path.Combine(path, FileName) : path;
        if (!File.Exists(file))
        {
            throw new InputException($"There is no model at '{file}'; give a folder that gccfp cluster wrote.");
        }

        try
        {
            using var archive = new ModelArchive(file, cancellation);
            long version = archive.Scalar("format_version");
            return version switch
            {
                // Version 2 has other parameters, which are read by name.
                1 or FormatVersion => Read(archive),
                > FormatVersion => throw new InputException($"The model '{file}' has format version {version}, and this gccfp knows only up to {FormatVersion}; update gccfp to use it."),
                _ => throw new InvalidDataException($"its format version is {version}"),
            };
        }
        catch (Exception damage) when (damage is InvalidDataException or IOException or NotSupportedException)
        {
            throw new InputException($"The model '{file}' is damaged ({Phrase.Of(damage)}); copy it again, or cluster again.", damage);
        }
        catch (UnauthorizedAccessException refusal)
        {
            throw new InputException($"The model '{file}' cannot be read: {Phrase.Of(refusal)}.", refusal);
        }
    }

    internal static void Write(SavedModel saved, string path, CancellationToken cancellation)
    {
        ClusterModel model = saved.Model;
        if (model.Factors.V.Rows != model.Ids.Count)
        {
            throw new InvalidOperationException("Only process 0 holds the whole model, so only it can save it.");
        }

        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        using var npz = new NpzWriter(stream, cancellation);
        npz.Scalar("format_version", FormatVersion);
        (DenseMatrix v, DenseMatrix u, DenseMatrix p, DenseMatrix x, DenseMatrix c, DenseMatrix w) = model.Factors;
        foreach ((string name, DenseMatrix matrix) in new[] { ("V", v), ("U", u), ("P", p), ("X", x), ("C", c), ("W", w) })
        {
            npz.Matrix(name, matrix);
        }

        npz.Strings("vertices", model.Ids);
        npz.Strings("features", [.. model.Views.SelectMany(view => view.Features)]);
        npz.Strings("feature_views", [.. model.Views.SelectMany(view => Enumerable.Repeat(view.Name, view.Features.Count))]);

        // NumPy's strings may be cut, and lose trailing NULs, so the exact names are stored too.
        npz.PackedStrings("vertices_utf8", [model.Ids]);
        npz.PackedStrings("features_utf8", [.. model.Views.Select(view => view.Features)]);
        npz.PackedStrings("views_utf8", [TableOf(model.Views.Select(view => view.Name))]);
        npz.Vector("view_sizes", [.. model.Views.Select(view => (double)view.Features.Count)]);
        npz.Bytes("preparation_utf8", Encoding.UTF8.GetBytes(saved.Preparation ?? ""));

        // With the names listed, a lost parameter shows as damage.
        string[] parameters = [.. model.Parameters.Keys.Order(StringComparer.Ordinal)];
        npz.PackedStrings("parameters_utf8", [TableOf(parameters)]);
        foreach (string name in parameters)
        {
            npz.Vector(ParameterPrefix + name, model.Parameters[name]);
        }
    }

    private static SavedModel Read(ModelArchive archive)
    {
        NameTable ids = Sorted(archive.PackedStrings("vertices_utf8"), "vertices");
        NameTable features = archive.PackedStrings("features_utf8"), viewNames = archive.PackedStrings("views_utf8");
        double[] sizes = archive.Vector("view_sizes");
        if (sizes.Length != viewNames.Count || sizes.Any(size => size < 0 || !double.IsInteger(size)) || sizes.Sum() != features.Count)
        {
            throw new InvalidDataException("its views do not add up to its features");
        }

        var views = new (string Name, NameTable Features)[sizes.Length];
        for (int view = 0, first = 0; view < views.Length; first += (int)sizes[view++])
        {
            views[view] = (viewNames[view], Sorted(features.Subset(Enumerable.Range(first, (int)sizes[view])), "features"));
        }

        (int s, int k) = archive.ShapeOf("C");
        if (s < 1 || s > k)
        {
            throw new InvalidDataException($"C is {s} by {k}");
        }

        var factors = new Factors(
            V: archive.Factor("V", ids.Count, k),
            U: archive.Factor("U", features.Count, k),
            P: archive.Factor("P", features.Count, s),
            X: archive.Factor("X", ids.Count, s),
            C: archive.Factor("C", s, k),
            W: archive.Factor("W", s, k));
        Dictionary<string, double[]> parameters = archive.PackedStrings("parameters_utf8").Distinct().ToDictionary(name => name, name => archive.Vector(ParameterPrefix + name));
        string preparation = Encoding.UTF8.GetString(archive.Bytes("preparation_utf8"));
        Array.ForEach(["vertices", "features", "feature_views"], archive.Verify);
        return new SavedModel(new ClusterModel(ids, views, factors, parameters), preparation.Length == 0 ? null : preparation);
    }

    private static NameTable Sorted(NameTable names, string what) =>
        Enumerable.Range(0, names.Count).Skip(1).All(index => names.Utf8(index - 1).SequenceCompareTo(names.Utf8(index)) < 0)
            ? names
            : throw new InvalidDataException($"its {what} are out of order");

    private static NameTable TableOf(IEnumerable<string> names)
    {
        var table = new NameTable();
        foreach (string name in names)
        {
            table.Add(name);
        }

        return table;
    }
}
