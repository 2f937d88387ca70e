using AdaptiveFem.Meshing.Bodies;
using AdaptiveFem.Meshing.Forecasting;
using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Resurfacing;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Surface;
using AdaptiveFem.Meshing.Volume.Optimisation;
using AdaptiveFem.Meshing.Volume.Recovery;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>
/// Fills a solid with tetrahedra. It may have cavities and several regions, and its surface may face any way.
/// </summary>
/// <remarks>
/// The surface is meshed to size and filled with tetrahedra on its own points. A front then places the inner points,
/// the poor tetrahedra are improved, and the result is checked against the sizes asked for.
/// </remarks>
public sealed class VolumeMesher : IMesher
{
    /// <summary>Grading toward dips costs a whole pass each time, so none are sought from this pass on.</summary>
    private const int MostPassesForDips = 4;

    /// <summary>A boundary point's size is at most so many times the mean length of its edges.</summary>
    private const double SizePerSurfaceEdge = 1.15;

    // A solid is given in one of these two ways.
    private readonly Polyhedron? _polyhedron;
    private readonly SurfaceMesher? _patches;

    /// <summary>The surface as given or, for patches, meshed at the default size.</summary>
    private readonly Mesh _outline;
    private readonly VolumeForecast _forecast;

    /// <summary>
    /// The solid within triangles. They may be split or meshed anew in their planes, but the shape stays as it is
    /// unless <see cref="MeshOptions.Deviation"/> is given.
    /// </summary>
    /// <param name="points">The corners; those that repeat are welded.</param>
    /// <param name="triangles">Three indices into the points for each triangle.</param>
    /// <param name="names">The boundary name of each triangle.</param>
    /// <exception cref="DefectiveSurfaceException">The surface is open, not a manifold, or crosses itself.</exception>
    public VolumeMesher(IReadOnlyList<Point3> points, IReadOnlyList<int> triangles, IReadOnlyList<string>? names = null)
        : this(points, triangles, names, CancellationToken.None) { }

    /// <summary>The solid within patches, which are meshed anew for every size.</summary>
    /// <exception cref="DefectiveSurfaceException">The patches do not close, or cross each other.</exception>
    public VolumeMesher(SurfaceMesher surface)
        : this(surface, CancellationToken.None) { }

    /// <summary>
    /// The solid that bodies make together. Their regions share their nodes where they meet, and the interface of two
    /// is named after both in alphabetical order, as in "copper-steel".
    /// </summary>
    /// <exception cref="InvalidInputException">Nothing is left of the bodies, or they cannot be joined.</exception>
    public VolumeMesher(IReadOnlyList<Body> bodies)
        : this(BodyUnion.Of(bodies, CancellationToken.None)) { }

    internal VolumeMesher(
        IReadOnlyList<Point3> points,
        IReadOnlyList<int> triangles,
        IReadOnlyList<string>? names,
        CancellationToken cancellation
    )
        : this(CheckedSurface.Of(points, triangles, names, cancellation)) { }

    internal VolumeMesher(BodyUnion union)
        : this(union.Solid) => Warnings = [.. union.Warnings()];

    internal VolumeMesher(Polyhedron solid)
    {
        _polyhedron = solid;
        Notes = CavityNote.For(solid.Cavities);
        _outline = solid.Outline;
        _forecast = new VolumeForecast(_outline);
    }

    internal VolumeMesher(SurfaceMesher surface, CancellationToken cancellation)
    {
        _patches = surface;
        var coarse = surface.Generate(options: null, cancellation);
        SurfaceDefects.RequireClosedManifold(coarse);

        var (outwardCorners, cavities) = ShellOrientation.Orient(coarse, cancellation);
        Notes = CavityNote.For(cavities);
        _outline = new Mesh(MeshKind.Surface, coarse.Points, outwardCorners);
        if (SurfaceDefects.FindCrossing(_outline, cancellation) is { } defect)
            throw defect;
        _forecast = new VolumeForecast(_outline);
    }

    /// <summary>What the reader of the solid's file did to it as a matter of course.</summary>
    internal IReadOnlyList<string> ReaderNotes { get; init; } = [];

    /// <summary>What every mesh of the solid carries on.</summary>
    private IReadOnlyList<string> Notes { get; init; }

    private IReadOnlyList<string> Warnings { get; init; } = [];

    /// <inheritdoc/>
    public Mesh Generate(MeshOptions? options = null, CancellationToken cancellation = default)
    {
        options = (options ?? new()).Validate();
        var domain = new WatchedDomain(MeshKind.Volume, _outline.Bounds.Diagonal, () => [Probed()]);
        return CrowdingWatch.Over(domain, options, watched => RunPasses(watched, cancellation), cancellation);
    }

