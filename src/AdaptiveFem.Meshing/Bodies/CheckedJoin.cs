using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Solids;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>
/// Rounded coordinates never quite coincide, so a tolerance decides what does. Whether the outcome bounds its regions
/// is then decided exactly. If it does not, something lay at the edge of the tolerance, and another one is tried.
/// </summary>
internal static class CheckedJoin
{
    /// <summary>The first tolerance as a share of the solid's scale. It covers coordinates of six digits.</summary>
    private const double ShareOfScale = 2e-6;

    /// <summary>It is at most this share of the least extent of any body, so that a thin coating is kept.</summary>
    private const double ShareOfThinnest = 0.01;

    /// <summary>The factors on the first tolerance, in the order in which they are tried.</summary>
    private static readonly double[] s_factors = [1, 0.3, 3, 0.03, 1e-3, 10];

    public static double ToleranceFor(IReadOnlyList<Polyhedron> bodies)
    {
        Box[] boxes = [.. bodies.Select(body => Box.Around(body.Points))];
        var bounds = boxes.Aggregate((all, box) => all.With(box));
        double thinnest = boxes.Min(box => Math.Min(box.Extent.X, Math.Min(box.Extent.Y, box.Extent.Z)));
        double tolerance = Math.Min(ShareOfScale * CheckedSurface.RoundingScale(bounds), ShareOfThinnest * thinnest);
        return Math.Max(tolerance, bounds.Resolution);
    }

    /// <summary>What an attempt gives at the first tolerance at which it does not fail.</summary>
    /// <exception cref="NearMissException">It fails at all of them.</exception>
    public static T AtSomeTolerance<T>(IReadOnlyList<Polyhedron> bodies, Func<double, T> attempt)
    {
        double tolerance = ToleranceFor(bodies);
        NearMissException? firstFailure = null;
        foreach (double factor in s_factors)
        {
            try
            {
                return attempt(factor * tolerance);
            }
            catch (NearMissException failure)
            {
                firstFailure ??= failure;
            }
        }

        throw firstFailure!;
    }

    /// <summary>The polyhedron of a surface in which every region is closed, and no triangles cross.</summary>
    /// <exception cref="NearMissException">The surface is not such.</exception>
    public static Polyhedron Of(
        PatchedSurface surface,
        IReadOnlyList<string> regionNames,
        double tolerance,
        CancellationToken cancellation
    )
    {
        var triangles = surface.ToMesh();
        RequireClosedRegions(triangles, surface);
        if (SurfaceDefects.FindCrossing(triangles, cancellation) is { } defect)
            throw new NearMissException(defect.Triangles.Centre(defect.Triangles.Cell(0)));

        // Welding moves a point by up to the tolerance on each axis.
        return new Polyhedron(surface, regionNames, flatness: 2 * tolerance, cancellation);
    }

    /// <summary>
    /// The triangles that face out of a closed region run along each edge as often one way as the other.
    /// </summary>
    private static void RequireClosedRegions(Mesh triangles, PatchedSurface surface)
    {
        var balances = new Dictionary<(Link Edge, int Region), int>();
        void Count(Link edge, int region, int way) =>
            balances[(edge, region)] = balances.GetValueOrDefault((edge, region)) + way;

        var patches = surface.Patches;
        foreach (var (triangle, patch) in surface.PatchOfTriangle.Index())
        {
            var corners = triangles.Cell(triangle);
            for (int corner = 0; corner < 3; corner++)
            {
                var edge = Link.Between(corners[corner], corners[(corner + 1) % 3]);
                int way = corners[corner] == edge.Low ? 1 : -1;
                Count(edge, patches[patch].Behind, way);
                Count(edge, patches[patch].InFront, -way);
            }
        }

        foreach (var ((edge, _), balance) in balances)
        {
            if (balance != 0)
                throw new NearMissException(triangles.Centre([edge.Low, edge.High]));
        }
    }
}
