namespace AdaptiveFem.Meshing.Meshes;

/// <summary>A list of indices for each row, in two flat arrays.</summary>
internal sealed class Adjacency(int[] start, int[] items)
{
    public int[] Start => start;

    public int[] Items => items;

    public int Count => start.Length - 1;

    public ReadOnlySpan<int> this[int row] => items.AsSpan(start[row], start[row + 1] - start[row]);

    /// <summary>For each key, the positions at which it occurs, divided by <paramref name="stride"/>. Negative keys are left out.</summary>
    public static Adjacency Invert(ReadOnlySpan<int> keys, int keyCount, int stride = 1)
    {
        var start = new int[keyCount + 1];
        foreach (int key in keys)
        {
            if (key >= 0) start[key + 1]++;
        }

        for (int key = 0; key < keyCount; key++) start[key + 1] += start[key];
        var (items, next) = (new int[start[keyCount]], start[..keyCount]);
        for (int position = 0, owner = 0; position < keys.Length; owner++)
        {
            for (int end = position + stride; position < end; position++)
            {
                if (keys[position] >= 0) items[next[keys[position]]++] = owner;
            }
        }

        return new(start, items);
    }

    /// <summary>Builds sorted rows without repeats from whatever <paramref name="gather"/> adds for each.</summary>
    public static Adjacency Build(int rows, Action<int, List<int>> gather)
    {
        var start = new int[rows + 1];
        var blocks = new List<int>[Workers.BlockCount(rows)];
        Workers.Blocks(rows, (first, end) =>
        {
            var (block, gathered) = (new List<int>(8 * (end - first)), new List<int>());
            for (int row = first; row < end; row++)
            {
                int from = block.Count;
                gathered.Clear();
                gather(row, gathered);
                foreach (int item in gathered) InsertSorted(block, from, item);
                start[row + 1] = block.Count - from;
            }

            blocks[first / Workers.BlockSize] = block;
        });
        for (int row = 0; row < rows; row++) start[row + 1] += start[row];
        var items = new int[start[rows]];
        for (int block = 0; block < blocks.Length; block++) blocks[block].CopyTo(items, start[block * Workers.BlockSize]);
        return new(start, items);
    }

    private static void InsertSorted(List<int> items, int from, int item)
    {
        var row = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(items)[from..];
        if (row.Contains(item)) return;
        int slot = items.Count;
        items.Add(item);
        for (; slot > from && items[slot - 1] > item; slot--) items[slot] = items[slot - 1];
        items[slot] = item;
    }
}
