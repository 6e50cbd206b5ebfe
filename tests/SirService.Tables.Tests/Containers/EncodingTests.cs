using System.Text;
using static SirService.Tests.Files;

namespace SirService.Tests;

public class EncodingTests
{
    [Theory]
    [InlineData(65001, false)]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1252, false)]
    public void Every_usual_encoding_keeps_its_accents(int codePage, bool isMarked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        byte[] mark = isMarked ? encoding.GetPreamble() : [];
        byte[] text = encoding.GetBytes("data;óbitos\r\n2020-03-12;1\r\n2020-03-13;2\r\n");

        var read = Read([.. mark, .. text]);

        Assert.Equal("óbitos", read.Source.ValueColumn);
        Assert.Equal("2020-03-12=1 2020-03-13=2", read.Text());
    }
}
