using System.Text.Json.Serialization;

namespace AdaptiveFem.Formats.Results;

/// <summary>One point of a polar. A failed one has no figures.</summary>
internal sealed record PolarRow(double Alpha, double Mach, RunStatus Status)
{
    /// <summary>
    /// The lift that was asked for; null if the angle was. A failed point then keeps its first guess.
    /// </summary>
    public double? TargetCl { get; init; }

    public double? Cl { get; init; }

    public double? ClError { get; init; }

    public double? Cm { get; init; }

    public double? CmError { get; init; }

    public double? Cd { get; init; }

    public double? CdError { get; init; }

    public double? MachMax { get; init; }

    public int? Nodes { get; init; }

    public double? FlapAngle { get; init; }

    /// <summary>The hinge moment.</summary>
    public double? Hinge { get; init; }

    /// <summary>Null without a boundary layer, as are all that follow.</summary>
    public double? Reynolds { get; init; }

    public double? CdFriction { get; init; }

    public double? CdPressure { get; init; }

    public double? CdWave { get; init; }

    public double? TransitionUpper { get; init; }

    public double? TransitionLower { get; init; }

    public double? SeparationUpper { get; init; }

    public double? SeparationLower { get; init; }

    /// <summary>Whether the point is past stall or massively separated, and so not to be trusted.</summary>
    public bool? Stalled { get; init; }

    /// <summary>The angle of attack; null where it was to be found, and was not.</summary>
    [JsonIgnore]
    public double? KnownAlpha => TargetCl is not null && Cl is null ? null : Alpha;

    /// <summary>The conditions in words, which tell the point from the others of its polar.</summary>
    [JsonIgnore]
    public string Place => TargetCl is { } cl ? Invariant($"Cl {cl}, {Curve}") : Invariant($"alpha {Alpha}, {Curve}");

    /// <summary>The same without the angle of attack.</summary>
    [JsonIgnore]
    public string Curve
    {
        get
        {
            string reynolds = Reynolds is { } number ? Invariant($", Re {number:0.########e0}") : "";
            string flap = FlapAngle is { } angle ? Invariant($", flap {angle}") : "";
            return Invariant($"Mach {Mach}{reynolds}{flap}");
        }
    }

    /// <summary>Whether the point has all that a comparison needs, as one that was not damaged does.</summary>
    [JsonIgnore]
    public bool IsSound =>
        Status == RunStatus.Failed
        || new[] { Cl, Cm, Cd, ClError }.All(figure => figure is { } number && double.IsFinite(number));
}
