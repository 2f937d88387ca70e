using System.Runtime.InteropServices;
using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>
/// Points of the given surface, each kept with a triangle of the new one that is near it. They guard the distance
/// from the given surface to the new, so that no bump or tip is cut off.
/// </summary>
internal sealed class ShapeSamples(EditableSurface surface)
{
    private const int NoSample = -1;

    private readonly List<ShapeSample> _samples = [];

    /// <summary>For each triangle, the first of a linked list.</summary>
    private readonly List<int> _firstOfTriangle = [];

    /// <summary>The plan: samples, each with its triangle's place in <see cref="SurfaceEdit.New"/>.</summary>
    private readonly List<(int Sample, int Triangle)> _handovers = [];
    private readonly List<Triangle3> _shapes = [];

    /// <summary>Adds a point of a triangle, with the distance that the new surface may have from it.</summary>
    public void Add(Point3 point, double tolerance, int triangle)
    {
        _samples.Add(new ShapeSample(point, tolerance));
        Attach(_samples.Count - 1, triangle);
    }

    /// <summary>Plans to hand the samples of an edit's old triangles to its new ones.</summary>
    /// <param name="edit">The edit.</param>
    /// <param name="mayFail">Whether to give up at the first sample that is too far from all of them.</param>
    public bool TryPlan(SurfaceEdit edit, bool mayFail)
    {
        _handovers.Clear();
        _shapes.Clear();
        foreach (var triangle in edit.New)
            _shapes.Add(surface.ShapeOf(triangle));

        int likeliest = 0;
        foreach (int old in edit.Old)
        {
            for (int sample = FirstOf(old); sample != NoSample; sample = _samples[sample].Next)
            {
                (likeliest, bool isNear) = Nearest(_samples[sample], likeliest);
                if (mayFail && !isNear)
                    return false;
                _handovers.Add((sample, likeliest));
            }
        }

        return true;
    }

    /// <summary>Carries out the plan, given the numbers that the new triangles have got.</summary>
    public void HandOver(SurfaceEdit edit, List<int> newTriangles)
    {
        foreach (int old in edit.Old)
            FirstOf(old) = NoSample;
        foreach (var (sample, triangle) in _handovers)
            Attach(sample, newTriangles[triangle]);
    }

    /// <summary>
    /// Most samples lie over the triangle of the one before, and then no distances need to be compared.
    /// </summary>
    private (int Triangle, bool IsNear) Nearest(in ShapeSample sample, int likeliest)
    {
        var shapes = CollectionsMarshal.AsSpan(_shapes);
        for (int i = 0; i < shapes.Length; i++)
        {
            int triangle = (likeliest + i) % shapes.Length;
            if (shapes[triangle].IsUnder(sample.At) && IsLevelWith(shapes[triangle], sample))
                return (triangle, true);
        }

        int nearest = 0;
        double least = double.PositiveInfinity;
        for (int triangle = 0; triangle < shapes.Length; triangle++)
        {
            double distance = shapes[triangle].DistanceTo(sample.At);
            if (distance < least)
            {
                nearest = triangle;
                least = distance;
            }
        }

        return (nearest, least <= sample.Tolerance);
    }

    private static bool IsLevelWith(in Triangle3 triangle, in ShapeSample sample)
    {
        var normal = triangle.Normal;
        double scaledHeight = normal.Dot(sample.At - triangle.A);
        return scaledHeight * scaledHeight <= sample.Tolerance * sample.Tolerance * normal.SquaredLength;
    }

    private ref int FirstOf(int triangle)
    {
        while (_firstOfTriangle.Count <= triangle)
            _firstOfTriangle.Add(NoSample);
        return ref CollectionsMarshal.AsSpan(_firstOfTriangle)[triangle];
    }

    private void Attach(int sample, int triangle)
    {
        _samples[sample] = _samples[sample] with { Next = FirstOf(triangle) };
        FirstOf(triangle) = sample;
    }

    private readonly record struct ShapeSample(Point3 At, double Tolerance, int Next = NoSample);
}
