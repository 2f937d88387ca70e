using AdaptiveFem.Formats.Expressions;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Volume;
using AdaptiveFem.Solver.Adaptation;
using AdaptiveFem.Solver.Estimation;
using AdaptiveFem.Solver.Flow;
using AdaptiveFem.Solver.Poisson;

namespace AdaptiveFem.Formats.Cases;

/// <summary>A case, read and checked: a geometry, how to mesh it, and perhaps what to solve on it.</summary>
public sealed class CaseFile
{
    private readonly List<string> _warnings = [];
    private readonly List<string> _notes = [];

    /// <summary>Hands each table of the case to the class that knows its keys.</summary>
    internal CaseFile(CaseSource source, CancellationToken cancellation = default)
    {
        Source = source;
        source.Root.AllowOnly(["title", "let", "mesh", "poisson", "output", "flow", "adapt", .. GeometryKeys.Keys]);
        string? givenTitle = source.Root["title"]?.Text;
        var definitions = ReadDefinitions(source.Root["let"]);
        var root = source.Root.WithDefinitions(definitions);

        Meshing = MeshKeys.Read(root["mesh"]);
        IMesher geometry;
        if (root["flow"] is { } flowTable)
        {
            RequireFlowAlone(root);
            var flows = FlowKeys.Read(flowTable);
            var flow = flows[0];
            geometry = flow.Section;
            if (FlowKeys.IsPolar(flowTable))
            {
                PolarFlows = flows;
                Title = givenTitle ?? source.Name;
            }
            else
            {
                Problem = FlowKeys.ProblemToSolve(flowTable, flow);
                Title = givenTitle ?? FlowKeys.DefaultTitle(flowTable, flow);
            }

            foreach (var airfoil in flow.Section.Elements)
            {
                _warnings.AddRange(airfoil.Warnings);
                _notes.AddRange(airfoil.Notes);
            }

            Adapting = AdaptKeys.Read(root["adapt"], AdaptKeys.FlowDefaults);
        }
        else
        {
            geometry = GeometryKeys.Read(root, _warnings, cancellation);
            Problem = ReadPoisson(root, GeometryKeys.DimensionOf(geometry));
            Title = givenTitle ?? source.Name;
            if (geometry is VolumeMesher solid)
                _notes.AddRange(solid.ReaderNotes);
            Adapting = AdaptKeys.Read(root["adapt"], new AdaptOptions());
        }

        Mesher = BoundaryKeys.Apply(root["boundary"], geometry, cancellation);
        _warnings.AddRange(UnusedMeshKeys.Warnings(root, geometry));
    }

    /// <summary>What the case calls itself, or else its name.</summary>
    public string Title { get; }

    /// <summary>The geometry; in a polar, that of the first point.</summary>
    public IMesher Mesher { get; }

    /// <summary>How to make the first mesh.</summary>
    public MeshOptions Meshing { get; }

    /// <summary>What to solve; null for a case that is only meshed, and for a polar.</summary>
    public Problem? Problem { get; }

    /// <summary>
    /// The points of a flow with a range, for <see cref="Polar.Run"/>; empty for any other case. Where the case gives a
    /// lift, their angles are first guesses, and that method finds the true ones.
    /// </summary>
    public IReadOnlyList<FlowProblem> PolarFlows { get; } = [];

    /// <summary>How to adapt.</summary>
    public AdaptOptions Adapting { get; }

    /// <summary>What is doubtful about the input.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>What was done to the input as a matter of course.</summary>
    public IReadOnlyList<string> Notes => _notes;

    internal bool IsPolar => PolarFlows.Count > 0;

    /// <summary>The case as it was written, with its settings.</summary>
    internal CaseSource Source { get; }

    /// <summary>Reads a case file.</summary>
    /// <param name="path">The .toml file.</param>
    /// <param name="settings">Changes to it, each as KEY=VALUE.</param>
    /// <exception cref="InvalidInputException">The file, or one that it names, is not valid.</exception>
    public static CaseFile Load(string path, params IEnumerable<string> settings)
    {
        var source = CaseSource.FromFile(path);
        foreach (string setting in settings)
            source = source.With(setting);
        return new CaseFile(source);
    }

    /// <summary>The names that formulas may use: the built-in ones, and those of the table [let].</summary>
    private static Dictionary<string, Expression> ReadDefinitions(Entry? letTable)
    {
        var definitions = ExpressionParser.Scope("x", "y", "z");
        foreach (var (name, entry) in letTable?.Table ?? [])
        {
            // Each formula sees only the names before it, so none can refer to itself.
            var formula = entry.FormulaWith(definitions);
            if (definitions.ContainsKey(name))
                throw entry.Error($"'{name}' already has a meaning. Choose another name.");
            definitions.Add(name, formula);
        }

        return definitions;
    }

    private PoissonProblem? ReadPoisson(Entry root, int dimension)
    {
        if (root["poisson"] is not { } table)
            return root["output"] is { } outputs ? throw outputs.Error("outputs need a table [poisson].") : null;

        var problem = PoissonKeys.Read(table, root["output"], dimension);
        bool outputsDecide = problem.Outputs.Values.Any(output =>
            (output.Tolerance ?? output.RelativeTolerance) is not null
        );
        if (outputsDecide && root["adapt"]?["tolerance"] is { } unused)
            _warnings.Add(unused.AfterPlace("this is not used, since the outputs' own tolerances end the run."));
        return problem;
    }

    private static void RequireFlowAlone(Entry root)
    {
        foreach (string key in GeometryKeys.Keys.Concat(["poisson", "output"]))
        {
            if (root[key] is { } other)
                throw other.Error("a case with [flow] takes its geometry from flow.airfoil, and solves nothing else.");
        }
    }
}
