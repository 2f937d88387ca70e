using static AdaptiveFem.Solver.Assembly.BoundaryCondition;

namespace AdaptiveFem.Solver.Tests;

/// <summary>Each kind of coefficient and source in the plane, against a closed form.</summary>
public class MaterialTests
{
    private static readonly Mesh s_halves = Plates.Halves().Meshed(0.1);

    /// <summary>Each order, with the widest bar that is of use for it on these meshes.</summary>
    public static TheoryData<int, double> Orders =>
        new()
        {
            { 1, 0.03 },
            { 2, 1e-3 },
            { 3, 3e-5 },
        };

    [Theory, InlineData(1), InlineData(1e-8)]
    public void ASystemOfMiddlingSizeIsSolvedHoweverSlowIterationWouldBe(double across)
    {
        var problem = new PoissonProblem
        {
            Order = 2,
            Conductivity = Coefficient.Anisotropic(1, 0, across),
            Source = 2,
            Boundaries = { ["left"] = Value(0), ["right"] = Value(0) },
        };

        var solution = problem.Solve(Plates.Halves().Meshed(0.025));

        double width = solution.Mesh.Bounds.Max.X;
        Assert.Equal(0.3 * (width - 0.3), solution.At(new(0.3, 0.6, 0)), 1e-7);
    }

    [Theory, MemberData(nameof(Orders))]
    public void ATensorTurnsTheFlux(int order, double widest)
    {
        // With k = (3, 1; 1, 2), this u has the flux (5, 5) u, whose divergence is 15 u.
        static double U(Point3 p) => Math.Exp(p.X + 2 * p.Y - 3);
        var problem = new PoissonProblem
        {
            Order = order,
            Conductivity = Coefficient.Anisotropic(3, 1, 2),
            Source = Coefficient.From(p => -15 * U(p)),
            Boundaries =
            {
                ["left"] = Value(Coefficient.From(U)),
                ["right"] = Value(Coefficient.From(U)),
                ["bottom"] = Flux(Coefficient.From(p => -5 * U(p))),
                ["top"] = Flux(Coefficient.From(p => 5 * U(p))),
            },
            Outputs = { ["u"] = Output.At(new(0.4, 0.9, 0)), ["flux"] = Output.Flux("right") },
        };

        var solution = problem.Solve(s_halves);

        solution.Brackets("u", U(new(0.4, 0.9, 0)), widest);
        solution.Brackets("flux", 2.5 * (1 - Math.Exp(-2)), widest);
    }

    [Fact]
    public void ATensorInOneRegionRefractsTheGradient()
    {
        // The flux across the seam is 1 + 0 on the left, and 4 ux + 2 uy on the right.
        static double U(Point3 p) => p.Y + Math.Min(p.X - 0.5, -0.25 * (p.X - 0.5));
        var problem = new PoissonProblem
        {
            Regions = { ["core"] = new Material(Coefficient.Anisotropic(4, 2, 3)) },
            Boundaries =
            {
                ["bottom"] = Value(Coefficient.From(U)),
                ["top"] = Value(Coefficient.From(U)),
                ["left"] = Flux(-1),
                ["right"] = Flux(1),
            },
        };

        problem.Solve(s_halves).Matches(U);
    }

    [Theory, MemberData(nameof(Orders))]
    public void AReactionInOneRegionMakesItAFin(int order, double widest)
    {
        var problem = new PoissonProblem
        {
            Order = order,
            Regions = { ["core"] = new Material { Reaction = 4 } },
            Boundaries = { ["left"] = Value(1) },
            Outputs = { ["tip"] = Output.At(new(1, 0.3, 0)), ["flux"] = Output.Flux("left") },
        };

        var solution = problem.Solve(s_halves);

        // In the fin u = cosh(2 - 2 x) / e, and before it u is the tangent to that.
        solution.Brackets("tip", 1 / Math.E, widest);
        solution.Brackets("flux", 2 * Math.Sinh(1) / Math.E, widest);
        Assert.Equal(2 * Math.Sinh(1) / Math.E, solution.Energy, widest);
    }

