using System.Linq.Expressions;
using System.Numerics;
using System.Text.Json;
using FluentValidation;
using FluentValidation.Results;

namespace SirService.Core.Requests.Shared;

/// <summary>What a validator has to say about one field.</summary>
/// <param name="Phrase">The fault.</param>
/// <param name="IsAbsence">
/// Whether it says that the field is absent, which is no news if it was refused as it was read.
/// </param>
internal sealed record BrokenRule(Phrase Phrase, bool IsAbsence = false);

/// <summary>
/// The rules that hold whatever the model is, under each field's JSON name. They leave FluentValidation's global
/// options and its own messages alone, since a program that uses the library may have set those.
/// </summary>
internal abstract class RequestValidator<T> : AbstractValidator<T>
{
    protected void Require<TValue>(Expression<Func<T, TValue>> field, Phrase message, Func<T, bool>? unless = null)
    {
        var absent = new BrokenRule(message, IsAbsence: true);
        AddRule(field, (request, value, _) => value is not null || unless?.Invoke(request) == true ? null : absent);
    }

    /// <summary>Refuses the field, if it is given, where <paramref name="isWrong"/> holds.</summary>
    protected void Refuse<TValue>(Expression<Func<T, TValue>> field, Func<T, bool> isWrong, Phrase message) =>
        Check(field, request => isWrong(request) ? message : null);

    /// <summary>Refuses the field, if it is given, where there is an objection.</summary>
    protected void Check<TValue>(Expression<Func<T, TValue>> field, Func<T, Phrase?> objection) =>
        AddRule(field, (request, value, _) =>
            value is not null && objection(request) is { } phrase ? new(phrase) : null
        );

    /// <summary>Exactly one of two fields must be given.</summary>
    protected void OneOf<TFirst, TSecond>(Expression<Func<T, TFirst>> first, Expression<Func<T, TSecond>> second)
    {
        var readFirst = first.Compile();
        var readSecond = second.Compile();
        Require(first, $"Give {NameOf(first)} or {NameOf(second)}.", unless: request =>
            readSecond(request) is not null
        );
        Refuse(
            second,
            request => readFirst(request) is not null,
            $"Give {NameOf(first)} or {NameOf(second)}, not both."
        );
    }

    /// <summary>Checks an object, if it is given, by rules of its own.</summary>
    protected void Nested<TValue>(Expression<Func<T, TValue?>> field, IValidator<TValue> validator)
        where TValue : class => Rule(field).SetValidator(validator!);

    /// <summary>Checks the length of a list and, within the limit, each item.</summary>
    protected void Each<TItem>(Expression<Func<T, IEnumerable<TItem>?>> list, IValidator<TItem> validator, int most)
    {
        var read = list.Compile();
        int CountIn(T request) => read(request)?.Count() ?? 0;

        Phrase? TooMany(T request)
        {
            int count = CountIn(request);
            if (count <= most)
                return null;
            return $"There are {count} entries and the limit is {most}.";
        }

        Check(list, TooMany);
        When(
            request => CountIn(request) <= most,
            () => RuleForEach(list!).SetValidator(validator).OverridePropertyName(NameOf(list))
        );
    }

    protected void Positive(Expression<Func<T, double?>> field) =>
        Bound(field, value => value > 0, (path, value) => $"{path} must be above 0; it is {value}.");

    protected void NotNegative(Expression<Func<T, double?>> field) =>
        Bound(field, value => value >= 0, (path, value) => $"{path} cannot be negative; it is {value}.");

    /// <summary>Both ends are included.</summary>
    protected void Between<TValue>(Expression<Func<T, TValue?>> field, TValue min, TValue max)
        where TValue : struct, INumber<TValue> =>
        Bound(
            field,
            value => value >= min && value <= max,
            (path, value) => $"{path} must be from {min} to {max}; it is {value}."
        );

    protected void Quantiles(Expression<Func<T, double[]?>> field)
    {
        static bool AreSound(double[] levels) =>
            levels.Length is > 0 and <= QuantileLevels.Most
            && Array.TrueForAll(levels, level => level is >= 0 and <= 1);

        var unsound = new BrokenRule(
            $"Give from 1 to {QuantileLevels.Most} quantiles, each from 0 to 1: the median is 0.5."
        );
        AddRule(field, (_, levels, _) => levels is null || AreSound(levels) ? null : unsound);
    }

    private static string NameOf(LambdaExpression field) =>
        JsonNamingPolicy.CamelCase.ConvertName(((MemberExpression)field.Body).Member.Name);

    private void Bound<TValue>(
        Expression<Func<T, TValue?>> field,
        Func<TValue, bool> isWithin,
        Func<string, TValue, Phrase> message
    )
        where TValue : struct =>
        AddRule(field, (_, given, context) =>
            given is { } value && !isWithin(value) ? new(message(context.PropertyPath, value)) : null
        );

    private void AddRule<TValue>(
        Expression<Func<T, TValue>> field,
        Func<T, TValue, ValidationContext<T>, BrokenRule?> examine
    )
    {
        void Apply(TValue value, ValidationContext<T> context)
        {
            if (examine(context.InstanceToValidate, value, context) is { } broken)
                context.AddFailure(new ValidationFailure(context.PropertyPath, "") { CustomState = broken });
        }

        Rule(field).Custom(Apply);
    }

    private IRuleBuilderInitial<T, TValue> Rule<TValue>(Expression<Func<T, TValue>> field) =>
        RuleFor(field).Configure(rule => rule.PropertyName = NameOf(field));
}
