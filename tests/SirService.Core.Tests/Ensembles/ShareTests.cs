using SirService.Core.Ensembles;

namespace SirService.Core.Tests;

public class ShareTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(100_000, 7)]
    [InlineData(250_001, 6)]
    public void Shares_hold_every_member_once(int members, int parts)
    {
        var shares = Enumerable.Range(0, parts).Select(part => Share.Of(members, parts, part));
        var held = shares.SelectMany(share => Enumerable.Range(0, share.Count).Select(share.Member));

        Assert.Equal(Enumerable.Range(0, members), held.Order());
    }
}
