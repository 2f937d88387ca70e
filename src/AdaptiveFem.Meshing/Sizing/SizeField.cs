using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Sizing;

/// <summary>The edge length wanted at each point of a domain.</summary>
public abstract class SizeField
{
    /// <summary>An edge this short against its coordinates spans only 45 to 90 steps between doubles.</summary>
    private const double SmallestRelativeSize = 1e-14;

    /// <summary>Above this, a product of five sizes, as the predicates form, does not underflow.</summary>
    private const double SmallestSize = 1e-60;

    /// <summary>Below this, such a product does not overflow.</summary>
    private const double LargestSize = 1e60;

    private protected SizeField() { }

    /// <summary>Whether the field is known not to change faster than a mesher's gradation allows.</summary>
    internal virtual bool NeedsNoGrading => false;

    /// <summary>The same size everywhere.</summary>
    public static SizeField Constant(double size)
    {
        if (!(size > 0 && double.IsFinite(size)))
            throw new InvalidInputException(Invariant($"The mesh size is {size}. It must be positive."));

        return new ConstantSize(size);
    }

    /// <summary>A size for each point. The function is called inside the domain only, from several threads.</summary>
    public static SizeField From(Func<Point3, double> size) => new SizeFunction(size);

    /// <summary>
    /// For plane meshes, a symmetric tensor M at each point. An edge e is as long as wanted where e'Me is 1.
    /// </summary>
    public static SizeField FromMetric(Func<Point3, (double XX, double XY, double YY)> metric) =>
        new MetricFunction(metric);

    /// <summary>Sizes at the nodes of a plane or volume mesh, linear in between and continued outside it.</summary>
    public static SizeField OnMesh(Mesh mesh, IReadOnlyList<double> sizes)
    {
        if (mesh.Kind == MeshKind.Surface || sizes.Count != mesh.NodeCount)
            throw new ArgumentException("A plane or volume mesh with one size a node is needed.", nameof(sizes));

        return new NodalSizes(new MeshLocator(mesh), [.. sizes], graded: false);
    }

    /// <summary>The size at a point.</summary>
    public double At(Point3 point)
    {
        int hint = 0;
        return At(point, ref hint);
    }

    /// <summary>The size at a point.</summary>
    /// <param name="point">The point.</param>
    /// <param name="hint">0, or what a call nearby left here. A field on a mesh starts its search from it.</param>
    internal abstract double At(Point3 point, ref int hint);

    /// <summary>The size at a point of a domain in 2 or 3 dimensions; refused if no mesh there can have it.</summary>
    internal double CheckedAt(Point3 point, int dimension, ref int hint)
    {
        if (dimension == 3 && this is StretchedField)
            throw new InvalidInputException("A metric stretches plane meshes only. Give a size instead.");

        double size = At(point, ref hint);
        if (size > SmallestRelativeSize * point.Magnitude && size is > SmallestSize and < LargestSize)
            return size;

        throw Refusal(size, point.Place(dimension));
    }

    /// <summary>The same in space, without a hint.</summary>
    internal double CheckedAt(Point3 point)
    {
        int hint = 0;
        return CheckedAt(point, dimension: 3, ref hint);
    }

    private static InvalidInputException Refusal(double size, string place)
    {
        bool isMerelyTooSmall = size is > 0 and < LargestSize;
        string remedy = isMerelyTooSmall
            ? "Coordinates cannot resolve that; keep it above 1e-14 of their magnitude."
            : "It must be positive and finite in the whole domain.";
        return new(Invariant($"The mesh size is {size:G4} at {place}. {remedy}"));
    }

    private sealed class ConstantSize(double size) : SizeField
    {
        internal override bool NeedsNoGrading => true;

        internal override double At(Point3 point, ref int hint) => size;
    }

    private sealed class SizeFunction(Func<Point3, double> size) : SizeField
    {
        internal override double At(Point3 point, ref int hint) => size(point);
    }
}
