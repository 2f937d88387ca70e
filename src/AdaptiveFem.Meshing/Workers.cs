using System.Runtime.ExceptionServices;

namespace AdaptiveFem.Meshing;

/// <summary>
/// Sets how many threads meshing and solving use. Work is cut into blocks that do not depend on
/// that number, so every result is the same at any thread count.
/// </summary>
public static class Workers
{
    /// <summary>
    /// The indices in one block. Larger blocks cost less to hand out, and smaller ones spread more evenly over the
    /// threads. Sums are taken block by block, so this number shows in their last bits.
    /// </summary>
    internal const int BlockSize = 16384;

    /// <summary>The indices in one batch, where each takes microseconds.</summary>
    private const int BatchSize = 256;

    /// <summary>The indices that one task searches: few enough that even a small mesh keeps two threads busy.</summary>
    private const int SearchLength = 2048;

    /// <summary>The count that the calling context has set; 0 where it has set none.</summary>
    private static readonly AsyncLocal<int> s_limit = new();

    /// <summary>The most threads that work started from the calling context uses; all cores by default.</summary>
    public static int Count
    {
        get => s_limit.Value > 0 ? s_limit.Value : Environment.ProcessorCount;
        set => s_limit.Value = value > 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>Begins tasks 0 to count - 1 in order. Of several failures the first is rethrown.</summary>
    internal static void Each(int count, Action<int> task)
    {
        if (count > 1 && Count > 1)
        {
            EachInParallel(count, task);
            return;
        }

        for (int i = 0; i < count; i++)
            task(i);
    }

    /// <summary>What some work gives on at most so many threads.</summary>
    internal static T Within<T>(int threads, Func<T> work)
    {
        int before = s_limit.Value;
        s_limit.Value = threads;
        try
        {
            return work();
        }
        finally
        {
            s_limit.Value = before;
        }
    }

    /// <summary>What some work gives, while another thread does something else.</summary>
    internal static T Beside<T>(Func<T> work, Action other)
    {
        T? result = default;
        Action[] tasks = [() => result = work(), other];
        Each(tasks.Length, task => tasks[task]());
        return result!;
    }

    /// <summary>The number of blocks that <paramref name="count"/> indices fill.</summary>
    internal static int BlockCount(int count) => (count + BlockSize - 1) / BlockSize;

    /// <summary>The block that holds an index.</summary>
    internal static int BlockOf(int index) => index / BlockSize;

    /// <summary>The first index of a block.</summary>
    internal static int StartOf(int block) => block * BlockSize;

    /// <summary>Calls <paramref name="work"/> with the start and the exclusive end of each block of indices.</summary>
    internal static void Blocks(int count, Action<int, int> work) => InRuns(count, BlockSize, work);

    /// <summary>The same with far smaller blocks, for work that is heavy for each index.</summary>
    internal static void Batches(int count, Action<int, int> work) => InRuns(count, BatchSize, work);

    /// <summary>Adds up what <paramref name="part"/> gives for each block, in the order of the blocks.</summary>
    internal static double Sum(int count, Func<int, int, double> part)
    {
        var parts = new double[BlockCount(count)];
        Blocks(count, (start, end) => parts[BlockOf(start)] = part(start, end));
        return parts.Sum();
    }

    /// <summary>The array of what <paramref name="item"/> gives for each index.</summary>
    internal static T[] Map<T>(int count, Func<int, T> item) => MapInRuns(count, BlockSize, item);

    /// <summary>The same in batches, where each item takes microseconds.</summary>
    internal static T[] MapInBatches<T>(int count, Func<int, T> item) => MapInRuns(count, BatchSize, item);

    /// <summary>What a search adds to a list for each run of indices, in the order of the runs.</summary>
    internal static List<T> Collect<T>(int count, Action<int, int, List<T>> search)
    {
        var foundByRun = new List<T>[(count + SearchLength - 1) / SearchLength];
        InRuns(count, SearchLength, (start, end) => search(start, end, foundByRun[start / SearchLength] = []));
        return [.. foundByRun.SelectMany(found => found)];
    }

    /// <summary>Calls <paramref name="work"/> with the start and the exclusive end of each run of indices.</summary>
    internal static void InRuns(int count, int length, Action<int, int> work) =>
        Each((count + length - 1) / length, run => work(run * length, Math.Min(count, (run + 1) * length)));

    private static T[] MapInRuns<T>(int count, int runLength, Func<int, T> item)
    {
        var items = new T[count];
        InRuns(count, runLength, (start, end) =>
        {
            for (int i = start; i < end; i++)
                items[i] = item(i);
        });
        return items;
    }

    /// <summary>
    /// Each thread takes one task at a time. A plain parallel loop hands out ever longer runs of them, and so leaves
    /// the last few to one thread.
    /// </summary>
    private static void EachInParallel(int count, Action<int> task)
    {
        var failures = new Exception?[count];
        int taken = 0;
        Parallel.For(0, Math.Min(count, Count), _ =>
        {
            for (int i = Take(); i < count; i = Take())
            {
                try
                {
                    task(i);
                }
                catch (Exception failure)
                {
                    // All earlier tasks are taken already, so the first failure is always found.
                    failures[i] = failure;
                    Volatile.Write(ref taken, count);
                }
            }
        });

        int Take() => Interlocked.Increment(ref taken) - 1;

        var firstFailure = Array.Find(failures, failure => failure is not null);
        if (firstFailure is not null)
            ExceptionDispatchInfo.Throw(firstFailure);
    }
}
