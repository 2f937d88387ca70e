using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Sizing;
using AdaptiveFem.Meshing.Volume.Tetrahedra;

namespace AdaptiveFem.Meshing.Volume;

/// <summary>
/// Finds the place for a new point over a face of the <see cref="TetFront"/>, and inserts it there.
/// </summary>
/// <param name="mesh">Tetrahedra that fill the solid, with sizes at their points.</param>
/// <param name="field">The sizes asked for.</param>
/// <param name="limits">Further bounds on the sizes, if any.</param>
/// <param name="options">Gives the gradation and the limit on nodes.</param>
internal sealed class TetPlacement(Tetrahedralisation mesh, SizeField field, SizeSources? limits, MeshOptions options)
{
    /// <summary>The least distance from a new point to any other, in sizes, so that no edge is too short.</summary>
    private const double Clearance = 0.75;

    /// <summary>The least distance from a new point to a wall, in sizes, so that no cell there is flat.</summary>
    private const double WallClearance = 0.35;

    /// <summary>A point lower than half a size over its face would make a flat tetrahedron. Squared.</summary>
    private const double LeastSquaredHeight = 0.25;

    /// <summary>Such a point is 0.71 sizes high instead, near to the regular 0.82. Squared.</summary>
    private const double FallbackSquaredHeight = 0.5;

    /// <summary>A circumcentre more than two sizes away is too far from the front to be tried. Squared.</summary>
    private const double MostSquaredCircumradius = 4;

    /// <summary>A walk to a new point is given up after so many steps, since it could run in a circle.</summary>
    private const int LongestWalk = 2000;

    /// <summary>
    /// Each point is shifted at random by up to this share of its size. Over a lattice, many would else lie on one
    /// sphere, where rounded tests disagree with each other and leave holes that no point can fill.
    /// </summary>
    private const double Jitter = 1e-5;

    private static readonly Box s_jitterBox = new(new Point3(-1, -1, -1), new Point3(1, 1, 1));

    /// <summary>For each point, the hint that speeds up the size field near it.</summary>
    private int[] _sizeHints = new int[mesh.Points.Length];

    /// <summary>The point that there is room for.</summary>
    private (Point3 Position, double Size, int SizeHint) _found;

    /// <summary>The room that was made, and after <see cref="Insert"/> what fills it.</summary>
    public TetCavity Cavity { get; } = new(mesh);

    /// <summary>Whether the centre of a sphere through a face is too far from it to be tried.</summary>
    public static bool IsFar(double squaredRadius, double size) =>
        !(squaredRadius < MostSquaredCircumradius * size * size);

    /// <summary>
    /// Tries the ideal point over a face, and then the circumcentre of the face's tetrahedron. The mesh stays as it is.
    /// </summary>
    public bool TryMakeRoom<TSpheres>(HalfFace face, Point3 circumcentre, TSpheres spheres)
        where TSpheres : struct, ISphereTest
    {
        var triangle = mesh.TriangleAt(face);
        double size = mesh.SumOfSizes(triangle) / 3;
        var jitter = Jitter * size * s_jitterBox.Scatter(seed: mesh.PointCount);
        if (HasRoom(IdealPointOver(triangle, size) + jitter, face.Tet, triangle, spheres))
            return true;

        double squaredRadius = (circumcentre - mesh.Points[triangle.A]).SquaredLength;
        return !IsFar(squaredRadius, size) && HasRoom(circumcentre + jitter, face.Tet, triangle, spheres);
    }

    /// <summary>Adds the point that room was made for, and its tetrahedra.</summary>
    public void Insert()
    {
        if (mesh.PointCount >= options.MaxNodes)
            throw new NodeLimitException(0, options.MaxNodes);

        int point = mesh.AddPoint(_found.Position, _found.Size);
        Cavity.Fill(point);
        if (_sizeHints.Length < mesh.PointCount)
            Array.Resize(ref _sizeHints, mesh.Points.Length);
        _sizeHints[point] = _found.SizeHint;
    }

    /// <summary>
    /// The point behind a triangle that is one size from its three corners (Kucwaj and Borowik, Algorithm 2, step 5b).
    /// Where the triangle is too wide for that, the point goes over its centroid.
    /// </summary>
    private Point3 IdealPointOver(OrientedTriangle triangle, double size)
    {
        var a = mesh.Points[triangle.A];
        var u = mesh.Points[triangle.B] - a;
        var v = mesh.Points[triangle.C] - a;
        var normal = u.Cross(v);

        // The foot is the triangle's circumcentre.
        var toFoot = (0.5 / normal.SquaredLength) * (u.SquaredLength * v - v.SquaredLength * u).Cross(normal);
        double squaredHeight = size * size - toFoot.SquaredLength;
        if (!(squaredHeight > LeastSquaredHeight * size * size))
        {
            toFoot = (u + v) / 3;
            squaredHeight = FallbackSquaredHeight * size * size;
        }

        return a + toFoot - Math.Sqrt(squaredHeight / normal.SquaredLength) * normal;
    }

    /// <summary>Whether a point is inside the solid, and clear of all other points and of the walls.</summary>
    private bool HasRoom<TSpheres>(Point3 position, int nearTet, OrientedTriangle over, TSpheres spheres)
        where TSpheres : struct, ISphereTest
    {
        if (!double.IsFinite(position.SquaredLength))
            return false;
        int tet = mesh.Locate(position, nearTet, LongestWalk);
        if (tet == Tetrahedralisation.NoTet)
            return false;

        double size = SizeAt(position, over);
        _found = (position, size, _sizeHints[over.A]);
        return TryDig(tet, position, size, spheres) && IsClearOfWalls(position, size) && Cavity.KeepsAllPoints();
    }

    /// <summary>The size asked for, but no more than the gradation allows from the triangle's corners.</summary>
    private double SizeAt(Point3 position, OrientedTriangle over)
    {
        double GradedFrom(int corner) =>
            mesh.Sizes[corner] + options.Gradation * (position - mesh.Points[corner]).Length;

        double asked = field.CheckedAt(position, dimension: 3, ref _sizeHints[over.A]);
        double graded = double.MinNative(GradedFrom(over.A), double.MinNative(GradedFrom(over.B), GradedFrom(over.C)));
        double size = Math.Min(asked, graded);
        return limits?.Limit(position, size) ?? size;
    }

    /// <summary>
    /// Digs a cavity whose whole rim the point sees, unless another point is too near. Rounded arithmetic does as a
    /// rule. But four points on a circle make a flat tetrahedron, whose sphere only exact arithmetic can tell. A solid
    /// with its points on one sphere is full of those, and any that is left standing hides a part of the rim.
    /// </summary>
    private bool TryDig<TSpheres>(int tet, Point3 position, double size, TSpheres spheres)
        where TSpheres : struct, ISphereTest
    {
        bool isClear = Cavity.Dig(tet, position, spheres, size, Clearance);
        if (!isClear)
            return false;
        if (Cavity.IsRimSeenFrom(position))
            return true;

        isClear = Cavity.Dig(tet, position, new ExactSpheres(mesh), size, Clearance);
        return isClear && Cavity.IsRimSeenFrom(position);
    }

    /// <summary>Whether a point is clear of the walls in the cavity's rim.</summary>
    private bool IsClearOfWalls(Point3 position, double size)
    {
        var points = mesh.Points;
        foreach (var (triangle, outside, _) in Cavity.Rim)
        {
            if (!outside.IsWall)
                continue;

            double distance = position.DistanceToTriangle(points[triangle.A], points[triangle.B], points[triangle.C]);
            if (distance < WallClearance * size)
                return false;
        }

        return true;
    }
}
