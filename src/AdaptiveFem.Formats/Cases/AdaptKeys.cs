using AdaptiveFem.Solver.Adaptation;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Reads the table [adapt].</summary>
internal static class AdaptKeys
{
    /// <summary>For a flow the tolerance is on the lift coefficient: this asks for three decimals.</summary>
    private const double LiftTolerance = 1e-3;

    /// <summary>Bounds the time of a flow that does not reach its tolerance.</summary>
    private const int MostFlowNodes = 100_000;

    /// <summary>How a flow adapts where its case says nothing.</summary>
    public static AdaptOptions FlowDefaults =>
        new()
        {
            Strategy = Strategy.Anisotropic,
            Tolerance = LiftTolerance,
            YieldsToModel = true,
            MaxNodes = MostFlowNodes,
        };

    public static AdaptOptions Read(Entry? table, AdaptOptions defaults)
    {
        if (table is null)
            return defaults;

        table.AllowOnly("strategy", "indicator", "mu", "lambda", "tolerance", "max_steps", "max_nodes");

        // Only what the case gives is set, since the defaults depend on what else is.
        var options = defaults with
        {
            MaxSteps = table["max_steps"]?.Integer ?? defaults.MaxSteps,
            MaxNodes = MeshKeys.ReadNodeLimit(table) ?? defaults.MaxNodes,
        };
        if (table["strategy"] is { } strategy)
            options = options with { Strategy = strategy.Choice<Strategy>() };
        if (table["indicator"] is { } indicator)
            options = options with { Indicator = indicator.Choice<Indicator>() };
        if (table["mu"] is { } mu)
            options = options with { Mu = mu.Number };
        if (table["lambda"] is { } lambda)
            options = options with { Lambda = lambda.Number };
        if (table["tolerance"] is { } tolerance)
            options = WithTolerance(options, tolerance);
        return table.WithPlaceInErrors(options.Validate);
    }

    /// <summary>A percentage is relative, and a number absolute.</summary>
    private static AdaptOptions WithTolerance(AdaptOptions options, Entry tolerance) =>
        tolerance.Percentage is { } share
            ? options with
            {
                RelativeTolerance = share,
            }
            : options with
            {
                Tolerance = tolerance.Number,
            };
}
