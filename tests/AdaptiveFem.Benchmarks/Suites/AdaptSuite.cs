using System.Globalization;
using System.Text.RegularExpressions;
using AdaptiveFem.Meshing;

namespace AdaptiveFem.Benchmarks.Suites;

/// <summary>The L-shape to a given true error, beside FreeFEM's adaptmesh.</summary>
internal static partial class AdaptSuite
{
    private const string Peer = "FreeFem++-nw",
        Energy = "0.2140758027";

    private const string LinearRemeshing =
        "Th = adaptmesh(Th, u, err = 0.033 / 2.1^(meshes - 1), nbvx = 2000000, hmin = 1e-7);";

    /// <summary>
    /// The error of quadratic elements goes with third derivatives, so the mesh follows the gradient.
    /// </summary>
    private const string QuadraticRemeshing =
        "Linear ux = dx(u), uy = dy(u); Th = adaptmesh(Th, ux, uy, err = 0.03 / 1.9^(meshes - 1), "
        + "nbvx = 2000000, hmin = 1e-9, iso = 1, rescaling = 0);";

    public static void Run(Bench bench)
    {
        // The error falls with the root of the nodes, so a smaller limit asks for less in that proportion.
        Compare(bench, order: 1, 0.002 * Math.Sqrt(Math.Max(1, 1e6 / bench.Most)), "anisotropic", "equidistribute");
        Compare(bench, order: 2, 5e-4, "automatic");
    }

    private static void Compare(Bench bench, int order, double error, params string[] strategies)
    {
        var table = new Table(
            $"The L-shape at order {order} to a true error of {error:G2}, whole processes.",
            "program",
            "meshes",
            "nodes",
            "true error",
            "seconds",
            "over afem's first"
        );
        Timing? first = null;
        void Row(string name, int meshes, int nodes, double reached, Timing timing) =>
            table.Row(name, meshes, nodes, $"{reached:0.00e0}", timing.Time, timing.Over(first ??= timing));

        foreach (string strategy in strategies)
        {
            var (timing, summary) = bench.Afem(
                "run",
                "l-shape",
                "--set",
                $"adapt.strategy={strategy}",
                "--set",
                $"adapt.tolerance={error}",
                "--set",
                $"poisson.order={order}",
                "--no-plots"
            );
            Row($"afem, {strategy}", summary.Steps.Count, summary.Mesh.Nodes, summary.Steps[^1].Error!.Value, timing);
        }

        if (!Processes.IsInstalled(Peer))
        {
            table.Row("FreeFEM is not installed");
            return;
        }

        File.WriteAllText(bench.File("adapt.edp"), Script(order, error));
        string output = "";
        var theirs = Timing.Best(
            () => ((_, output) = Processes.Run(Peer, ["-ne", "-v", "0", "adapt.edp"], bench.Folder)).Item1,
            Timing.PeerPatience
        );
        double[] figures = Reached().Match(output) is { Success: true } found
            ? [.. found.Groups.Values.Skip(1).Select(group => double.Parse(group.Value, CultureInfo.InvariantCulture))]
            : throw new ComputationException($"FreeFEM did not finish its script:\n{output}");
        Row("FreeFEM, adaptmesh", (int)figures[0], (int)figures[1], figures[2], theirs);
    }

    [GeneratedRegex(@"reached (\d+) (\d+) ([-+.e\d]+)")]
    private static partial Regex Reached();

    /// <summary>
    /// adaptmesh has no estimate to stop on, so the script is given the exact energy. Each round about doubles the
    /// nodes.
    /// </summary>
    private static string Script(int order, double error) =>
        $$"""
            border bottom(t = -1, 0) { x = t; y = -1; }
            border riser(t = -1, 0) { x = 0; y = t; }
            border tread(t = 0, 1) { x = t; y = 0; }
            border right(t = 0, 1) { x = 1; y = t; }
            border top(t = 1, -1) { x = t; y = 1; }
            border left(t = 1, -1) { x = -1; y = t; }
            mesh Th = buildmesh(bottom(5) + riser(5) + tread(5) + right(5) + top(10) + left(10));
            fespace Linear(Th, P1);
            fespace Solved(Th, P{{order}});
            Solved u, v;
            for (int meshes = 1; meshes <= 20; meshes++) {
                solve poisson(u, v) = int2d(Th)(dx(u) * dx(v) + dy(u) * dy(v)) - int2d(Th)(v)
                    + on(bottom, riser, tread, right, top, left, u = 0);
                real missed = sqrt({{Energy}} - int2d(Th)(u));
                if (missed <= {{error}}) {
                    cout << "reached " << meshes << " " << Th.nv << " " << missed << endl;
                    break;
                }
                {{(order == 1 ? LinearRemeshing : QuadraticRemeshing)}}
            }

            """;
}
