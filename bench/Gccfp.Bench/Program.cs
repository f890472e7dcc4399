using System.Globalization;
using System.Text.Json;
using Gccfp.Bench;

switch (args)
{
    case ["fits"]:
        var fits = new Fits();
        while (Console.ReadLine() is { } line)
        {
            Print(fits.Run(JsonSerializer.Deserialize<Fits.Request>(line, JsonSerializerOptions.Web)!));
        }

        return 0;
    case ["read", string folder]:
        Print(Timings.Read(folder));
        return 0;
    case ["sgemm", string rows, string k]:
        Print(Timings.Multiply(int.Parse(rows, CultureInfo.InvariantCulture), int.Parse(k, CultureInfo.InvariantCulture)));
        return 0;
    default:
        Console.Error.WriteLine("This is the part of bench/run that needs internals. Usage: fits | read FOLDER | sgemm ROWS K");
        return 2;
}

static void Print(object answer) => Console.WriteLine(JsonSerializer.Serialize(answer));
