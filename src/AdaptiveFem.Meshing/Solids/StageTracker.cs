using System.Runtime.CompilerServices;
using AdaptiveFem.Meshing.Sizing;

namespace AdaptiveFem.Meshing.Solids;

/// <summary>
/// What every long loop of the volume mesher calls. It ends the work if that is cancelled, and now and then reports
/// the stage and the number of nodes.
/// </summary>
internal sealed class StageTracker(IProgress<MeshingProgress>? progress, CancellationToken cancellation)
{
    /// <summary>A step takes a microsecond or more, so one report in so many costs nothing.</summary>
    private const uint StepsPerReport = 256;

    private string _stage = "";
    private int _nodes;
    private uint _steps;

    public CancellationToken Cancellation => cancellation;

    public void Begin(string stage, int nodes)
    {
        _stage = stage;
        _nodes = nodes;
        Checkpoint();
    }

    /// <summary>One turn of a serial loop. Turns differ widely in cost, so each of them may end the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step()
    {
        cancellation.ThrowIfCancellationRequested();
        _steps++;
        if (_steps % StepsPerReport == 0)
            Checkpoint();
    }

    /// <summary>One turn of a serial loop that adds nodes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(int nodes)
    {
        _nodes = nodes;
        Step();
    }

    /// <summary>Reports at once. Any thread may call it.</summary>
    public void Checkpoint()
    {
        cancellation.ThrowIfCancellationRequested();
        progress?.Report(new MeshingProgress(_stage, _nodes));
    }

    /// <summary><see cref="Workers.Blocks"/>, with a checkpoint before each block.</summary>
    public void Blocks(int count, Action<int, int> work)
    {
        Workers.Blocks(count, (start, end) =>
        {
            Checkpoint();
            work(start, end);
        });
    }

    /// <summary><see cref="Workers.Map"/>, with a checkpoint before each block.</summary>
    public T[] Map<T>(int count, Func<int, T> item)
    {
        var items = new T[count];
        Blocks(count, (start, end) =>
        {
            for (int i = start; i < end; i++)
                items[i] = item(i);
        });
        return items;
    }

    /// <summary>What a search adds to a list for each index, in their order. Blocks go in parallel.</summary>
    public List<T> Collect<T>(int count, Action<int, List<T>> search) =>
        Workers.Collect<T>(count, (start, end, found) =>
        {
            Checkpoint();
            for (int i = start; i < end; i++)
                search(i, found);
        });
}
