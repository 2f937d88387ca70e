namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>From where a tetrahedron sees a triangle of the surface. The values fit in two bits.</summary>
internal enum WallSide
{
    /// <summary>From behind a triangle of the solid's outer surface.</summary>
    Outer,

    /// <summary>From behind a triangle inside the solid.</summary>
    Behind,

    /// <summary>From in front of such a triangle.</summary>
    InFront,
}
