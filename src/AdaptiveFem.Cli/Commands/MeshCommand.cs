using System.CommandLine;
using AdaptiveFem.Cli.Running;
using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Cli.Commands;

/// <summary>mesh: the first mesh of a case or of a geometry file.</summary>
internal sealed class MeshCommand : ComputingCommand
{
    private readonly Argument<string> _input = new("INPUT")
    {
        Description =
            "A case, a .dxf drawing, a .poly outline, an .stl, .obj, .off or .ply solid, "
            + "an .xyz, .csv or .ply cloud, or an .msh mesh.",
    };

    private readonly Option<string> _size = new("--size")
    {
        Description = "The edge length: a number, or a formula in x, y and z [default: follows the geometry].",
        HelpName = "EXPR",
    };

    public MeshCommand(Terminal terminal)
        : base("mesh", "Meshes a geometry and rates the mesh.", terminal)
    {
        Arguments.Add(_input);
        AddOptions(_size);
    }

    protected override Verdict Execute(ParseResult parsed)
    {
        var source = NamedCases.Find(parsed.GetRequiredValue(_input));
        if (parsed.GetValue(_size) is { } formula)
            source = source.With("mesh.size", formula);
        return MeshCase(source, parsed);
    }
}
