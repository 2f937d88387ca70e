using AdaptiveFem.Formats.Results;

namespace AdaptiveFem.Benchmarks.Peers;

/// <summary>Another program, set up to make one mesh.</summary>
internal interface IPeerMesher
{
    string Name { get; }

    string Program { get; }

    /// <summary>The time without saving the mesh, and that mesh. Null if the program is not installed.</summary>
    (Timing Timing, MeshSummary Mesh)? Run(Bench bench);
}
