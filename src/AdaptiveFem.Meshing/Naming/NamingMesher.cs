using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Plane;
using AdaptiveFem.Meshing.Remeshing;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Volume;

namespace AdaptiveFem.Meshing.Naming;

/// <summary>
/// A geometry whose outer sides are named by rules, of which the later wins. A plane mesh gets a node wherever a name
/// changes along a curve, so that every mesh has the same boundaries.
/// </summary>
public sealed class NamingMesher : IMesher
{
    private readonly IMesher _geometry;

    /// <summary>The rules that are still to be applied to each mesh.</summary>
    private readonly IReadOnlyList<BoundaryRule> _rules;

    /// <param name="geometry">Any mesher.</param>
    /// <param name="rules">The rules. One that names no side of a mesh makes that mesh fail.</param>
    public NamingMesher(IMesher geometry, IReadOnlyList<BoundaryRule> rules)
        : this(geometry, rules, CancellationToken.None) { }

    internal NamingMesher(IMesher geometry, IReadOnlyList<BoundaryRule> rules, CancellationToken cancellation)
    {
        // The sides of a given mesh are named once, and keep their names when it is meshed anew.
        _rules = geometry is GivenMesher ? [] : [.. rules];
        _geometry = geometry switch
        {
            GivenMesher given => given.With(new FacetSelection(given.Mesh, rules).Renamed()),
            PlaneMesher plane => plane.WithVertices(CurveBorders.Of(plane, rules), cancellation),
            VolumeMesher volume => volume.Reshaped(solid => FaceBorders.Imprint(solid, rules, cancellation)),
            _ => geometry,
        };
    }

    /// <inheritdoc/>
    public Mesh Generate(MeshOptions? options = null, CancellationToken cancellation = default)
    {
        var mesh = _geometry.Generate(options, cancellation);
        return _rules.Count == 0 ? mesh : new FacetSelection(mesh, _rules).Renamed();
    }
}
