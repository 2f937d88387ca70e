using AdaptiveFem.Solver.Linear;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// Admits compression shocks only, by a mass flux that depends on the speed upstream:
/// <code>
/// mass flux = density * speed + excess(speed) - excess(upstream speed) - viscous flux
/// </code>
/// The excess is the splitting of Engquist and Osher (1980). The true flux falls beyond the speed of sound, and the
/// excess makes it rise again. The viscous flux is that of von Neumann and Richtmyer (1950). It goes as the square of
/// the fall in speed, so it hardly acts outside a shock, which it spreads over a few cells without overshoot. Both
/// change the flux of whole cells, so mass stays conserved. Kucwaj (2010) treats subsonic flow, and has neither.
/// </summary>
internal sealed class Upwinding
{
    /// <summary>No shock leaves the air slower than this share of the onset's speed.</summary>
    private const double SlowShare = 0.5;

    private readonly FlowGrid _grid;
    private readonly Point3[] _gradients;
    private readonly ShockZone _zone;
    private readonly Dissipation _dissipation;
    private readonly double _fluxCurvature;
    private readonly double _onsetSpeed;

    public Upwinding(FlowState state, ShockZone zone, Dissipation dissipation)
    {
        _grid = state.Grid;
        _gradients = state.Gradients;
        _zone = zone;
        _dissipation = dissipation;
        _fluxCurvature = state.Gas.SonicFluxCurvature;
        _onsetSpeed = Math.Sqrt(state.Gas.SquaredSpeedAt(dissipation.Onset));
    }

    /// <summary>Whether any cell can have a bias. None has in most subsonic flows.</summary>
    public bool ReachesAny =>
        !_zone.IsEmpty || (double.IsFinite(_onsetSpeed) && Array.Exists(Speeds, speed => speed > _onsetSpeed));

    private double[] Speeds => field ??= Workers.Map(_gradients.Length, cell => _gradients[cell].Length);

    /// <summary>Whether a cell can have a bias.</summary>
    public bool Reaches(int cell) => _zone.ShareIn(cell) > 0 || IsInPocket(cell);

    /// <summary>Whether a cell or one of its neighbours is past the onset.</summary>
    public bool IsInPocket(int cell)
    {
        bool isPastOnset = Speeds[cell] > _onsetSpeed;
        for (int side = 0; side < FlowGrid.CornersPerCell; side++)
            isPastOnset |= _grid.TryGetNeighbour(cell, side, out int neighbour) && Speeds[neighbour] > _onsetSpeed;
        return isPastOnset;
    }

    /// <summary>What upwinding adds to a cell's density.</summary>
    /// <remarks>
    /// Not upwinded, it is the bias extrapolated linearly to cells of no size, for the adjoint to weigh the difference.
    /// The excess goes as the size, and vanishes. The viscous flux goes as its square, and so changes its sign.
    /// </remarks>
    public Dual Bias(int cell, in DualVector gradient, in Crossing crossing, bool isUpwinded)
    {
        if (!Reaches(cell) || crossing.Total.Value == 0)
            return 0;

        var speed = Dual.Sqrt(gradient.SquaredLength);
        var upstream = UpstreamSpeed(cell, crossing, speed);
        var viscous = _zone.ShareIn(cell) * ViscousFlux(upstream - speed);
        var flux = isUpwinded ? Excess(speed) - Excess(upstream) - viscous : viscous;

        // The zone can reach a stagnation point, where a flux must not be divided by the speed.
        return _fluxCurvature * flux / (speed.Value > SlowShare * _onsetSpeed ? speed : SlowShare * _onsetSpeed);
    }

    /// <summary>
    /// The chain rule through a cell's <see cref="CellVariables"/>, with the speeds beyond its sides.
    /// </summary>
    public void ChainToUnknowns(int cell, in Dual number, Action<int, double> add)
    {
        _grid.ChainToUnknowns(cell, number, add);
        for (int side = 0; side < FlowGrid.CornersPerCell; side++)
        {
            double bySpeed = number.BySpeedBeyond(side);
            if (bySpeed != 0 && _grid.TryGetNeighbour(cell, side, out int neighbour))
                _grid.ChainToUnknowns(neighbour, bySpeed / Speeds[neighbour] * _gradients[neighbour], add);
        }
    }

    private Dual Excess(in Dual speed)
    {
        var beyondOnset = speed - _onsetSpeed;
        return beyondOnset.Value > 0 ? _dissipation.Strength / 2 * beyondOnset * beyondOnset : 0;
    }

    private Dual ViscousFlux(in Dual fall) => fall.Value > 0 ? _dissipation.Viscosity * fall * fall : 0;

    /// <summary>The mean beyond the sides through which air enters. At a wall it is the cell's own.</summary>
    private Dual UpstreamSpeed(int cell, in Crossing crossing, in Dual ownSpeed)
    {
        Dual sum = 0;
        for (int side = 0; side < FlowGrid.CornersPerCell; side++)
        {
            if (!crossing.IsDownstream(side))
                continue;

            bool hasNeighbour = _grid.TryGetNeighbour(cell, side, out int neighbour);
            var speed = hasNeighbour ? CellVariables.SpeedBeyond(side, Speeds[neighbour]) : ownSpeed;
            sum += crossing.Toward[side] * speed;
        }

        return sum / crossing.Total;
    }
}
