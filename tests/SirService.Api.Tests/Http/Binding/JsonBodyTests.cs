using System.Text;

namespace SirService.Tests;

public class JsonBodyTests
{
    [Theory]
    [InlineData("", "empty")]
    [InlineData("[]", "an object")]
    [InlineData("{ 'model': 'sir',", "line 1")]
    [InlineData("{ 'model': 'sir', 'parameters': { 'r0': 2,63 } }", "decimals with a point")]
    [InlineData("{ 'model': '\\ud800' }", "half of a character")]
    public Task A_body_that_is_no_JSON_object_is_refused_as_a_whole(string body, string mention) =>
        Refuses("/simulate", body, field: "$", mention);

    [Theory]
    [InlineData("{ 'model': 'sir', 'paramters': {} }", "paramters", "nearest is 'parameters'")]
    [InlineData("{ 'model': 'sir', 'Model': 'sis' }", "model", "twice")]
    [InlineData("{ 'model': 'sir', 'parameters': { 'r0': '2,63' } }", "parameters.r0", "without quotes")]
    [InlineData("{ 'model': 'sir', 'parameters': { 'r0': 1e999 } }", "parameters.r0", "too large")]
    [InlineData("{ 'model': 'sir', 'time': { 'startDate': '12/03/2020' } }", "time.startDate", "2020-03-12")]
    public Task A_field_that_cannot_be_read_is_named(string body, string field, string mention) =>
        Refuses("/simulate", body, field, mention);

    // The form type is what curl sends unless told otherwise. There, only the byte order mark tells the encoding.
    [Theory]
    [InlineData("utf-8", "application/x-www-form-urlencoded")]
    [InlineData("utf-16", "application/x-www-form-urlencoded")]
    [InlineData("iso-8859-1", "application/json; charset=iso-8859-1")]
    public async Task A_body_is_read_in_the_encoding_that_it_marks(string encodingName, string contentType)
    {
        const string Request = """
            { "model": "sir", "interventions": [{ "name": "<b>restrição", "parameter": "beta", "set": 0 }] }
            """;
        var encoding = Encoding.GetEncoding(encodingName);
        using var body = new ByteArrayContent([.. encoding.GetPreamble(), .. encoding.GetBytes(Request)]);
        body.Headers.TryAddWithoutValidation("Content-Type", contentType);

        using var response = await Client.PostAsync("/simulate", body);

        var reply = await Read(response);
        Assert.Equal("<b>restrição", reply.Text("timeline/0/name"));

        // Markup comes back escaped.
        string rawReply = await response.Content.ReadAsStringAsync();
        Assert.DoesNotContain("<b>", rawReply);
    }
}
