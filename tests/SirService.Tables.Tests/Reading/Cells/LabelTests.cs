using SirService.Tables.Reading.Cells;

namespace SirService.Tests;

public class LabelTests
{
    [Theory]
    [InlineData("São Paulo", "..... SAO  PAULO")]
    [InlineData("1001", "01001")]
    [InlineData("1001", "1001.0")]
    [InlineData("1001", "1001.000")]
    [InlineData("1001", "1,001")]
    [InlineData("1001", "1 001")]
    [InlineData("1001", "'01001")]
    [InlineData("1001", "+1001")]
    [InlineData("1000", "1e3")]
    [InlineData("410690", "4.1069E+05")]
    [InlineData("1,001", "1001.00")]
    [InlineData("12345678901234567890", "012345678901234567890.0")]
    public void Spellings_of_one_label_share_a_key_and_match_each_other(string one, string other)
    {
        Assert.Equal(Label.KeyOf(one), Label.KeyOf(other));
        Assert.True(new Label(one).Matches(other));
        Assert.True(new Label(other).Matches(one));
    }

    [Theory]
    [InlineData("1.001", "1.002")]
    [InlineData("1.001", "1001")]
    [InlineData("1.001", "1")]
    [InlineData("1.1", "1.10")]
    [InlineData("1", "-1")]
    [InlineData("0", "-")]
    [InlineData("0", "")]
    [InlineData("0E1", "0E2")]
    [InlineData("1E3", "10E2")]
    [InlineData("12345678901234567890", "12345678901234567891")]
    public void Different_labels_stay_apart(string one, string other)
    {
        Assert.NotEqual(Label.KeyOf(one), Label.KeyOf(other));
        Assert.False(new Label(one).Matches(other));
        Assert.False(new Label(other).Matches(one));
    }

    [Theory]
    [InlineData("1", "1.000")]
    [InlineData("1000", "10E2")]
    [InlineData("12345678901234567890", "1.2345678901234567e19")]
    public void A_doubtful_spelling_answers_to_its_digits_but_is_never_merged_unasked(string digits, string doubtful)
    {
        Assert.True(new Label(digits).Matches(doubtful));
        Assert.False(new Label(doubtful).Matches(digits));
        Assert.NotEqual(Label.KeyOf(digits), Label.KeyOf(doubtful));
    }
}
