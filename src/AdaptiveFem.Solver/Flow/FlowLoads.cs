namespace AdaptiveFem.Solver.Flow;

/// <summary>The loads of a solved flow as its own mesh tells them, and the cells that their errors come from.</summary>
internal sealed class FlowLoads
{
    /// <summary>
    /// A relative error in the wakes' drag counts as this much in Cl. So a tolerance of 0.005 asks for 1.5%.
    /// </summary>
    public const double LiftPerDragShare = 1.0 / 3;

    public FlowLoads(SolvedUnknowns solved, WingSection section, bool hasShock)
    {
        var grid = solved.State.Grid;
        var flow = new DiscreteFlow(solved);
        var shocks = hasShock ? new ShockWindow(flow) : null;
        double circulation = solved.Unknowns.Skip(grid.CirculationIndex(0)).Take(grid.ElementCount).Sum();
        ClCirculation = 2 * circulation / section.Chord;

        (var lift, CellErrors) = section.IsFreeAir
            ? SectionLift.InFreeAir(flow, section.Chord, ClCirculation)
            : SectionLift.InBox(flow, shocks, section.Chord);
        var moment = SectionMoment.Of(flow, shocks, section);
        var waves = shocks is null ? default : WaveDrag.Of(flow, shocks, section.Chord);
        CdWave = waves.Cd;

        double smearing = flow.LossesInShocks.Sum(loss => loss.Mass) / (section.Chord * section.Chord);
        Outcome = new MeshOutcome(new CorrectedLoads(lift, moment, waves.Corrected), smearing, flow.AddedMasses.Count);
        if (solved.Coupled is not { } coupled)
            return;

        LiftSlope = LiftCurve.Slope(flow, section.Chord);
        (CdWakes, double[] dragErrors) = WakeDrag.Of(flow, coupled);
        for (int cell = 0; cell < CellErrors.Length; cell++)
            CellErrors[cell] += LiftPerDragShare * dragErrors[cell] / CdWakes.Value;
    }

    /// <summary>The lift from circulation, uncorrected.</summary>
    public double ClCirculation { get; }

    /// <summary>The corrected lift, moment and wave drag.</summary>
    public MeshOutcome Outcome { get; }

    /// <summary>The wave drag, uncorrected.</summary>
    public double CdWave { get; }

    /// <summary>The drag of the boundary layers; 0 without them.</summary>
    public CorrectedLoad CdWakes { get; }

    /// <summary>With boundary layers, the change of the lift per degree.</summary>
    public double LiftSlope { get; }

    /// <summary>Each cell's part in the errors of the lift and of the wakes' drag.</summary>
    public double[] CellErrors { get; }
}
