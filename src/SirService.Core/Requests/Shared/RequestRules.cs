using System.Collections.Concurrent;
using FluentValidation;
using SirService.Core.Models;

namespace SirService.Core.Requests.Shared;

/// <summary>One set of limits, with the validators and compiled models that requests under them share.</summary>
internal sealed class RequestRules(Limits limits, ModelCompiler compiler)
{
    private readonly ConcurrentDictionary<Type, IValidator> validators = new();

    public Limits Limits => limits;

    public ModelCompiler Compiler => compiler;

    public static RequestRules WithDefaultLimits()
    {
        var defaults = new Limits();
        return new(defaults, new ModelCompiler(defaults));
    }

    /// <summary>The same compiled models under other limits.</summary>
    public RequestRules With(Limits others) => new(others, compiler);

    /// <summary>A validator compiles its rules, so each is made only once.</summary>
    public IValidator<T> ValidatorOf<T>(Func<Limits, IValidator<T>> create)
    {
        if (!validators.TryGetValue(typeof(T), out var validator))
            validator = validators.GetOrAdd(typeof(T), create(limits));
        return (IValidator<T>)validator;
    }
}
