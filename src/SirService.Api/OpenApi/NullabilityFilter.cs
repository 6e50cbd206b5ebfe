using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace SirService.Api.OpenApi;

/// <summary>
/// Makes the schema say what <see cref="Http.Json.ReplyJson"/> does: a <c>required</c> property is always there and may be null
/// if its type allows; any other nullable one is optional and never null. Swashbuckle alone loses the null of objects and enums.
/// </summary>
internal sealed class NullabilityFilter : ISchemaFilter
{
    public void Apply(IOpenApiSchema schema, SchemaFilterContext context)
    {
        if (context.MemberInfo is not null || schema is not OpenApiSchema { Properties.Count: > 0 } owner)
            return;
        foreach (var property in context.Type.GetProperties())
        {
            string name = JsonNamingPolicy.CamelCase.ConvertName(property.Name);
            if (!owner.Properties.TryGetValue(name, out var described) || described is not OpenApiSchema field)
                continue;

            bool isNullable = new NullabilityInfoContext().Create(property).ReadState == NullabilityState.Nullable;
            bool isAlwaysWritten = !isNullable || property.IsDefined(typeof(RequiredMemberAttribute));
            if (isAlwaysWritten || property.IsDefined(typeof(RequiredAttribute)))
                (owner.Required ??= new SortedSet<string>(StringComparer.Ordinal)).Add(name);

            // How a type is built in C# is nothing to a client.
            field.ReadOnly = false;
            AllowNull(field, isNullable && isAlwaysWritten);
        }
    }

    private static void AllowNull(OpenApiSchema field, bool allowed)
    {
        if (field.AllOf is [var reference])
        {
            field.Type = null;
            if (allowed)
                (field.AllOf, field.OneOf) = (null, [reference, new OpenApiSchema { Type = JsonSchemaType.Null }]);
            return;
        }

        field.Type = allowed ? field.Type | JsonSchemaType.Null : field.Type & ~JsonSchemaType.Null;
        if (field.Enum is not { Count: > 0 } choices)
            return;
        field.Enum = [.. choices.Where(choice => choice is not null && !choice.IsJsonNullSentinel())];
        if (allowed)
            field.Enum.Add(JsonNullSentinel.JsonNull);
    }
}
