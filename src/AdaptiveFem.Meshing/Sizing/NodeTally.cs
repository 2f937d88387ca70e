namespace AdaptiveFem.Meshing.Sizing;

/// <summary>
/// Adds up the nodes of parts that are filled side by side, to report their progress as one and to hold them to the
/// limit together.
/// </summary>
/// <param name="options">Gives the limit, and who is told.</param>
/// <param name="nodes">The nodes that the whole has so far.</param>
internal sealed class NodeTally(MeshOptions options, int nodes)
{
    private readonly Lock _lock = new();
    private int _total = nodes;

    /// <summary>Takes the reports of one part, which has so many nodes at first.</summary>
    public IProgress<MeshingProgress> OfPart(int nodesAtFirst) => new PartTally(this, nodesAtFirst);

    /// <exception cref="NodeLimitException">The parts have too many nodes between them.</exception>
    private void Add(string stage, int newNodes)
    {
        lock (_lock)
        {
            _total += newNodes;
            if (_total > options.MaxNodes)
                throw new NodeLimitException(needed: 0, options.MaxNodes);
            options.Progress?.Report(new MeshingProgress(stage, _total));
        }
    }

    private sealed class PartTally(NodeTally whole, int nodes) : IProgress<MeshingProgress>
    {
        private int _counted = nodes;

        public void Report(MeshingProgress value)
        {
            whole.Add(value.Stage, value.Nodes - _counted);
            _counted = value.Nodes;
        }
    }
}
