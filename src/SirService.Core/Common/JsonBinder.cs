using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using System.Text.Json;

namespace SirService.Core;

/// <summary>
/// Fills a request type from JSON. Unlike the serializer it goes on after a fault, so that one reply names them all,
/// each at its path and with the nearest name for a field that does not exist.
/// </summary>
internal static class JsonBinder
{
    private static readonly ConcurrentDictionary<Type, (string[] Names, PropertyInfo[] Properties)> Shapes = new();
    private static readonly ConcurrentDictionary<Type, string[]> Choices = new();

    public static T? Bind<T>(JsonElement json, Faults faults)
        where T : class => (T?)Read(json, typeof(T), "", faults);

    private static object? Read(JsonElement json, Type type, string path, Faults faults)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(JsonElement))
            return json.Clone();
        var (wanted, description) =
            type == typeof(double) ? (JsonValueKind.Number, "a number")
            : type == typeof(int) || type == typeof(long) ? (JsonValueKind.Number, "a whole number")
            : type == typeof(bool)
                ? (json.ValueKind == JsonValueKind.False ? JsonValueKind.False : JsonValueKind.True, "true or false")
            : type == typeof(DateOnly) ? (JsonValueKind.String, "a date such as \"2020-03-12\"")
            : type == typeof(string) || type.IsEnum ? (JsonValueKind.String, "text in double quotes")
            : type.IsArray ? (JsonValueKind.Array, "a list in square brackets")
            : (JsonValueKind.Object, "an object in curly brackets");
        if (json.ValueKind == wanted && type.IsEnum)
            return ReadChoice(json.GetString()!, type, path, faults);
        if (json.ValueKind == wanted && wanted is JsonValueKind.Array or JsonValueKind.Object)
            return type.IsArray ? ReadList(json, type, path, faults)
                : type.IsGenericType ? ReadMap(json, type, path, faults)
                : ReadObject(json, type, path, faults);
        if (json.ValueKind == wanted && ReadScalar(json, type) is { } scalar)
            return scalar;

        string hint = (wanted, json.ValueKind) switch
        {
            (JsonValueKind.Number, JsonValueKind.String) =>
                " Write it without quotes, with a point for decimals and no thousands separator.",
            (JsonValueKind.Number, JsonValueKind.Number)
                when json.TryGetDouble(out double number) && (!double.IsFinite(number) || double.IsInteger(number)) =>
                " It is too large.",
            _ => "",
        };
        faults.Add(path, $"Expected {description}, but found {Names.Shorten(json.GetRawText())}.{hint}");
        return null;
    }

    private static object? ReadScalar(JsonElement json, Type type)
    {
        if (type == typeof(string))
            return json.GetString();
        if (type == typeof(bool))
            return json.GetBoolean();
        if (type == typeof(DateOnly))
            return DateOnly.TryParseExact(
                json.GetString()!.Trim(),
                "yyyy-MM-dd",
                CultureInfo.InvariantCulture,
                default,
                out var date
            )
                ? date
                : null;
        if (type == typeof(long) && json.TryGetInt64(out long exact))
            return exact;
        if (!json.TryGetDouble(out double number) || !double.IsFinite(number))
            return null;
        if (type == typeof(double))
            return number + 0.0;
        return !double.IsInteger(number) || Math.Abs(number) > (type == typeof(int) ? int.MaxValue : 1e15) ? null
            : type == typeof(int) ? (int)number
            : (object)(long)number;
    }

    private static object? ReadChoice(string text, Type type, string path, Faults faults)
    {
        string[] names = Choices.GetOrAdd(type, _ =>
            Array.ConvertAll(Enum.GetNames(type), JsonNamingPolicy.KebabCaseLower.ConvertName)
        );
        int index = Names.Find(names, text, path[(path.LastIndexOf('.') + 1)..], faults, path);
        return index < 0 ? null : Enum.GetValues(type).GetValue(index);
    }

    private static Array? ReadList(JsonElement json, Type type, string path, Faults faults)
    {
        var itemType = type.GetElementType()!;
        var list = Array.CreateInstanceFromArrayType(type, json.GetArrayLength());
        var (index, isWhole) = (0, true);
        foreach (var item in json.EnumerateArray())
        {
            if (
                list is double[] numbers
                && item.ValueKind == JsonValueKind.Number
                && item.TryGetDouble(out double number)
                && double.IsFinite(number)
            )
                numbers[index] = number + 0.0;
            else if (item.ValueKind == JsonValueKind.Null && Nullable.GetUnderlyingType(itemType) is not null)
                list.SetValue(null, index);
            else if (!faults.IsFull && Read(item, itemType, $"{path}[{index}]", faults) is { } value)
                list.SetValue(value, index);
            else
                isWhole = false;
            index++;
        }

        return isWhole ? list : null;
    }

    private static IDictionary ReadMap(JsonElement json, Type type, string path, Faults faults)
    {
        var map = (IDictionary)Activator.CreateInstance(type)!;
        foreach (var entry in json.EnumerateObject())
        {
            string name = entry.Name,
                field = $"{path}.{Names.Shorten(name)}";
            if (map.Contains(name))
                faults.Add(field, $"{Names.Quote(name)} is given twice.");
            else if (Read(entry.Value, type.GenericTypeArguments[1], field, faults) is { } value)
                map[name] = value;
        }

        return map;
    }

    private static object ReadObject(JsonElement json, Type type, string path, Faults faults)
    {
        var (names, properties) = Shapes.GetOrAdd(type, Shape);
        object result = Activator.CreateInstance(type)!;
        Span<bool> seen = stackalloc bool[names.Length];
        foreach (var entry in json.EnumerateObject())
        {
            string typed = entry.Name;
            int index = Names.IndexOf(names, typed);
            string name = index < 0 ? Names.Shorten(typed) : names[index],
                field = path.Length == 0 ? name : $"{path}.{name}";
            if (index < 0)
                Names.Find(names, typed, "field", faults, field);
            else if (seen[index])
                faults.Add(field, $"{Names.Quote(name)} is given twice.");
            else if (entry.Value.ValueKind != JsonValueKind.Null)
                properties[index].SetValue(result, Read(entry.Value, properties[index].PropertyType, field, faults));
            if (index >= 0)
                seen[index] = true;
        }

        return result;
    }

    private static (string[], PropertyInfo[]) Shape(Type type)
    {
        var properties = Array.FindAll(type.GetProperties(), property => property.CanWrite);
        return (
            Array.ConvertAll(properties, property => JsonNamingPolicy.CamelCase.ConvertName(property.Name)),
            properties
        );
    }
}
