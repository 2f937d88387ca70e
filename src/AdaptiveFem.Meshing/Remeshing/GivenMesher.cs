using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Solids;
using AdaptiveFem.Meshing.Volume;

namespace AdaptiveFem.Meshing.Remeshing;

/// <summary>A mesh as a geometry: itself where no size is asked for, and otherwise a new mesh in its facets.</summary>
/// <param name="mesh">The given mesh.</param>
/// <param name="hasSlit">Whether cells touch without sharing their nodes, which a new mesh would not keep.</param>
internal sealed class GivenMesher(Mesh mesh, bool hasSlit) : IMesher
{
    /// <summary>A point just outside a side is this share of its radius away, too near to pass another side.</summary>
    private const double OutsideShare = 1e-7;

    /// <summary>It is further by this share of the coordinates, so that rounding cannot take it back.</summary>
    private const double RoundingShare = 1e-14;

    private IMesher? _remesher;

    public Mesh Mesh => mesh;

    /// <summary>The mesher of the same cells under other names.</summary>
    public GivenMesher With(Mesh renamed) => new(renamed, hasSlit);

    /// <summary>A point so near to an open side that it lies in whatever is beyond.</summary>
    public static Point3 JustOutside(Mesh mesh, ReadOnlySpan<int> side)
    {
        var centre = mesh.Centre(side);
        double radius = (mesh.Points[side[0]] - centre).Length;
        double distance = OutsideShare * radius + RoundingShare * centre.Magnitude;
        return centre + distance * mesh.Normal(side).Unit;
    }

    public Mesh Generate(MeshOptions? options = null, CancellationToken cancellation = default)
    {
        options = (options ?? new MeshOptions()).Validate();
        if (options.Size is null)
        {
            if (mesh.NodeCount > options.MaxNodes)
                throw new NodeLimitException(mesh.NodeCount, options.MaxNodes);
            return mesh;
        }

        _remesher ??= CreateRemesher(cancellation);
        var remeshed = _remesher.Generate(options, cancellation);
        remeshed.GivenTags = mesh.GivenTags;
        remeshed.HasSelections = mesh.HasSelections;
        return remeshed;
    }

    /// <summary>The solid within a surface mesh, whose regions become its boundaries.</summary>
    public VolumeMesher Enclosed(CancellationToken cancellation = default)
    {
        string[] boundaryNames = [.. Enumerable.Range(0, mesh.CellCount).Select(BoundaryNameOfCell)];
        return new VolumeMesher(mesh.Points, mesh.Corners, boundaryNames, cancellation);
    }

    private static InvalidInputException Refusal(string cause) =>
        new(
            $"The given mesh cannot be meshed anew: {cause}. "
                + "To use it as it is, give no mesh.size and set adapt.max_steps = 0."
        );

    private IMesher CreateRemesher(CancellationToken cancellation)
    {
        if (mesh.Kind == MeshKind.Surface)
            throw Refusal("it is a surface, whose shape between the nodes is unknown");
        if (hasSlit)
            throw Refusal("its slit would be lost");

        try
        {
            if (mesh.Kind == MeshKind.Plane)
                return new PlaneMesher(FacetDomain.Of(mesh));

            return new VolumeMesher(SolidWithinFacets(cancellation));
        }
        catch (InvalidInputException refusal)
        {
            throw Refusal(refusal.Message.TrimEnd('.'));
        }
    }

    private Polyhedron SolidWithinFacets(CancellationToken cancellation)
    {
        double flatness = CheckedSurface.Flatness(mesh.Points, mesh.Bounds);
        return new Polyhedron(PatchedSurface.OfFacets(mesh), mesh.RegionNames, flatness, cancellation);
    }

    /// <summary>The name of a cell's region. A region without a name becomes a boundary without one.</summary>
    private string BoundaryNameOfCell(int cell)
    {
        string region = mesh.RegionNames[mesh.RegionOf(cell)];
        return region == Mesh.DefaultRegion ? Curve.DefaultName : region;
    }
}
