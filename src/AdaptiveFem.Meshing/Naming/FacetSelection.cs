using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;

namespace AdaptiveFem.Meshing.Naming;

/// <summary>Applies rules to the outer facets of one mesh.</summary>
internal sealed class FacetSelection
{
    /// <summary>A facet is also sampled toward each corner, with this weight on that corner.</summary>
    private const double CornerWeight = 0.8;

    /// <summary>
    /// A selection is ragged if more than this share of it lies on the other side of its rule's border.
    /// </summary>
    private const double MostRaggedShare = 1e-3;

    private readonly Mesh _mesh;
    private readonly IReadOnlyList<BoundaryRule> _rules;
    private readonly RuleOrder _order;
    private readonly int[] _outerFacets;
    private readonly int[] _ruleOfFacet;

    public FacetSelection(Mesh mesh, IReadOnlyList<BoundaryRule> rules)
    {
        _mesh = mesh;
        _rules = rules;
        _order = new RuleOrder(rules, mesh.Bounds);
        _outerFacets = [.. Enumerable.Range(0, mesh.FacetCount).Where(facet => !Mesh.IsCell(mesh.CellBeyond(facet)))];
        _ruleOfFacet = [.. Enumerable.Repeat(RuleOrder.None, mesh.FacetCount)];
        foreach (int facet in _outerFacets)
            _ruleOfFacet[facet] = _order.At(CentreOf(facet));
    }

    /// <exception cref="InvalidInputException">A rule names no facet.</exception>
    public Mesh Renamed()
    {
        foreach (int rule in Enumerable.Range(0, _rules.Count).Except(_ruleOfFacet))
            throw SelectsNothing(_rules[rule]);

        string NameOf(int rule, int facet) => rule == RuleOrder.None ? _mesh.BoundaryNameOf(facet) : _rules[rule].Name;

        var renamed = _mesh.WithBoundaryNames([.. _ruleOfFacet.Select(NameOf)]);
        renamed.Warnings = [.. _mesh.Warnings, .. RaggedBorders()];
        renamed.HasSelections = true;
        return renamed;
    }

    private Point3 CentreOf(int facet) => PointOf(facet, corner: 0, weight: 1.0 / _mesh.Dimension);

    /// <summary>The point with a weight on one corner, and the rest shared evenly among the others.</summary>
    private Point3 PointOf(int facet, int corner, double weight)
    {
        var nodes = _mesh.Facet(facet);
        PerCorner<double> weights = default;
        Point3 offset = default;
        for (int i = 0; i < nodes.Length; i++)
        {
            weights[i] = i == corner ? weight : (1 - weight) / (nodes.Length - 1);
            offset += weights[i] * (_mesh.Points[nodes[i]] - _mesh.Points[nodes[0]]);
        }

        // By offsets, a coordinate that all corners share is kept to the last bit, so that "y == 0.2" holds.
        bool isCurved = _mesh.TrueBoundary?.IsCurved(facet) ?? false;
        return isCurved ? _mesh.TrueBoundary!.At(facet, weights) : _mesh.Points[nodes[0]] + offset;
    }

    private InvalidInputException SelectsNothing(BoundaryRule rule)
    {
        string cause =
            $"the condition holds at the centre of no outer side. The mesh spans {_mesh.Place(_mesh.Bounds.Min)} "
            + $"to {_mesh.Place(_mesh.Bounds.Max)}; allow for rounding, or ask for a smaller size.";
        if (_outerFacets.Length == 0)
            cause = "the mesh is a closed surface, and has no outer sides.";
        else if (Array.Exists(_outerFacets, facet => _order.Holds(rule, CentreOf(facet))))
            cause = "later rules rename all its sides.";
        return new InvalidInputException(rule.AfterPlace($"The rule for '{rule.Name}' selects nothing: {cause}"));
    }

    /// <summary>
    /// A warning for each rule whose border runs through facets, so that each mesh selects another area.
    /// </summary>
    private IEnumerable<string> RaggedBorders()
    {
        var selected = new double[_rules.Count];
        var misplaced = new double[_rules.Count];
        var places = new Point3[_rules.Count];
        foreach (int facet in _outerFacets)
        {
            int rule = _ruleOfFacet[facet];
            double size = _mesh.Normal(_mesh.Facet(facet)).Length;
            if (rule != RuleOrder.None)
                selected[rule] += size;

            for (int corner = 0; corner < _mesh.Dimension; corner++)
            {
                var sample = PointOf(facet, corner, CornerWeight);
                int ruleThere = _order.At(sample);
                if (ruleThere == rule)
                    continue;

                // The later of the two rules draws this border.
                int drawer = Math.Max(rule, ruleThere);
                misplaced[drawer] += size / (2 * _mesh.Dimension);
                places[drawer] = sample;
            }
        }

        foreach (int rule in Enumerable.Range(0, _rules.Count).Where(i => misplaced[i] > MostRaggedShare * selected[i]))
        {
            double percent = 100 * misplaced[rule] / selected[rule];
            yield return $"The border of '{_rules[rule].Name}' runs through sides of the mesh, "
                + Invariant($"as at {_mesh.Place(places[rule])}, so about {percent:0.#}% of it is named wrongly, ")
                + "which no error bar includes. "
                + "Ask for a smaller size there, or give the geometry an edge along the border.";
        }
    }
}
