using FluentValidation;
using SirService.Core.Models;

namespace SirService.Core.Requests.Shared;

/// <summary>
/// All that resolving one request needs, whether it was posted, stored in a job or built by a program.
/// </summary>
/// <param name="rules">The limits that apply to it.</param>
/// <param name="file">The file that came with it, if any.</param>
internal sealed class RequestContext(RequestRules rules, ISeriesFile? file = null)
{
    public Limits Limits => rules.Limits;

    public ModelCompiler Compiler => rules.Compiler;

    public ISeriesFile? File => file;

    /// <summary>Reading, validating and resolving all add to these, so that one error names every fault.</summary>
    public Faults Faults { get; } = new();

    /// <summary>Checks the rules that hold whatever the model is.</summary>
    public void Validate<T>(T request, Func<Limits, IValidator<T>> createValidator)
    {
        foreach (var failure in rules.ValidatorOf(createValidator).Validate(request).Errors)
        {
            var broken = (BrokenRule)failure.CustomState;
            if (broken.IsAbsence)
                Faults.Missing(failure.PropertyName, broken.Phrase);
            else
                Faults.Add(failure.PropertyName, broken.Phrase);
        }
    }
}