    [Theory, MemberData(nameof(Orders))]
    public void AConductivityInOneRegionMayDependOnU(int order, double widest)
    {
        var problem = new PoissonProblem
        {
            Order = order,
            Regions = { ["core"] = new Material(Coefficient.OfSolution((_, u) => 1 + u)) },
            Boundaries = { ["left"] = Value(0), ["right"] = Value(1) },
            Outputs = { ["u"] = Output.At(new(0.75, 0.3, 0)), ["flux"] = Output.Flux("right") },
        };

        var solution = problem.Solve(s_halves);

        // Kirchhoff's u + u^2 / 2 is linear in the core. Equal fluxes at the seam give m^2 + 4 m = 3 for u there.
        double flux = 2 * (Math.Sqrt(7) - 2);
        solution.Brackets("flux", flux, widest);
        solution.Brackets("u", Math.Sqrt(4 - flux / 2) - 1, widest);
    }

    [Theory, MemberData(nameof(Orders))]
    public void ASourceMayGrowWithU(int order, double widest)
    {
        // Bratu's problem, whose stable solution is u = 2 log(cosh 1 / cosh(2 x - 1)). It runs away at 1.05 times this.
        double strength = 8 / Math.Pow(Math.Cosh(1), 2);
        var problem = new PoissonProblem
        {
            Order = order,
            Source = Coefficient.OfSolution((_, u) => strength * Math.Exp(u), (_, u) => strength * Math.Exp(u)),
            Boundaries = { ["left"] = Value(0), ["right"] = Value(0) },
            Outputs = { ["peak"] = Output.At(new(0.5, 0.33, 0)), ["flux"] = Output.Flux("left") },
        };

        var solution = problem.Solve(Plates.Square().Meshed(0.05));

        solution.Brackets("peak", 2 * Math.Log(Math.Cosh(1)), widest);
        solution.Brackets("flux", -4 * Math.Tanh(1), 2 * widest);
    }

    [Fact]
    public void ASourceThatRunsAwayIsReported()
    {
        // Bratu's problem has no solution beyond a strength of 3.514.
        var problem = new PoissonProblem
        {
            Order = 2,
            Source = Coefficient.OfSolution((_, u) => 3.6 * Math.Exp(u)),
            Boundaries = { ["left"] = Value(0), ["right"] = Value(0) },
        };

        var failure = Assert.Throws<ComputationException>(() => problem.Solve(Plates.Square().Meshed(0.25)));
        Assert.Contains("no steady solution", failure.Message);
    }

    [Theory, MemberData(nameof(Orders))]
    public void APointSourceInADiscGivesGreensFunction(int order, double widest)
    {
        var source = new Point3(0.3, 0, 0);
        var probe = new Point3(-0.2, 0.4, 0);
        var problem = new PoissonProblem
        {
            Order = order,
            Conductivity = 2,
            PointSources = { new PointSource(source, 5) },
            Boundaries = { ["rim"] = Value(0) },
            Outputs =
            {
                ["u"] = Output.At(probe) with { Tolerance = widest },
                ["total"] = Output.Integral(at => at.U) with { Tolerance = widest },
            },
        };

        var solution = new AdaptiveLoop(new PlaneMesher(Rounds.Disc()), problem, new AdaptOptions()).Run().Solution;

        // The image lies at the inverse point. By reciprocity the total is the torsion function at the source.
        var image = source / source.SquaredLength;
        double green = Math.Log(source.Length * (probe - image).Length / (probe - source).Length) / Math.Tau;
        solution.Brackets("u", 2.5 * green, widest);
        solution.Brackets("total", 2.5 * (1 - source.SquaredLength) / 4, widest);
        Assert.Equal(-5, solution.Fluxes["rim"], 1e-7);
    }
}