    /// <summary>The mesher of the same solid with other triangles. One within patches has none, and stays.</summary>
    internal VolumeMesher Reshaped(Func<Polyhedron, Polyhedron> change) =>
        _polyhedron is null ? this : new VolumeMesher(change(_polyhedron)) { Notes = Notes, Warnings = Warnings };

    internal ProbedSolid Probed() => new(_outline, isCurved: _patches is not null);

    private Mesh RunPasses(MeshOptions options, CancellationToken cancellation)
    {
        var field = options.SizeOr(_outline.Bounds.Diagonal);
        int expectedNodes = NodeForecast.Within(_forecast.Nodes(field), options.MaxNodes);

        // One pass is the rule. Another follows if the sizes dip inside the solid, or a flat tetrahedron is left.
        var tracker = new StageTracker(options.Progress, cancellation);
        var dips = new List<(Point3 At, double Size)>();
        bool forbidFlatTets = false;
        int pass = 0;
        while (true)
        {
            pass++;
            var limits = dips.Count == 0 ? null : new SizeSources(dips, options.Gradation);
            var (boundary, mesh) = MeshAndFillBoundary(options, field, limits, forbidFlatTets, tracker);

            int firstInnerPoint = mesh.PointCount;
            new PartedTetFront(mesh, field, dips, options).Advance(expectedNodes, limits, tracker);

            if (pass < MostPassesForDips && !field.NeedsNoGrading)
            {
                var newDips = new SizeDips(mesh, field, options.Gradation, tracker).Find(firstInnerPoint);
                dips.AddRange(newDips);
                if (newDips.Count > 0)
                    continue;
            }

            TetImprover.Improve(mesh, options, tracker);
            string? sizeWarning = new SizeCheck(mesh, field, options, tracker).Enforce();
            var flatCells = new FlatCells(mesh, tracker);
            if (flatCells.AnyLacksVolume && !forbidFlatTets)
            {
                forbidFlatTets = true;
                continue;
            }

            var result = VolumeExport.ToMesh(mesh, boundary);
            string?[] warnings = [sizeWarning, flatCells.Warning()];
            result.Warnings = [.. Warnings, .. boundary.Warnings, .. warnings.OfType<string>()];
            result.Notes = Notes;
            return result;
        }
    }

    /// <summary>A boundary point's size is the field's, or less where the surface is finer.</summary>
    private static void SetBoundarySizes(
        Tetrahedralisation mesh,
        BoundarySurface surface,
        SizeField field,
        StageTracker tracker
    )
    {
        var lengthSums = new double[surface.Points.Count];
        var edgeCounts = new int[surface.Points.Count];
        for (int edge = 0; edge < surface.EdgeCount; edge++)
        {
            int origin = surface.Edges.Origin[edge];
            lengthSums[origin] += surface.LengthOf(edge);
            edgeCounts[origin]++;
        }

        int hint = 0;
        for (int point = 0; point < surface.Points.Count; point++)
        {
            tracker.Step();
            if (edgeCounts[point] == 0)
                continue;
            double asked = field.CheckedAt(surface.Points[point], dimension: 3, ref hint);
            double allowedByEdges = SizePerSurfaceEdge * lengthSums[point] / edgeCounts[point];
            mesh.Sizes[SurfaceDelaunay.MeshPointOf(point)] = Math.Min(asked, allowedByEdges);
        }
    }

    /// <summary>Meshes the surface, and fills it with tetrahedra that have no inner points yet.</summary>
    private (NamedBoundary Boundary, Tetrahedralisation Mesh) MeshAndFillBoundary(
        MeshOptions options,
        SizeField field,
        SizeSources? limits,
        bool forbidFlatTets,
        StageTracker tracker
    )
    {
        var surfaceField = field;
        var surfaceOptions = options;
        if (limits is not null)
        {
            surfaceField = SizeField.From(point => limits.Limit(point, field.At(point)));
            surfaceOptions = options with { Size = surfaceField };
        }

        var boundary = _polyhedron is not null
            ? NamedBoundary.Of(new SolidSkin(_polyhedron, surfaceField, surfaceOptions, tracker))
            : NamedBoundary.OfPatches(_patches!, surfaceOptions, tracker.Cancellation);
        var mesh = BoundaryRecovery.Fill(
            boundary.Surface,
            piece => boundary.PatchOf(piece).IsInner,
            forbidFlatTets,
            options.MaxNodes,
            tracker
        );
        SetBoundarySizes(mesh, boundary.Surface, surfaceField, tracker);
        return (boundary, mesh);
    }
}
