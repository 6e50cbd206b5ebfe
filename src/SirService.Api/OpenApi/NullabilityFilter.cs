using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>
/// Makes the schema say what <see cref="Http.Json.ReplyJson"/> does: a <c>required</c> property is always there and may
/// be null if its type allows; any other nullable one is optional and never null. Swashbuckle alone loses the null of
/// objects
/// and enums.
/// </summary>
internal sealed class NullabilityFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        bool isWholeType = context.MemberInfo is null;
        if (!isWholeType || schema is not OpenApiSchema { Properties: { } fields } owner)
            return;

        foreach (var property in context.Type.GetProperties())
        {
            string name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
            if (fields.TryGetValue(name, out var described) && described is OpenApiSchema field)
                Describe(owner, name, field, property);
        }
    }

    private static void Describe(OpenApiSchema owner, string name, OpenApiSchema field, PropertyInfo property)
    {
        bool isNullable = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
        bool isAlwaysWritten = !isNullable || property.IsDefined(typeof(RequiredMemberAttribute));
        bool mustBeSent = property.IsDefined(typeof(RequiredAttribute));
        if (isAlwaysWritten || mustBeSent)
        {
            owner.Required ??= new SortedSet<string>(StringComparer.Ordinal);
            owner.Required.Add(name);
        }

        ForbidNull(field);
        if (isNullable && isAlwaysWritten)
            AllowNull(field);

        // How a type is built in C# is nothing to a client.
        field.ReadOnly = false;
    }

    private static void ForbidNull(OpenApiSchema field)
    {
        bool isReference = field.AllOf is [_];
        field.Type = isReference ? null : field.Type & ~JsonSchemaType.Null;
        if (field.Enum is { Count: > 0 } choices)
            field.Enum = [.. choices.Where(choice => choice is not null && !choice.IsJsonNullSentinel())];
    }

    private static void AllowNull(OpenApiSchema field)
    {
        if (field.AllOf is [var reference])
        {
            field.AllOf = null;
            field.OneOf = [reference, new OpenApiSchema { Type = JsonSchemaType.Null }];
            return;
        }

        field.Type |= JsonSchemaType.Null;
        if (field.Enum is { Count: > 0 } choices)
            choices.Add(JsonNullSentinel.JsonNull);
    }
}
