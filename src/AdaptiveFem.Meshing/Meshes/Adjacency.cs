using System.Buffers;

namespace AdaptiveFem.Meshing.Meshes;

/// <summary>A list of indices for each row, in the two flat arrays of the compressed sparse row format.</summary>
internal sealed class Adjacency(int[] start, int[] items)
{
    /// <summary>A row of a union takes a fraction of a microsecond, so this many are worth a task.</summary>
    private const int RowsPerBlock = 2048;

    /// <summary>Ranking takes the square of a row's length, so a longer row is sorted instead.</summary>
    private const int MostToRank = 512;

    private const int Gap = -1;

    /// <summary>Where each row starts in <see cref="Items"/>, and then where the last one ends.</summary>
    public int[] Start => start;

    /// <summary>All rows, one after another.</summary>
    public int[] Items => items;

    /// <summary>The number of rows.</summary>
    public int Count => start.Length - 1;

    public ReadOnlySpan<int> this[int row] => items.AsSpan(start[row], start[row + 1] - start[row]);

    /// <summary>
    /// For each key, the owners that list it, in rising order. The corners of all cells, for example, give the cells
    /// around each node.
    /// </summary>
    /// <param name="keys">The keys of one owner after another. Negative keys are left out.</param>
    /// <param name="keyCount">The number of rows to make; every key is below it.</param>
    /// <param name="stride">The number of keys that each owner has.</param>
    public static Adjacency Invert(ReadOnlySpan<int> keys, int keyCount, int stride = 1)
    {
        var start = new int[keyCount + 1];
        foreach (int key in keys)
        {
            if (key >= 0)
                start[key + 1]++;
        }

        LengthsToStarts(start);

        var items = new int[start[keyCount]];
        int[] nextFree = start[..keyCount];
        for (int owner = 0; owner * stride < keys.Length; owner++)
        {
            foreach (int key in keys.Slice(owner * stride, stride))
            {
                if (key >= 0)
                    items[nextFree[key]++] = owner;
            }
        }

        return new(start, items);
    }

    /// <summary>
    /// For each row, the members of all its owners, sorted and each once. The cells around each node and the corners
    /// of all cells, for example, give each node with its neighbours.
    /// </summary>
    /// <param name="owners">The owners in each row.</param>
    /// <param name="members">The members of one owner after another.</param>
    /// <param name="stride">The number of members that each owner has.</param>
    public static Adjacency Union(Adjacency owners, int[] members, int stride)
    {
        // Until all rows are known, none knows where it starts. So each block of rows fills an array of its own.
        var start = new int[owners.Count + 1];
        var itemsByBlock = new int[(owners.Count + RowsPerBlock - 1) / RowsPerBlock][];
        Workers.InRuns(owners.Count, RowsPerBlock, (firstRow, endRow) =>
        {
            int mostItems = stride * (owners.Start[endRow] - owners.Start[firstRow]);
            int[] buffer = ArrayPool<int>.Shared.Rent(mostItems);
            var scratch = new int[2 * Ranks.Padded(MostToRank)];
            int count = 0;
            for (int row = firstRow; row < endRow; row++)
            {
                var listed = ListMembers(owners[row], members, stride, buffer.AsSpan(count));
                start[row + 1] = SortDistinct(listed, scratch);
                count += start[row + 1];
            }

            itemsByBlock[firstRow / RowsPerBlock] = buffer[..count];
            ArrayPool<int>.Shared.Return(buffer);
        });

        LengthsToStarts(start);

        var items = new int[start[^1]];
        for (int block = 0; block < itemsByBlock.Length; block++)
            itemsByBlock[block].CopyTo(items, start[block * RowsPerBlock]);
        return new(start, items);
    }

    /// <summary>Turns the length of each row, held at row + 1, into the start of the next row.</summary>
    private static void LengthsToStarts(int[] start)
    {
        for (int i = 1; i < start.Length; i++)
            start[i] += start[i - 1];
    }

    /// <summary>An owner that lists a key many times stands in its row as often, and is taken once.</summary>
    private static Span<int> ListMembers(ReadOnlySpan<int> owners, int[] members, int stride, Span<int> room)
    {
        int count = 0;
        for (int i = 0; i < owners.Length; i++)
        {
            if (i > 0 && owners[i] == owners[i - 1])
                continue;
            foreach (int member in members.AsSpan(owners[i] * stride, stride))
                room[count++] = member;
        }

        return room[..count];
    }

    /// <summary>Sorts indices and drops the repeats. Returns how many are left at the start.</summary>
    private static int SortDistinct(Span<int> indices, int[] scratch)
    {
        if (indices.Length > MostToRank)
        {
            indices.Sort();
            for (int i = indices.Length - 1; i > 0; i--)
                indices[i] = indices[i] == indices[i - 1] ? Gap : indices[i];
        }
        else
        {
            PlaceByRank(indices, scratch);
        }

        int count = 0;
        foreach (int index in indices)
        {
            indices[count] = index;
            count += index == Gap ? 0 : 1;
        }

        return count;
    }

    /// <summary>Repeats have one rank, and so leave gaps after it.</summary>
    private static void PlaceByRank(Span<int> indices, int[] scratch)
    {
        int padded = Ranks.Padded(indices.Length);
        var unsorted = scratch.AsSpan(0, padded);
        var ranks = scratch.AsSpan(padded, padded);
        indices.CopyTo(unsorted);
        Ranks.Find(unsorted, indices, ranks);

        indices.Fill(Gap);
        for (int i = 0; i < indices.Length; i++)
            indices[ranks[i]] = unsorted[i];
    }
}
