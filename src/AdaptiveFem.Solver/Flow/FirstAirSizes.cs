using AdaptiveFem.Meshing.Airfoils;

namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The default sizes of the first mesh around a wing section. They start small at each nose, trailing edge and chord
/// line, and grow in proportion to the distance. The figures are choices, not derived: fine enough that pressures and
/// moments are good even where the lift meets its tolerance at once. Sizes and distances are in chords of the element.
/// </summary>
internal static class FirstAirSizes
{
    /// <summary>The most in degrees that the skin turns along one panel, which resolves a sharp nose.</summary>
    public const double MaxTurn = 8;

    /// <summary>Resolves the stagnation point and the suction peak.</summary>
    private const double NoseSize = 0.002;

    /// <summary>The smallest size, since the Kutta condition on the last panels decides the whole lift.</summary>
    private const double TrailingEdgeSize = 0.0002;

    /// <summary>
    /// The cells at the corners of a base are this many times smaller than it. The speed varies there as the cube root
    /// of the distance, so the Kutta condition needs far smaller ones than at a sharp edge.
    /// </summary>
    private const double CellsAcrossBase = 1000;

    /// <summary>Resolves the sinks and the vortex in the dead air behind a base.</summary>
    private const double CellsAcrossTail = 6;

    /// <summary>Spaces the points of the skin between the nose and the trailing edge.</summary>
    private const double ChordLineSize = 0.015;

    /// <summary>With a boundary layer they are closer, since its transition may lie anywhere.</summary>
    private const double LayerChordLineSize = 0.012;

    /// <summary>A boundary layer rounds off the flow at a trailing edge, sharp or blunt.</summary>
    private const double LayerEdgeSize = 0.0005;

    /// <summary>Resolves the peaks of suction and of pressure where a flap joins its element.</summary>
    private const double JointSize = 0.002;

    /// <summary>The growth of the size with the distance from the nose and from the chord line.</summary>
    private const double Growth = 0.14;

    /// <summary>The growth from the trailing edge, which is faster because it starts from less.</summary>
    private const double TrailingEdgeGrowth = 0.22;

    /// <summary>Further growth beyond one chord from the element, where the flow varies slowly.</summary>
    private const double FarGrowth = 0.12;

    /// <summary>The size at a point, which is the least that any element asks for.</summary>
    public static double At(Point2 point, IReadOnlyList<Airfoil> elements, bool hasLayer) =>
        elements.Min(element => AskedBy(element, point, hasLayer));

    /// <summary>What a flap asks for besides: small cells at its joints, and a chord line that bends with it.</summary>
    public static double AskedBy(DeflectedFlap flap, Point2 point)
    {
        double chord = flap.Element.Chord;
        double toJoint = Math.Min((point - flap.UpperJoint).Length, (point - flap.LowerJoint).Length) / chord;
        double toFixedLine = point.DistanceToSegment(flap.Nose, flap.Hinge) / chord;
        double toFlapLine = point.DistanceToSegment(flap.Hinge, flap.Element.TrailingEdge) / chord;
        double toChordLine = Math.Min(toFixedLine, toFlapLine);

        double nearSize = Math.Min(JointSize + Growth * toJoint, ChordLineSize + Growth * toChordLine);
        return chord * nearSize + FarSize(chord, toChordLine);
    }

    /// <summary>What the dead air behind a blunt edge asks for besides: several cells across it.</summary>
    public static double AskedBy(DeadAirShape tail, Point2 point) =>
        tail.Thickness / CellsAcrossTail
        + TrailingEdgeGrowth * Math.Max(0, point.DistanceToSegment(tail.Start, tail.End) - tail.Thickness / 2);

    /// <summary>What is added to the size beyond one chord from the element, in the section's units.</summary>
    private static double FarSize(double chord, double toChordLine) => FarGrowth * chord * Math.Max(0, toChordLine - 1);

    private static double AskedBy(Airfoil element, Point2 point, bool hasLayer)
    {
        double chord = element.Chord;
        double toNose = (point - element.LeadingEdge).Length / chord;
        double toTrailingEdge =
            Math.Min((point - element.UpperCorner).Length, (point - element.LowerCorner).Length) / chord;
        double toChordLine = point.DistanceToSegment(element.LeadingEdge, element.TrailingEdge) / chord;

        double byNose = NoseSize + Growth * toNose;
        double byTrailingEdge = hasLayer
            ? LayerEdgeSize + Growth * toTrailingEdge
            : InviscidEdgeSize(element) + TrailingEdgeGrowth * toTrailingEdge;
        double byChordLine = (hasLayer ? LayerChordLineSize : ChordLineSize) + Growth * toChordLine;
        double nearSize = Math.Min(Math.Min(byNose, byTrailingEdge), byChordLine);
        return chord * nearSize + FarSize(chord, toChordLine);
    }

    private static double InviscidEdgeSize(Airfoil element)
    {
        double thickness = (element.UpperCorner - element.LowerCorner).Length / element.Chord;
        return element.IsBlunt ? Math.Min(TrailingEdgeSize, thickness / CellsAcrossBase) : TrailingEdgeSize;
    }
}
