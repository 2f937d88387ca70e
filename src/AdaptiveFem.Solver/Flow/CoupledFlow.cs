using AdaptiveFem.Solver.BoundaryLayer;
using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>One value of all unknowns of a <see cref="CoupledGrid"/>, which Newton's method changes in place.</summary>
internal sealed class CoupledFlow
{
    /// <param name="grid">The grid.</param>
    /// <param name="outer">The unknowns of the outer flow.</param>
    /// <param name="layerOf">Gives the states of an element's stations, and its first lower station.</param>
    public CoupledFlow(CoupledGrid grid, double[] outer, Func<int, (LayerState[] States, int FirstLower)> layerOf)
    {
        var problem = grid.Problem;
        var gas = new Gas(problem.Mach, problem.Gamma);
        var air = new EdgeAir(gas, problem.Section.Chord / problem.Viscous!.Reynolds);
        Grid = grid;
        Outer = outer;
        Equations = new FlowEquations(grid.Outer, gas, Dissipation.Least);
        Layers = new ElementLayer[grid.Sheets.Length];
        foreach (var (element, sheet) in grid.Sheets.Index())
        {
            var (states, firstLower) = layerOf(element);
            Layers[element] = new ElementLayer(sheet.Course, air, problem.Viscous.Ncrit, states, firstLower);
        }
    }

    public CoupledGrid Grid { get; }

    /// <summary>The unknowns of the outer flow.</summary>
    public double[] Outer { get; }

    /// <summary>Its equations, which lack the transpiration.</summary>
    public FlowEquations Equations { get; }

    /// <summary>One for each element.</summary>
    public ElementLayer[] Layers { get; }

    /// <summary>A station's part of a vector that has an entry for each unknown.</summary>
    public ReadOnlySpan<double> PartOf(double[] vector, int element, int station) =>
        vector.AsSpan(Grid.UnknownIndex(element, station), LayerState.UnknownCount);

    /// <summary>This flow as the start of another, once it is solved.</summary>
    public LayerStart AsStart() => new(Outer, Layers);

    /// <summary>Adds a share of a change to all unknowns, or to a station as much of it as is safe there.</summary>
    public void Add(double share, double[] change)
    {
        Vectors.AddScaled(Outer, share, change.AsSpan(0, Outer.Length));
        foreach (var (element, layer) in Layers.Index())
        {
            for (int station = 0; station < layer.States.Length; station++)
            {
                var part = PartOf(change, element, station);
                double safeShare = Math.Min(share, 1 / LayerLimits.Excess(layer.States[station], part));
                var state = layer.States[station].Plus(safeShare, part);
                layer.States[station] = LayerLimits.Valid(state, layer.Air);
            }

            layer.MoveStagnation();
        }
    }
}
