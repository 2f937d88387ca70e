using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>
/// Tells, before any work is done, about how many nodes a size field asks for. It integrates the density of nodes from
/// scattered samples, over the solid and over its surface, and takes the larger: a thin solid is all surface.
/// </summary>
internal sealed class VolumeForecast
{
    /// <summary>So many on the surface, and at most so many inside. The count need only be roughly right.</summary>
    private const int SampleCount = 400;

    /// <summary>A solid may fill little of its bounding box, so the search for inner samples is cut off here.</summary>
    private const int MostInnerTries = 10 * SampleCount;

    /// <summary>Nodes in the cube of one size, in a mesh of this mesher.</summary>
    private const double NodesPerCube = 1.3;

    /// <summary>Nodes in the square of one size, on the boundary of such a mesh.</summary>
    private const double NodesPerSquare = 1.1;

    /// <summary>The densest samples are left out, since one on a singularity would count for a large part.</summary>
    private const int LeastOutliers = 2;

    /// <summary>One more is left out for each so many samples.</summary>
    private const int SamplesPerOutlier = 50;

    private readonly double _area;
    private readonly double _volume;
    private readonly List<Point3> _surfaceSamples;
    private readonly Lazy<List<Point3>> _innerSamples;

    /// <summary>The triangles must face outward.</summary>
    public VolumeForecast(Mesh surface)
    {
        double[] areas = [.. Enumerable.Range(0, surface.CellCount).Select(surface.Measure)];
        _area = areas.Sum();
        _volume = EnclosedVolume(surface);
        int[] sampled = EvenSamples.Cells(areas, SampleCount);
        _surfaceSamples = [.. sampled.Select((triangle, seed) => ScatterInTriangle(surface, triangle, seed))];
        _innerSamples = new Lazy<List<Point3>>(() => SampleInside(surface));
    }

    public double Nodes(SizeField field)
    {
        double[] surfaceSizes = SizesAt(_surfaceSamples, field);
        bool isUniform = field.NeedsNoGrading && surfaceSizes.Distinct().Count() == 1;
        double[] innerSizes = isUniform ? surfaceSizes : SizesAt(_innerSamples.Value, field);

        double surfaceNodes = NodesPerSquare * _area * MeanDensity(surfaceSizes, dimension: 2);
        double volumeNodes = NodesPerCube * _volume * MeanDensity(innerSizes, dimension: 3);
        return Math.Max(surfaceNodes, volumeNodes);
    }

    /// <summary>Flat triangles can stray from a curved solid, so a size that is invalid here is no fault yet.</summary>
    private static double[] SizesAt(List<Point3> points, SizeField field) =>
        [.. points.Select(field.At).Where(size => size > 0)];

    /// <summary>The mean number of squares or cubes of the size in a unit of area or volume. It errs low.</summary>
    private static double MeanDensity(double[] sizes, int dimension)
    {
        int outliers = LeastOutliers + sizes.Length / SamplesPerOutlier;
        var counted = sizes.Order().Skip(outliers);
        return counted.Sum(size => Math.Pow(size, -dimension)) / Math.Max(1, sizes.Length);
    }

    /// <summary>A triangle's first corner, and its two sides from there.</summary>
    private static (Point3 Corner, Point3 U, Point3 V) SidesOf(Mesh surface, int triangle)
    {
        var nodes = surface.Cell(triangle);
        var corner = surface.Points[nodes[0]];
        return (corner, surface.Points[nodes[1]] - corner, surface.Points[nodes[2]] - corner);
    }

    /// <summary>The sum of the signed tetrahedra from one point to all triangles.</summary>
    private static double EnclosedVolume(Mesh surface)
    {
        var centre = surface.Bounds.Centre;
        double volume = 0;
        for (int triangle = 0; triangle < surface.CellCount; triangle++)
        {
            var (corner, u, v) = SidesOf(surface, triangle);
            volume += u.Cross(v).Dot(corner - centre) / 6;
        }

        return volume;
    }

    private static Point3 ScatterInTriangle(Mesh surface, int triangle, int seed)
    {
        var (corner, u, v) = SidesOf(surface, triangle);
        return EvenSamples.InTriangle(corner, u, v, seed);
    }

    /// <summary>Points of the bounding box from which a ray crosses the surface an odd number of times.</summary>
    private static List<Point3> SampleInside(Mesh surface)
    {
        var rays = new RayCaster(surface);
        var box = surface.Bounds;
        var samples = new List<Point3>();
        for (int seed = 0; seed < MostInnerTries && samples.Count < SampleCount; seed++)
        {
            var point = box.Scatter(seed);
            var beyondBox = point + new Point3(box.Diagonal, 0, 0);
            int crossings = rays.TrianglesMet(point, beyondBox).Count;
            if (int.IsOddInteger(crossings))
                samples.Add(point);
        }

        return samples;
    }
}
