using AdaptiveFem.Formats.Expressions;
using AdaptiveFem.Meshing.Naming;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Formats.Cases;

/// <summary>Reads the tables [[boundary]].</summary>
internal static class BoundaryKeys
{
    /// <summary>The geometry with the rules of these tables, if there are any.</summary>
    public static IMesher Apply(Entry? tables, IMesher geometry, CancellationToken cancellation) =>
        tables is null ? geometry : new NamingMesher(geometry, tables.OneOrMore.ConvertAll(ReadRule), cancellation);

    private static BoundaryRule ReadRule(Entry table)
    {
        bool looksLikeCondition = table.IsTable && table.Table.Values.Any(entry => entry.IsTable);
        if (looksLikeCondition)
            throw table.Error("a condition belongs in [poisson]. Here, [[boundary]] takes a name and where it lies.");

        table.AllowOnly("name", "where");
        var where = table.Required("where");
        var condition = where.Formula;
        bool HoldsAt(Point3 point, double blur)
        {
            double truth = condition.At(new Arguments(point) { Blur = blur });
            return double.IsNaN(truth) ? throw where.Error($"the condition is not a number at {point}.") : truth != 0;
        }

        return new BoundaryRule(table.Required("name").Name, HoldsAt)
        {
            Levels = [.. condition.Comparisons().Distinct().Select(LevelOf)],
            AfterPlace = where.AfterPlace,
        };
    }

    private static Func<Point3, (double, Point3)> LevelOf((Expression Left, Expression Right) comparison) =>
        point =>
        {
            var left = comparison.Left.WithGradient(new Arguments(point));
            var right = comparison.Right.WithGradient(new Arguments(point));
            return (left.Value - right.Value, left.Gradient - right.Gradient);
        };
}
