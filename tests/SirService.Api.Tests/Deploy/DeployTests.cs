using k8s;
using k8s.Models;
using SirService.Jobs.Storage;
using YamlDotNet.Core;

namespace SirService.Tests;

/// <summary>The Kubernetes manifests. They are parsed strictly, so an unknown field fails each test.</summary>
public class DeployTests
{
    [Theory]
    [InlineData("api")]
    [InlineData("worker")]
    public void A_manifest_has_only_known_fields_and_its_objects_refer_to_each_other(string role)
    {
        var objects = LoadManifest(role);

        var deployment = objects.OfType<V1Deployment>().Single();
        var autoscaler = objects.OfType<V2HorizontalPodAutoscaler>().Single();
        Assert.Equal(deployment.Metadata.Name, autoscaler.Spec.ScaleTargetRef.Name);

        var podLabels = deployment.Spec.Template.Metadata.Labels;
        Assert.Equal(podLabels, deployment.Spec.Selector.MatchLabels);
        Assert.All(objects.OfType<V1Service>(), service => Assert.Equal(podLabels, service.Spec.Selector));
    }

    [Theory]
    [InlineData("api", 200)]
    [InlineData("worker", 404)]
    public async Task The_settings_and_probes_of_a_manifest_work(string role, int statusOfCatalogue)
    {
        var deployment = LoadManifest(role).OfType<V1Deployment>().Single();
        var container = deployment.Spec.Template.Spec.Containers.Single();
        V1Probe[] probes = [container.StartupProbe, container.ReadinessProbe, container.LivenessProbe];

        // A variable that comes from a secret has no value here.
        var variables = container.Env.Where(variable => variable.Value is not null);
        var settings = variables.Select(variable => (variable.Name, variable.Value));

        using var service = await ServiceProcess.StartAsync([.. settings]);

        foreach (var probe in probes)
            Assert.Equal(200, await service.StatusAsync(probe.HttpGet.Path));
        Assert.Equal(statusOfCatalogue, await service.StatusAsync("/models"));
    }

    [Fact]
    public void A_misspelt_field_is_caught()
    {
        const string Manifest = """
            apiVersion: v1
            kind: Service
            spec: { selectors: { a: b } }
            """;

        Assert.ThrowsAny<YamlException>(() => ParseStrictly(Manifest));
    }

    private static List<object> LoadManifest(string role)
    {
        string path = Path.Combine(Root, "deploy", "kubernetes", $"{role}.yaml");
        return ParseStrictly(File.ReadAllText(path));
    }

    private static List<object> ParseStrictly(string yaml) => KubernetesYaml.LoadAllFromString(yaml, strict: true);
}
