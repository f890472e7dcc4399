using System.IO.Compression;
using Gccfp.Algebra;
using Gccfp.IO.Reading;
using Gccfp.IO.Results;
using Gccfp.Tests;

namespace Gccfp.IO.Tests.Results;

public sealed class ModelFileTests : IDisposable
{
    private readonly TempFolder temp = new();
    private readonly ClusterModel model = ResultFolderTests.FitOddNames().Model;

    private string Path => temp["model.npz"];

    [Fact]
    public void A_model_comes_back_exactly()
    {
        ModelFile.Save(new SavedModel(model), Path);
        Assert.Null(ModelFile.Load(Path).Preparation);

        ModelFile.Save(new SavedModel(model, """{"é": 1}"""), Path);
        SavedModel loaded = ModelFile.Load(Path);

        Assert.Equal("""{"é": 1}""", loaded.Preparation);
        Assert.Equal(Contents(model), Contents(loaded.Model));
        Assert.Equal([Path], Directory.GetFileSystemEntries(temp.Root));
    }

    [Fact]
    public void A_cut_or_changed_file_is_refused_or_is_still_the_same_model()
    {
        ModelFile.Save(new SavedModel(model), Path);
        byte[] whole = File.ReadAllBytes(Path);
        string expected = Contents(model);
        var random = new Random(5);
        int refused = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            byte[] bytes = trial % 10 == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            if (trial % 10 != 0)
            {
                bytes[random.Next(bytes.Length)] ^= (byte)random.Next(1, 256);
            }

            File.WriteAllBytes(Path, bytes);
            try
            {
                Assert.Equal(expected, Contents(ModelFile.Load(Path).Model));
            }
            catch (InputException refusal)
            {
                Assert.Contains("is damaged", refusal.Message);
                refused++;
            }
        }

        // The rest hit dates and other zip fields that hold no data.
        Assert.InRange(refused, 400, 600);
    }

    [Fact]
    public void A_sound_archive_with_wrong_content_is_refused()
    {
        DenseMatrix notANumber = model.Factors.U.Copy();
        notANumber[1, 1] = float.NaN;

        Assert.Contains("format version 3", RefusalWith("format_version", npz => npz.Scalar("format_version", 3)));
        Assert.Contains("not a finite number", RefusalWith("U", npz => npz.Matrix("U", notANumber)));
        Assert.Contains("V is not", RefusalWith("V", npz => npz.Matrix("V", model.Factors.V.Slice(0, 2))));
        Assert.Contains("no array X", RefusalWith("X", _ => { }));
        Assert.Contains("no array parameter_", RefusalWith("parameter_" + model.Parameters.Keys.First(), _ => { }));
    }

    [Fact]
    public void One_very_long_name_does_not_inflate_the_others()
    {
        string[] names = [new string('x', 1_000_000), .. Enumerable.Range(0, 999).Select(number => $"{number}")];
        using (FileStream file = File.Create(Path))
        using (var npz = new NpzWriter(file, default))
        {
            npz.Strings("names", names);
        }

        using var archive = NpzArchive.Open(Path);
        NdArray stored = archive.Read("names");
        Assert.InRange(stored.Bytes.Length, 0, 1 << 28);
        Assert.Equal("998", stored.Text(999));
        Assert.StartsWith(new string('x', 1000), stored.Text(0));
    }

    public void Dispose() => temp.Dispose();

    private static string Contents(ClusterModel model)
    {
        (DenseMatrix v, DenseMatrix u, DenseMatrix p, DenseMatrix x, DenseMatrix c, DenseMatrix w) = model.Factors;
        return string.Join('\n', [
            .. model.Vertices,
            .. model.Views.Select(view => $"{view.Name}: {string.Join('|', view.Features)}"),
            .. model.Parameters.OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => $"{pair.Key}: {string.Join(' ', pair.Value)}"),
            .. new[] { v, u, p, x, c, w }.SelectMany(factor => Enumerable.Range(0, factor.Rows).Select(row => string.Join(' ', factor.Row(row).ToArray())))]);
    }

    private string RefusalWith(string array, Action<NpzWriter> replace)
    {
        ModelFile.Save(new SavedModel(model), Path);
        using var replacement = new MemoryStream();
        using (var npz = new NpzWriter(replacement, default))
        {
            replace(npz);
        }

        using (ZipArchive zip = ZipFile.Open(Path, ZipArchiveMode.Update), source = new(replacement))
        {
            zip.GetEntry(array + ".npy").Delete();
            foreach (ZipArchiveEntry entry in source.Entries)
            {
                using Stream from = entry.Open(), to = zip.CreateEntry(entry.Name).Open();
                from.CopyTo(to);
            }
        }

        return Assert.Throws<InputException>(() => ModelFile.Load(Path)).Message;
    }
}
