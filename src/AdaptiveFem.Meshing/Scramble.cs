namespace AdaptiveFem.Meshing;

/// <summary>Numbers that look random yet depend on their seed alone, so that runs repeat.</summary>
internal static class Scramble
{
    public static uint Bits(int seed)
    {
        uint bits = ((uint)seed + 1) * 0x9E3779B1u;
        bits = (bits ^ (bits >> 15)) * 0x85EBCA6Bu;
        bits = (bits ^ (bits >> 13)) * 0xC2B2AE35u;
        return bits ^ (bits >> 16);
    }

    /// <summary>A number in [0, 1).</summary>
    public static double Fraction(int seed) => Bits(seed) / 4294967296.0;
}
