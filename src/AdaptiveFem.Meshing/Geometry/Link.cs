namespace AdaptiveFem.Meshing.Geometry;

/// <summary>An edge by the numbers of its two ends, whichever way it runs.</summary>
internal readonly record struct Link(int Low, int High)
{
    public static Link Between(int one, int other) => new(Math.Min(one, other), Math.Max(one, other));

    public bool Has(int point) => point == Low || point == High;
}
