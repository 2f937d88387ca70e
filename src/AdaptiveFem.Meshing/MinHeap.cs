namespace AdaptiveFem.Meshing;

/// <summary>
/// The binary heap of the fronts. Unlike <see cref="PriorityQueue{TElement, TPriority}"/> it compares
/// its integer keys without branches, which is most of a front's bookkeeping.
/// </summary>
internal sealed class MinHeap<T> where T : struct
{
    private ulong[] _keys = new ulong[256];
    private T[] _items = new T[256];

    public int Count { get; private set; }

    public void Push(ulong key, T item)
    {
        if (++Count + 1 >= _keys.Length)
        {
            Array.Resize(ref _keys, 2 * _keys.Length);
            Array.Resize(ref _items, _keys.Length);
        }

        SiftUp(Count, key, item);
    }

    public T Pop()
    {
        var (keys, items) = (_keys, _items);
        var smallest = items[1];
        int last = Count--, hole = 1;
        for (int child = 2; child < last; child = 2 * hole)
        {
            child += keys[child + 1] < keys[child] ? 1 : 0;
            keys[hole] = keys[child];
            items[hole] = items[child];
            hole = child;
        }

        if (hole != last) SiftUp(hole, keys[last], items[last]);
        return smallest;
    }

    private void SiftUp(int hole, ulong key, T item)
    {
        var (keys, items) = (_keys, _items);
        for (; hole > 1 && keys[hole >> 1] > key; hole >>= 1)
        {
            keys[hole] = keys[hole >> 1];
            items[hole] = items[hole >> 1];
        }

        keys[hole] = key;
        items[hole] = item;
    }
}
