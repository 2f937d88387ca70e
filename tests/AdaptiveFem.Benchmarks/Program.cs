using System.ComponentModel;
using System.Runtime.InteropServices;
using AdaptiveFem.Benchmarks;
using AdaptiveFem.Benchmarks.Suites;
using AdaptiveFem.Benchmarks.Trust;
using AdaptiveFem.Meshing;

try
{
    var asked = new Arguments(args);
    if (asked.Case is { } seed)
    {
        Console.WriteLine(asked.Suites.Contains("outputs") ? new OutputTrial(seed).Case : Trial.CaseOf(seed));
        return 0;
    }

    var suites = new OrderedDictionary<string, Action<Bench>>
    {
        ["plane"] = PlaneSuite.Run,
        ["solve"] = SolveSuite.Run,
        ["adapt"] = AdaptSuite.Run,
        ["airfoil"] = AirfoilSuite.Run,
        ["transonic"] = bench => TransonicSuite.Run(bench, asked.Sections),
        ["viscous"] = ViscousSuite.Run,
        ["surface"] = SurfaceSuite.Run,
        ["cloud"] = CloudSuite.Run,
        ["volume"] = bench => VolumeSuite.Run(bench, asked.Solids),
        ["scan"] = ScanSuite.Run,
        ["growth"] = GrowthSuite.Run,
        ["trust"] = bench => TrustSuite.Run(bench, asked.Seed),
        ["outputs"] = bench => OutputSuite.Run(bench, asked.Seed),
    };
    var chosen = asked.Suites;
    foreach (string name in chosen)
        Names.Require(name, suites.Keys, "suite");
    using var bench = new Bench(asked.Most);
    double gigabytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / Math.Pow(1024, 3);
    Console.WriteLine(
        $"{Processor()}, {Environment.ProcessorCount} cores, {gigabytes:F0} GB; "
            + $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}."
    );
    foreach (string name in chosen.Count > 0 ? chosen : [.. suites.Keys])
    {
        Console.WriteLine($"\n## {name}");
        suites[name](bench);
    }

    return 0;
}
catch (Exception failure) when (failure is InvalidInputException or ComputationException or Win32Exception)
{
    Console.Error.WriteLine($"error: {failure.Message}");
    if (failure is not InvalidInputException)
        return 3;
    Console.Error.WriteLine(Arguments.Usage);
    return 2;
}

static string Processor() =>
    (File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo") : [])
        .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
        ?.Split(':', 2)[1]
        .Trim()
    ?? RuntimeInformation.ProcessArchitecture.ToString();
