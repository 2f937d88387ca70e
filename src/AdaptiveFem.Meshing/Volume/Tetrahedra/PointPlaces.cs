using System.Runtime.CompilerServices;

namespace AdaptiveFem.Meshing.Volume.Tetrahedra;

/// <summary>Numbers a few of a mesh's points from zero, in the order in which they are met.</summary>
internal ref struct PointPlaces
{
    /// <summary>Leaves room for more points than any cavity has.</summary>
    private const int LastStart = int.MaxValue / 2;

    private readonly Tickets _tickets;
    private readonly int[] _ticketOfPoint;
    private readonly int _first;
    private int _next;

    /// <summary>Starts a numbering, which must be disposed of before the next starts.</summary>
    public PointPlaces(Tickets tickets, int pointCapacity)
    {
        if (tickets.OfPoint.Length < pointCapacity || tickets.Last > LastStart)
        {
            tickets.OfPoint = new int[pointCapacity];
            tickets.Last = 0;
        }

        _tickets = tickets;
        _ticketOfPoint = tickets.OfPoint;
        _first = tickets.Last + 1;
        _next = _first;
    }

    public readonly int Count => _next - _first;

    /// <summary>Gives a point a place if it has none. That is too hard to predict to branch on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Of(int point)
    {
        int held = _ticketOfPoint[point];
        int isNew = held < _first ? 1 : 0;
        int ticket = held + isNew * (_next - held);
        _next += isNew;
        _ticketOfPoint[point] = ticket;
        return ticket - _first;
    }

    public readonly void Dispose() => _tickets.Last = _next - 1;

    /// <summary>What lasts from one numbering to the next. Tickets only rise, so none need be cleared.</summary>
    public sealed class Tickets
    {
        public int[] OfPoint { get; set; } = [];

        public int Last { get; set; }
    }
}
