using AdaptiveFem.Meshing.Geometry;

namespace AdaptiveFem.Meshing.Bodies;

/// <summary>Things lie about one tolerance apart, so that some count as coincident and others do not.</summary>
internal sealed class NearMissException(Point3 place)
    : InvalidInputException(
        $"Faces or edges almost coincide near {place}, and cannot be joined. Let them meet, or overlap clearly."
    );
