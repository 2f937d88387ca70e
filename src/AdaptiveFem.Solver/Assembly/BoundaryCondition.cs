namespace AdaptiveFem.Solver.Assembly;

/// <summary>What holds on a named boundary. Where nothing is said, no flux passes.</summary>
public sealed class BoundaryCondition
{
    private BoundaryCondition(bool fixesValue, Coefficient given, Coefficient transfer) =>
        (FixesValue, Given, Transfer) = (fixesValue, given, transfer);

    internal bool FixesValue { get; }

    internal Coefficient Given { get; }

    internal Coefficient Transfer { get; }

    /// <summary>u = value.</summary>
    public static BoundaryCondition Value(Coefficient value) => new(true, value, 0);

    /// <summary>k du/dn = flux, with n pointing out. On a curve inside the domain it is a source per unit length.</summary>
    public static BoundaryCondition Flux(Coefficient flux) => new(false, flux, 0);

    /// <summary>k du/dn + transfer u = flux. The transfer coefficient must not be negative.</summary>
    public static BoundaryCondition Robin(Coefficient transfer, Coefficient flux) => new(false, flux, transfer);
}
