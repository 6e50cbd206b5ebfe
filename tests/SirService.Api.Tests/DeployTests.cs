using k8s;
using k8s.Models;
using SirService.Jobs.Storage;

namespace SirService.Tests;

public class DeployTests
{
    [Theory]
    [InlineData("api")]
    [InlineData("worker")]
    public async Task A_manifest_has_only_known_fields_and_its_settings_and_probes_work(string role)
    {
        var objects = Load(await File.ReadAllTextAsync(Path.Combine(Root, "deploy", "kubernetes", $"{role}.yaml")));
        var deployment = objects.OfType<V1Deployment>().Single();
        var (pod, labels) = (deployment.Spec.Template.Spec, deployment.Spec.Template.Metadata.Labels);
        Assert.Equal(
            deployment.Metadata.Name,
            objects.OfType<V2HorizontalPodAutoscaler>().Single().Spec.ScaleTargetRef.Name
        );
        Assert.All(
            objects.OfType<V1Service>().Select(each => each.Spec.Selector).Append(deployment.Spec.Selector.MatchLabels),
            selector => Assert.Equal(labels, selector)
        );

        var container = pod.Containers.Single();
        using var service = await ServiceProcess.StartAsync([
            .. container
                .Env.Where(setting => setting.Value is not null)
                .Select(setting => (setting.Name, setting.Value)),
        ]);
        foreach (var probe in (V1Probe[])[container.StartupProbe, container.ReadinessProbe, container.LivenessProbe])
            Assert.Equal(200, await service.StatusAsync(probe.HttpGet.Path));
        Assert.Equal(role == "api" ? 200 : 404, await service.StatusAsync("/models"));
    }

    [Fact]
    public void A_misspelt_field_is_caught() =>
        Assert.ThrowsAny<YamlDotNet.Core.YamlException>(() =>
            Load("apiVersion: v1\nkind: Service\nspec: { selectors: { a: b } }")
        );

    private static List<object> Load(string yaml) => KubernetesYaml.LoadAllFromString(yaml, strict: true);
}
