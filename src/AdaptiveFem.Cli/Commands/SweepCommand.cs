using System.CommandLine;
using AdaptiveFem.Cli.Running;
using AdaptiveFem.Cli.Sweeps;
using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Formats.Text;
using AdaptiveFem.Meshing.Airfoils;

namespace AdaptiveFem.Cli.Commands;

/// <summary>sweep: inputs times values of any keys, into one table.</summary>
internal sealed class SweepCommand : ComputingCommand
{
    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description = "Airfoil files, names such as naca2412, named cases or .toml files. Each is run on its own.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _mach = new("--mach")
    {
        Description = "Mach numbers: A,B,C or FROM:TO:STEP [default: the case's, or 0].",
        HelpName = "VALUES",
    };

    private readonly Option<string> _alpha = new("--alpha")
    {
        Description = "Angles of attack in degrees: A,B,C or FROM:TO:STEP [default: the case's, or 0].",
        HelpName = "VALUES",
    };

    private readonly Option<string> _flap = new("--flap")
    {
        Description = "A plain flap hinged at x/c = X, with its angles in degrees: X:A,B,C or X:FROM:TO:STEP.",
        HelpName = "X:VALUES",
    };

    private readonly Option<string> _reynolds = new("--re")
    {
        Description = "Adds the boundary layer at these Reynolds numbers: A,B,C or FROM:TO:STEP.",
        HelpName = "VALUES",
    };

    private readonly ModelOptions _models = new();

    private readonly Option<string[]> _vary = new("--vary")
    {
        Description = "Varies any key of the case, as KEY=A,B,C or KEY=FROM:TO:STEP. May be repeated.",
        HelpName = "KEY=VALUES",
    };

    private readonly Option<string> _shard = new("--shard")
    {
        Description = "Runs only share I of N, counting from 1. Shares may run at once into one folder.",
        HelpName = "I/N",
    };

    private readonly Option<bool> _gather = new("--gather")
    {
        Description = "Computes nothing, and writes the table from the points that are finished.",
    };

    public SweepCommand(Terminal terminal)
        : base("sweep", "Runs every combination of inputs and values into sweep.csv. Run it again to resume.", terminal)
    {
        Arguments.Add(_inputs);
        AddOptions([_mach, _alpha, _flap, _reynolds, .. _models.All, _vary, _shard, _gather]);
    }

    protected override Verdict Execute(ParseResult parsed)
    {
        var shard = Shard.Parse(parsed.GetValue(_shard) ?? "1/1");
        var folder = FolderFor("sweep", parsed);
        if (folder.Formats.Count > 0)
        {
            throw new InvalidInputException(
                "A sweep writes no meshes, so it takes no --format. "
                    + "Use 'afem run' or 'afem airfoil' for a single point."
            );
        }

        string[] names = parsed.GetRequiredValue(_inputs);
        SweepPoint[] inputs = [.. names.Select(name => new SweepPoint(name, CaseWithOptions(name, parsed)))];
        var plan = new SweepPlan(inputs, [.. Axes(parsed)]);
        plan.RequireOneValid(Terminal.Cancellation);

        var run = new SweepRun(plan, new SweepStore(plan, folder), Terminal);
        return run.Run(shard, parsed.GetValue(_gather), WantsJson(parsed));
    }

    private static CaseSource CaseOf(string input) =>
        IsAirfoil(input) ? CaseSource.Empty(input).With("flow.airfoil", input) : NamedCases.Find(input);

    /// <summary>A NACA name, or any file but a case.</summary>
    private static bool IsAirfoil(string input)
    {
        if (NamedCases.All.Contains(input) || NamedCases.IsCaseFile(input))
            return false;
        return NacaSection.IsName(input) || Path.HasExtension(input) || File.Exists(input);
    }

    private CaseSource CaseWithOptions(string input, ParseResult parsed)
    {
        var source = _models.AppliedTo(CaseOf(input), parsed);
        if (FlapOf(parsed) is { } flap)
            source = source.WithSetting(FlapKeys.HingeKey, flap.Hinge, _flap.Name);
        return WithSettings(source, parsed);
    }

    /// <summary>The two parts of --flap; null if it is not given.</summary>
    private (string Hinge, string Angles)? FlapOf(ParseResult parsed)
    {
        if (parsed.GetValue(_flap) is not { } text)
            return null;
        if (text.Split(':', 2) is [var hinge, var angles])
            return (hinge, angles);
        throw new InvalidInputException(
            $"{_flap.Name} {TextFile.Excerpt(text)}: expected X:VALUES, such as 0.75:0,10,20 or 0.75:0:20:5."
        );
    }

    /// <summary>In the order of the table's rows, in which the last axis turns fastest.</summary>
    private IEnumerable<SweepAxis> Axes(ParseResult parsed)
    {
        foreach (string text in parsed.GetValue(_vary) ?? [])
            yield return AxisSyntax.OfVary(text);
        if (FlapOf(parsed) is { } flap)
            yield return AxisSyntax.OfNumbers(_flap.Name, FlapKeys.AngleKey, flap.Angles);
        if (parsed.GetValue(_reynolds) is { } reynoldsNumbers)
            yield return AxisSyntax.OfNumbers(_reynolds.Name, "flow.reynolds", reynoldsNumbers);
        if (parsed.GetValue(_mach) is { } machNumbers)
            yield return AxisSyntax.OfNumbers(_mach.Name, "flow.mach", machNumbers);
        if (parsed.GetValue(_alpha) is { } angles)
            yield return AxisSyntax.OfNumbers(_alpha.Name, "flow.alpha", angles);
    }
}
