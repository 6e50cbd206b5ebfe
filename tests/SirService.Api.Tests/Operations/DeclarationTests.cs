using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using SirService.Api.Operations;

namespace SirService.Tests;

/// <summary>An operation that the service has never heard of gets everything from its one declaration.</summary>
public sealed class DeclarationTests(DeclarationTests.ServiceWithTotal service)
    : IClassFixture<DeclarationTests.ServiceWithTotal>
{
    private const string Request = "{'series': {'times': [1, 2, 3], 'values': [4, 5, 6]}}";
    private const string TwoTowns =
        "date,town,cases\n2024-01-01,A,1\n2024-01-02,A,2\n2024-01-01,B,10\n2024-01-02,B,20\n";

    private readonly HttpClient client = service.Client;

    [Fact]
    public async Task It_has_a_route_that_checks_and_caches()
    {
        var reply = await Post("/total", Request, client: client);
        using var sameMeaning = await client.PostAsync("/total", Body(Request.Replace("4", "4.0")));
        var refusal = await Post("/total", "{'serie': {}}", 400, client);

        Assert.Equal(15, reply.Number("total"));
        Assert.Equal(["SirService; hit"], sameMeaning.Headers.GetValues("Cache-Status"));
        Assert.Contains("The nearest is 'series'", refusal.Text("errors/serie/0"));
    }

    [Fact]
    public async Task It_takes_a_file_and_answers_in_other_formats()
    {
        using var asCsv = await client.PostAsync("/total?filter=town:B&format=csv", Form("{}"));
        using var asSvg = await client.PostAsync("/total?format=svg", Body(Request));

        Assert.Equal("total\r\n30", (await asCsv.Content.ReadAsStringAsync()).Trim());
        Assert.Contains("<title>Total</title>", await asSvg.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task It_runs_as_a_job_alone_and_for_each_place()
    {
        var alone = await client.Run($$"""{'route': '/total', 'request': {{Request}} }""");
        string job = await client.Submit("", Form("""{"route": "total", "each": {"column": "town"}}"""));
        var places = await client.Result(job);

        Assert.Equal(15, alone.Number("total"));
        Assert.Equal(3, places.Number("items/0/result/total"));
        Assert.Equal(30, places.Number("items/1/result/total"));
    }

    [Fact]
    public async Task It_is_in_the_document_and_in_what_jobs_say_of_routes()
    {
        var document = await Read(await client.GetAsync("/swagger/v1/swagger.json"));
        using var fileForSimulate = await client.PostAsync("/jobs", Form("""{"route": "simulate", "request": {}}"""));

        var operation = document["paths"]["/total"]["post"];
        Assert.Equal("total", operation.Text("operationId"));
        Assert.Contains("multipart/form-data", operation.At("requestBody/content").AsObject());
        Assert.Contains("text/csv", operation.At("responses/200/content").AsObject());
        Assert.Contains("/total", document.Text("components/schemas/JobRequest/properties/route/description"));
        Assert.Contains("and /total take a file", (await Read(fileForSimulate, 400)).Text("errors/file/0"));
    }

    private static MultipartFormDataContent Form(string request) =>
        new() { { new StringContent(TwoTowns), "file", "towns.csv" }, { new StringContent(request), "request" } };

    public sealed class ServiceWithTotal : IDisposable
    {
        private readonly TempFolder jobs = new();
        private readonly WebApplicationFactory<Program> service;

        public ServiceWithTotal()
        {
            service = new WebApplicationFactory<Program>().WithWebHostBuilder(host =>
            {
                Configure(host, [("Jobs:Folder", jobs.Path)]);
                host.ConfigureServices(services => services.AddSingleton<IFeature>(TotalFeature.Operation));
            });
            Client = service.CreateClient();
        }

        public HttpClient Client { get; }

        public void Dispose()
        {
            service.Dispose();
            jobs.Dispose();
        }
    }
}
