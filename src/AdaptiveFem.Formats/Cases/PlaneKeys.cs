namespace AdaptiveFem.Formats.Cases;

/// <summary>Reads the tables [[loop]], [[curve]] and [[region]] into a plane domain.</summary>
internal static class PlaneKeys
{
    private static readonly string[] s_loopKinds = [.. CurveKeys.Kinds, "airfoil"];

    public static void AddTo(PlaneDomain domain, Entry root, List<string> warnings)
    {
        foreach (var table in root["loop"]?.OneOrMore ?? [])
            AddLoops(domain, table, warnings);
        foreach (var table in root["curve"]?.OneOrMore ?? [])
            AddInnerCurves(domain, table);
        foreach (var table in root["region"]?.OneOrMore ?? [])
            NameRegion(domain, table);
    }

    private static void AddLoops(PlaneDomain domain, Entry table, List<string> warnings)
    {
        table.AllowOnly([.. s_loopKinds, "start", "name", "region", "cut"]);
        var loops = table.WithPlaceInErrors(() => ReadLoops(table, warnings));
        string? region = table["region"]?.Name;
        bool cuts = table["cut"]?.Flag ?? false;
        if (cuts && region is not null)
            throw table.Error("a loop that cuts has no region. Give either cut or region.");

        PlaneDomain Add(IReadOnlyList<Curve> loop)
        {
            if (cuts)
                return domain.AddCut(loop);
            return region is null ? domain.AddLoop(loop) : domain.AddRegion(region, loop);
        }

        foreach (var loop in loops)
            table.WithPlaceInErrors(() => Add(loop));
    }

    /// <summary>A [[loop]] is one loop, unless it is an airfoil of several elements.</summary>
    private static List<IReadOnlyList<Curve>> ReadLoops(Entry table, List<string> warnings)
    {
        var (kind, shape) = table.ExactlyOneOf(s_loopKinds);
        if (kind != "airfoil")
            return [CurveKeys.Read(table, closed: true)];

        var loops = new List<IReadOnlyList<Curve>>();
        foreach (var airfoil in AirfoilKeys.Read(shape))
        {
            warnings.AddRange(airfoil.Warnings);
            var renamed = airfoil.Mapped(point => point, CurveKeys.BoundaryName(table));
            loops.Add(CurveKeys.NamedAsIn(table, [.. renamed.Curves]));
        }

        return loops;
    }

    private static void AddInnerCurves(PlaneDomain domain, Entry table)
    {
        table.AllowOnly([.. CurveKeys.Kinds, "start", "name"]);
        var curves = table.WithPlaceInErrors(() => CurveKeys.Read(table, closed: false));
        foreach (var curve in curves)
            domain.AddCurve(curve);
    }

    private static void NameRegion(PlaneDomain domain, Entry table)
    {
        table.AllowOnly("name", "at");
        string name = table.Required("name").Name;
        var inside = table.Required("at").Point;
        domain.NameRegion(name, inside);
    }
}
