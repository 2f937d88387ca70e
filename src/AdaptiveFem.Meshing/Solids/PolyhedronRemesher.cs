using AdaptiveFem.Meshing.Geometry;
using AdaptiveFem.Meshing.Meshes;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// Brings a polyhedron's surface to size without changing its shape: creases are divided, and flat pieces that are
/// then still too coarse are meshed anew in their planes.
/// </summary>
internal sealed class PolyhedronRemesher
{
    /// <summary>A piece is meshed anew if an edge inside it is longer than so many sizes.</summary>
    private const double LongestInnerEdge = 1.4;

    private readonly Polyhedron _solid;
    private readonly MeshOptions _options;
    private readonly BoundarySurface _surface;
    private readonly CreaseLimitedSizes _sizes;
    private readonly StageTracker _tracker;

    /// <summary>Speeds up the size field from one point on a crease to the next.</summary>
    private int _creaseHint;

    /// <summary>The points inside the pieces that are meshed so far. Several threads add to it.</summary>
    private int _pointsInPieces;

    private PolyhedronRemesher(
        Polyhedron solid,
        SizeField field,
        bool keepsCreases,
        MeshOptions options,
        StageTracker tracker
    )
    {
        tracker.Begin("meshing the surface", solid.Points.Length);
        _solid = solid;
        _options = keepsCreases ? options : options with { MaxNodes = options.MaxNodes + solid.Points.Length };
        _tracker = tracker;
        _surface = new BoundarySurface(solid.Points, solid.Corners, solid.Pieces.OfTriangle);
        _sizes = new CreaseLimitedSizes(
            _surface,
            keepsCreases ? _surface.Creases() : [],
            field,
            options.Gradation,
            tracker
        );
    }

    public static BoundarySurface Remesh(
        Polyhedron solid,
        SizeField field,
        MeshOptions options,
        StageTracker tracker
    ) => new PolyhedronRemesher(solid, field, keepsCreases: true, options, tracker).Run();

    /// <summary>
    /// The same for a surface that will lose its short creases, so that these need not hold the sizes down.
    /// </summary>
    public static BoundarySurface Subdivide(
        Polyhedron solid,
        SizeField field,
        MeshOptions options,
        StageTracker tracker
    ) => new PolyhedronRemesher(solid, field, keepsCreases: false, options, tracker).Run();

    private BoundarySurface Run()
    {
        DivideCreases();
        return RemeshCoarsePieces();
    }

    private void DivideCreases()
    {
        _surface.RestoreDelaunay(Enumerable.Range(0, _surface.EdgeCount), tracker: _tracker);

        // Splits and flips renumber the half-edges, so the creases are remembered by their ends.
        var edges = _surface.Edges;
        var creases = _surface.Creases().ConvertAll(edge => (edges.Origin[edge], edges.Target(edge)));
        foreach (var (from, to) in creases)
            DivideCrease(from, to);
    }

    private void DivideCrease(int from, int to)
    {
        var start = _surface.Points[from];
        var along = _surface.Points[to] - start;
        Station StationAt(double share)
        {
            _tracker.Step();
            var point = start + share * along;
            return new Station(share, point, _sizes.At(point, ref _creaseHint));
        }

        var stations = Spacing.Survey([StationAt(0), StationAt(1)], StationAt, _options.MaxNodes);
        var nodeShares = Spacing.Place(stations, leastEdges: 1);
        var innerShares = nodeShares[1..^1];
        RequireWithinNodeLimit(_surface.Points.Count + innerShares.Count);

        int previous = from;
        foreach (double share in innerShares)
        {
            _tracker.Step(_surface.Points.Count);
            int restOfCrease = _surface.FindEdge(previous, to);
            previous = _surface.Split(restOfCrease, start + share * along);
        }
    }

    private void RequireWithinNodeLimit(int nodes)
    {
        if (nodes > _options.MaxNodes)
            throw new NodeLimitException(0, _options.MaxNodes);
    }

    private BoundarySurface RemeshCoarsePieces()
    {
        var planes = _solid.Pieces.Planes;
        var trianglesOfPiece = Adjacency.Invert(_surface.Pieces, planes.Count);
        var remeshed = new RemeshedPiece?[planes.Count];
        Workers.Each(planes.Count, piece =>
        {
            _tracker.Cancellation.ThrowIfCancellationRequested();
            int[] edges = [.. trianglesOfPiece[piece].ToArray().SelectMany(BoundarySurface.SidesOf)];
            if (!HasLongInnerEdge(edges))
                return;

            int[] border = Array.FindAll(edges, _surface.IsCrease);
            var mesher = new FlatPieceMesher(_surface, planes[piece], border, _sizes);
            var fresh = mesher.Generate(_options, _tracker.Cancellation);
            remeshed[piece] = fresh;

            // Each piece keeps to the limit by itself, and many could fill the memory together.
            int pointsInPieces = Interlocked.Add(ref _pointsInPieces, fresh.NewPoints.Count);
            RequireWithinNodeLimit(pointsInPieces);
            _tracker.Checkpoint();
        });
        return Join(trianglesOfPiece, remeshed);
    }

    private bool HasLongInnerEdge(int[] edges)
    {
        int hint = 0;
        foreach (int edge in edges)
        {
            if (_surface.IsCrease(edge))
                continue;
            double size = _sizes.At(_surface.PointOn(edge, 0.5), ref hint);
            if (_surface.LengthOf(edge) > LongestInnerEdge * size)
                return true;
        }

        return false;
    }

    /// <summary>One surface of the pieces that were meshed anew, and of the old triangles of the others.</summary>
    private BoundarySurface Join(Adjacency trianglesOfPiece, RemeshedPiece?[] remeshed)
    {
        var points = new List<Point3>(_surface.Points);
        var corners = new List<int>();
        var pieceOfTriangle = new List<int>();
        for (int piece = 0; piece < remeshed.Length; piece++)
        {
            _tracker.Step(points.Count);
            if (remeshed[piece] is { } fresh)
            {
                fresh.AppendTo(points, corners);
            }
            else
            {
                foreach (int triangle in trianglesOfPiece[piece])
                    corners.AddRange(_surface.CornersOf(triangle));
            }

            int triangleCount = corners.Count / 3;
            while (pieceOfTriangle.Count < triangleCount)
                pieceOfTriangle.Add(piece);
        }

        int addedPoints = points.Count - _solid.Points.Length;
        return new BoundarySurface(points, [.. corners], [.. pieceOfTriangle], addedPoints);
    }
}
