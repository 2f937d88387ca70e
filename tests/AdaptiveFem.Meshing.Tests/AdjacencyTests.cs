namespace AdaptiveFem.Meshing.Tests;

public class AdjacencyTests
{
    /// <summary>The rows run from empty to too long for ranking.</summary>
    [Theory, InlineData(3, 5000, 2000), InlineData(4, 28, 900), InlineData(10, 3000, 1500)]
    public void AUnionHasTheMembersOfItsOwnersSortedAndOnce(int stride, int keyCount, int ownerCount)
    {
        var random = new Random(stride);
        int[] members = [.. Enumerable.Range(0, stride * ownerCount).Select(_ => random.Next(keyCount))];
        var owners = Adjacency.Invert(members, keyCount, stride);

        var union = Adjacency.Union(owners, members, stride);

        for (int row = 0; row < keyCount; row++)
        {
            var listed = owners[row].ToArray().SelectMany(owner => members.Skip(owner * stride).Take(stride));
            Assert.Equal(listed.Distinct().Order(), union[row].ToArray());
        }
    }
}
