using System.CommandLine;
using System.Globalization;
using AdaptiveFem.Cli.Running;
using AdaptiveFem.Formats.Cases;
using AdaptiveFem.Formats.Results;
using AdaptiveFem.Formats.Text;

namespace AdaptiveFem.Cli.Commands;

/// <summary>airfoil: a flow case made from the command line, at one point or as a polar.</summary>
internal sealed class AirfoilCommand : ComputingCommand
{
    private readonly Argument<string[]> _shapes = new("SHAPE")
    {
        Description = "Coordinate files or names such as naca2412. Several are the elements of one section.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _alpha = new("--alpha")
    {
        Description = "The angle of attack in degrees from the x axis, or FROM:TO:STEP for a polar.",
        HelpName = "A",
    };

    private readonly Option<string> _lift = new("--cl")
    {
        Description = "Finds the angle that gives this lift coefficient, in place of --alpha.",
        HelpName = "TARGET",
    };

    private readonly Option<string> _mach = new("--mach")
    {
        Description = "The free stream's Mach number, or FROM:TO:STEP.",
        HelpName = "M",
        DefaultValueFactory = _ => "0",
    };

    private readonly Option<string> _flap = new("--flap")
    {
        Description =
            "A plain flap on the rearmost element, hinged at x/c = X, trailing edge down; X:FROM:TO:STEP for a polar.",
        HelpName = "X:DEGREES",
    };

    private readonly Option<string> _reynolds = new("--re")
    {
        Description = "Adds the boundary layer at this Reynolds number on the reference chord, or FROM:TO:STEP.",
        HelpName = "RE",
    };

    private readonly ModelOptions _models = new();

    private readonly Option<string> _chord = new("--chord")
    {
        Description = "The reference chord [default: the longest element's].",
        HelpName = "C",
    };

    private readonly Option<string> _tolerance = new("--tolerance")
    {
        Description = "The error allowed in Cl: a number, or a share of Cl such as 1% [default: 1e-3; with --re 5e-3].",
        HelpName = "DCL",
    };

    public AirfoilCommand(Terminal terminal)
        : base("airfoil", "Gives lift, drag, moment and skin pressures of an airfoil.", terminal)
    {
        Arguments.Add(_shapes);
        AddOptions([_alpha, _lift, _mach, _flap, _reynolds, .. _models.All, _chord, _tolerance]);
    }

    protected override Verdict Execute(ParseResult parsed)
    {
        bool hasAngle = parsed.GetValue(_alpha) is not null;
        bool hasLift = parsed.GetValue(_lift) is not null;
        if (hasAngle == hasLift)
            throw new InvalidInputException("Give either --alpha or --cl.");

        return SolveCase(CaseOf(parsed), parsed);
    }

    /// <summary>A range goes to the case as text. It is read here too, so that a fault names the option.</summary>
    private static object NumberOrRange(Option<string> option, ParseResult parsed)
    {
        string text = parsed.GetValue(option) ?? "0";
        double[] values = NumberRange.Parse(text, option.Name);
        return NumberRange.IsRange(text) ? text : values[0];
    }

    /// <summary>The case with an option's number under a key, if the option is given.</summary>
    private static CaseSource WithNumber(CaseSource source, string key, Option<string> option, ParseResult parsed)
    {
        if (parsed.GetValue(option) is not { } text)
            return source;
        if (NumberRange.Parse(text, option.Name) is not [double number])
            throw new InvalidInputException($"{option.Name} takes one number.");
        return source.With(key, number);
    }

    private CaseSource CaseOf(ParseResult parsed)
    {
        string[] shapes = parsed.GetRequiredValue(_shapes);
        var source = CaseSource.Empty(Path.GetFileNameWithoutExtension(shapes[0]));
        source = source.With("flow.airfoil", shapes);
        source = source.With("flow.alpha", NumberOrRange(_alpha, parsed));
        source = source.With("flow.mach", NumberOrRange(_mach, parsed));
        if (parsed.GetValue(_flap) is { } flap)
            source = source.WithSetting(FlapKeys.Key, flap, $"{_flap.Name} {TextFile.Excerpt(flap)}");
        if (parsed.GetValue(_reynolds) is not null)
            source = source.With("flow.reynolds", NumberOrRange(_reynolds, parsed));
        source = _models.AppliedTo(source, parsed);
        source = WithNumber(source, "flow.cl", _lift, parsed);
        source = WithNumber(source, "flow.chord", _chord, parsed);
        return WithTolerance(source, parsed);
    }

    /// <summary>A percentage goes to the case as text, as it would stand in a case file.</summary>
    private CaseSource WithTolerance(CaseSource source, ParseResult parsed)
    {
        const string Key = "adapt.tolerance";
        if (parsed.GetValue(_tolerance) is not { } text)
            return source;

        bool isPercentage = text.EndsWith('%');
        string number = isPercentage ? text[..^1] : text;
        if (!double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            throw new InvalidInputException(
                $"{_tolerance.Name} {text}: expected a number such as 0.001, or a percentage such as 0.5%."
            );
        }

        return isPercentage ? source.With(Key, text) : WithNumber(source, Key, _tolerance, parsed);
    }
}
