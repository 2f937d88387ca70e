namespace AdaptiveFem.Meshing.Resurfacing;

/// <summary>A planned change: some triangles, and those that would take their place.</summary>
internal sealed class SurfaceEdit(EditableSurface surface)
{
    public List<int> Old { get; } = [];

    /// <summary>The side AB of each is one that the change makes or moves.</summary>
    public List<MeshTriangle> New { get; } = [];

    /// <summary>The sine of the smallest angle that the change would remove.</summary>
    public double OldLeastSine
    {
        get
        {
            double least = 1;
            foreach (int triangle in Old)
                least = Math.Min(least, surface.ShapeOf(surface[triangle]).LeastSine);
            return least;
        }
    }

    /// <summary>The sine of the smallest angle that it would make.</summary>
    public double NewLeastSine
    {
        get
        {
            double least = 1;
            foreach (var triangle in New)
                least = Math.Min(least, surface.ShapeOf(triangle).LeastSine);
            return least;
        }
    }

    /// <summary>Starts a new plan.</summary>
    public void Replace(List<int> triangles)
    {
        Old.Clear();
        Old.AddRange(triangles);
        New.Clear();
    }
}
