namespace AdaptiveFem.Solver.Flow;

/// <summary>
/// The moment of the pressure on a plain flap's skin about its hinge, over the dynamic pressure and the square of the
/// reference chord. As in XFOIL it is positive where the air pushes the trailing edge up, which is opposite to Cm.
/// XFOIL's figure is a few percent larger, since it also loads the faces from the skin to the hinge.
/// </summary>
internal static class HingeMoment
{
    /// <summary>Null for a section without a flap.</summary>
    public static double? Of(FlowSolution flow)
    {
        var section = flow.Problem.Section;
        if (section.Deflected is not { } flap)
            return null;

        SkinPoint[] skin = [.. flow.Elements[section.RearmostElement].Skin];
        int nose = Enumerable.Range(0, skin.Length).MinBy(i => (skin[i].At - flap.Nose).Length);
        var upper = UpToJoint(skin[..(nose + 1)], flap.UpperJoint);
        var lower = UpToJoint([.. Enumerable.Reverse(skin[nose..])], flap.LowerJoint);

        // Counter-clockwise, as the skin runs: from the lower joint round the trailing edge to the upper one.
        SkinPoint[] path = [.. Enumerable.Reverse(lower), .. upper];
        double moment = 0;
        foreach (var (from, to) in path.Zip(path.Skip(1)))
        {
            var force = (from.Cp + to.Cp) / 2 * (to.At - from.At).Left;
            var arm = Point2.Lerp(from.At, to.At, 0.5) - flap.Hinge;
            moment += arm.Cross(force);
        }

        return moment / (section.Chord * section.Chord);
    }

    /// <summary>One side's points from the trailing edge on, ended by the joint with the last one's pressure.</summary>
    private static SkinPoint[] UpToJoint(SkinPoint[] side, Point2 joint)
    {
        double DistanceToStep(int i) => joint.DistanceToSegment(side[i].At, side[Math.Min(i + 1, side.Length - 1)].At);

        int last = Enumerable.Range(0, side.Length).MinBy(DistanceToStep);
        return [.. side[..(last + 1)], side[last] with { At = joint }];
    }
}
