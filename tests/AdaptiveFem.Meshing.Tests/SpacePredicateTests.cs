using CsCheck;
using static AdaptiveFem.Meshing.Tests.WholeNumbers;

namespace AdaptiveFem.Meshing.Tests;

public class SpacePredicateTests
{
    private const int CaseCount = 1000;

    public static TheoryData<double, double> Frames => PredicateTests.Frames;

    [Theory, MemberData(nameof(Frames))]
    public void OrientHasTheExactSignOnNearlyCoplanarPoints(double scale, double offset)
    {
        RingAndPole(scale, offset)
            .SampleRepeatably(CaseCount, p =>
            {
                var exact = Determinant([.. p[1..4].Select(point => Between(p[0], point))]);
                Assert.Equal(exact.Sign, Math.Sign(SpacePredicates.Orient(p[0], p[1], p[2], p[3])));
            });
    }

    [Theory, MemberData(nameof(Frames))]
    public void InSphereHasTheExactSignOnNearlyCosphericalPoints(double scale, double offset)
    {
        RingAndPole(scale, offset)
            .SampleRepeatably(CaseCount, p =>
            {
                var exact = -Determinant([.. p[..4].Select(point => Lifted(Between(p[4], point)))]);
                Assert.Equal(exact.Sign, Math.Sign(SpacePredicates.InSphere(p[0], p[1], p[2], p[3], p[4])));
            });
    }

    [Fact]
    public void InSphereHasTheExactSignOnALatticeOfTenths()
    {
        // Such points are often exactly on one sphere, often so but for rounding, and often form a rectangle.
        var tenths = Gen.Int[0, 3].Select(steps => 0.1 * steps);
        Gen.Select(tenths, tenths, tenths, (x, y, z) => new Point3(x, y, z))
            .Array[5]
            .SampleRepeatably(10 * CaseCount, p =>
            {
                var exact = -Determinant([.. p[..4].Select(point => Lifted(Between(p[4], point)))]);
                Assert.Equal(exact.Sign, Math.Sign(SpacePredicates.InSphere(p[0], p[1], p[2], p[3], p[4])));
            });
    }

    /// <summary>Four points of one circle, and a fifth of its sphere. Unrotated, the four are exactly level.</summary>
    private static Gen<Point3[]> RingAndPole(double scale, double offset)
    {
        var onRing = Gen.Double.Unit.Select(share => Point2.Polar(0.8, share * Math.Tau));
        var level = onRing.Array[4].Select(OnUnitSphere);

        var coordinates = Gen.Double.Unit.Select(share => share - 0.5);
        var vectors = Gen.Select(coordinates, coordinates, coordinates, (x, y, z) => new Point3(x, y, z));
        var rotated = Gen.Select(level, vectors, vectors, Rotated);

        Point3 InFrame(Point3 point) => scale * point + new Point3(offset, offset, offset);
        return Gen.Frequency<Point3[]>((1, level), (3, rotated)).Select(points => Array.ConvertAll(points, InFrame));
    }

    private static Point3[] OnUnitSphere(Point2[] ring) =>
        [.. ring.Select(point => new Point3(point.X, point.Y, 0.6)), new(0, 0, -1)];

    /// <summary>Turns the x axis onto the first vector, and the y axis square to both.</summary>
    private static Point3[] Rotated(Point3[] points, Point3 first, Point3 second)
    {
        var x = first.Unit;
        var y = x.Cross(second).Unit;
        var z = x.Cross(y);
        return Array.ConvertAll(points, point => point.X * x + point.Y * y + point.Z * z);
    }
}
