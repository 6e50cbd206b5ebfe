using System.Linq.Expressions;
using System.Text.Json;
using FluentValidation;
using SirService.Api.Json;

namespace SirService.Api.Requests;

/// <summary>The rules that hold whatever the model is, under each field's JSON name.</summary>
internal abstract class RequestValidator<T> : AbstractValidator<T>
{
    /// <summary>Marks a failure that says a field is absent, which is no news where it was refused as it was read.</summary>
    public const string Absent = "absent";

    static RequestValidator() =>
        ValidatorOptions.Global.PropertyNameResolver = (_, member, _) =>
            member is null ? null : JsonNamingPolicy.CamelCase.ConvertName(member.Name);

    protected void Require<TValue>(Expression<Func<T, TValue>> field, string message, Func<T, bool>? unless = null) =>
        RuleFor(field)
            .Must((request, value) => value is not null || unless?.Invoke(request) == true)
            .WithErrorCode(Absent)
            .WithMessage(message);

    /// <summary>Exactly one of two fields must be given.</summary>
    protected void OneOf<TFirst, TSecond>(Expression<Func<T, TFirst>> first, Expression<Func<T, TSecond>> second)
    {
        static string Name(LambdaExpression field) =>
            JsonNamingPolicy.CamelCase.ConvertName(((MemberExpression)field.Body).Member.Name);

        var (readFirst, readSecond) = (first.Compile(), second.Compile());
        Require(first, $"Give {Name(first)} or {Name(second)}.", unless: request => readSecond(request) is not null);
        Refuse(second, request => readFirst(request) is not null, $"Give {Name(first)} or {Name(second)}, not both.");
    }

    /// <summary>Checks the length of a list and, within the limit, each item.</summary>
    protected void Each<TItem>(Expression<Func<T, IEnumerable<TItem>?>> list, IValidator<TItem> validator, int most)
    {
        var read = list.Compile();
        RuleFor(list)
            .Must(items => !(items?.Count() > most))
            .WithMessage((_, items) => $"There are {items!.Count()} entries and the limit is {most}.");
        When(request => read(request)?.Count() <= most, () => RuleForEach(list!).SetValidator(validator));
    }

    protected void Positive(Expression<Func<T, double?>> field) =>
        RuleFor(field).GreaterThan(0).WithMessage("{PropertyPath} must be above 0; it is {PropertyValue}.");

    protected void NotNegative(Expression<Func<T, double?>> field) =>
        RuleFor(field).GreaterThanOrEqualTo(0).WithMessage("{PropertyPath} cannot be negative; it is {PropertyValue}.");

    protected void Between<TValue>(Expression<Func<T, TValue?>> field, TValue min, TValue max)
        where TValue : struct, IComparable<TValue>, IComparable =>
        RuleFor(field)
            .InclusiveBetween(min, max)
            .WithMessage("{PropertyPath} must be from {From} to {To}; it is {PropertyValue}.");

    protected void Quantiles(Expression<Func<T, double[]?>> field) =>
        RuleFor(field)
            .Must(levels =>
                levels is null
                || (
                    levels.Length is > 0 and <= QuantileLevels.Most
                    && Array.TrueForAll(levels, level => level is >= 0 and <= 1)
                )
            )
            .WithMessage($"Give from 1 to {QuantileLevels.Most} quantiles, each from 0 to 1: the median is 0.5.");

    /// <summary>Refuses the field, if it is given, where <paramref name="doesNotApply"/> holds.</summary>
    protected void Refuse<TValue>(Expression<Func<T, TValue>> field, Func<T, bool> doesNotApply, string message) =>
        RuleFor(field).Must((request, value) => value is null || !doesNotApply(request)).WithMessage(message);
}
