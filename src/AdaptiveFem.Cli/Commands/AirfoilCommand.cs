using System.CommandLine;
using AdaptiveFem.Cli.Running;
using AdaptiveFem.Formats.Cases;

namespace AdaptiveFem.Cli.Commands;

/// <summary>airfoil: a flow case made from the command line.</summary>
internal static class AirfoilCommand
{
    public static Command Create(Terminal terminal)
    {
        var shapes = new Argument<string[]>("SHAPE") { Description = "A coordinate file or a name such as naca2412.", Arity = ArgumentArity.OneOrMore };
        var alpha = new Option<double>("--alpha") { Description = "The angle of attack in degrees from the x axis.", Required = true };
        var mach = new Option<double>("--mach") { Description = "The free stream's Mach number [default: 0]." };
        var chord = new Option<double?>("--chord") { Description = "The reference chord [default: the longest element's]." };
        var tolerance = new Option<double>("--tolerance") { Description = "The error allowed in Cl.", DefaultValueFactory = _ => 1e-3 };
        return new SharedOptions(new Command("airfoil", "Solves the flow around an airfoil.") { shapes, alpha, mach, chord, tolerance }, (parsed, options) =>
        {
            var source = CaseSource.Empty(Path.GetFileNameWithoutExtension(parsed.GetRequiredValue(shapes)[0])).With("flow.airfoil", parsed.GetRequiredValue(shapes))
                .With("flow.alpha", parsed.GetValue(alpha)).With("flow.mach", parsed.GetValue(mach)).With("adapt.tolerance", parsed.GetValue(tolerance));
            return options.Run(parsed.GetValue(chord) is { } length ? source.With("flow.chord", length) : source, parsed, terminal, run => run.Solve());
        }).Command;
    }
}
