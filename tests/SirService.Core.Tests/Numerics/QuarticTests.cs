using SirService.Core.Numerics;

namespace SirService.Core.Tests;

public class QuarticTests
{
    [Fact]
    public void A_quartic_is_recovered_from_five_values()
    {
        var curve = new Quartic(1, -2, 3, 5, -7);

        var recovered = Quartic.Through(curve.At(0), curve.At(0.25), curve.At(0.5), curve.At(0.75), curve.At(1));

        Near.Equal(curve.At(0.37), recovered.At(0.37), relative: 1e-13);
    }
}
