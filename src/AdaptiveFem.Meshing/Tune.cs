namespace AdaptiveFem.Meshing;
internal static class Tune
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable(name) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : value;
    private static readonly System.Diagnostics.Stopwatch W = System.Diagnostics.Stopwatch.StartNew();
    public static readonly bool On = Get("LAP", 0) > 0;
    public static void Lap(string what) { if (On) { Console.Error.WriteLine($"  [{what} {W.ElapsedMilliseconds} ms]"); W.Restart(); } }
}
