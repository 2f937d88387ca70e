using System.Buffers;
using System.Text.Json;
using System.Text.Json.Serialization;
using AdaptiveFem.Solver.Quantities;

namespace AdaptiveFem.Formats.Results;

/// <summary>
/// The base of a JSON object that holds, after its fixed fields, whatever quantities the solved problem named. A
/// quantity is a number under its name, its error bar is NAME_error, and a group is an object of such numbers.
/// </summary>
internal abstract record StoredQuantities
{
    /// <summary>All that is not a fixed field. The serializer fills it; other code uses the methods.</summary>
    [JsonExtensionData]
    public Dictionary<string, JsonElement>? Named { get; set; }

    /// <summary>Whether every group holds finite numbers and lists alone, as one that was not damaged does.</summary>
    [JsonIgnore]
    public bool HasSoundGroups => Named is null || Named.Values.All(IsSound);

    /// <summary>The number at a path such as "energy" or "flow.cl"; null if there is none.</summary>
    public double? Find(string path)
    {
        string[] names = path.Split('.');
        var found = Named?.GetValueOrDefault(names[0]) ?? default;
        foreach (string name in names[1..])
            found = MemberOf(found, name);
        return found.ValueKind == JsonValueKind.Number ? found.GetDouble() : null;
    }

    /// <summary>The values alone: the error of a step is its estimate.</summary>
    public static Dictionary<string, JsonElement> Store(IEnumerable<Quantity> quantities) =>
        quantities.ToDictionary(
            quantity => quantity.Name,
            quantity => Json(writer => writer.WriteNumberValue(quantity.Value))
        );

    /// <summary>The models stand beside the group, since released readers refuse a group that holds words.</summary>
    public static Dictionary<string, JsonElement> Store(Findings findings)
    {
        var stored = new Dictionary<string, JsonElement>();
        foreach (var (name, word) in findings.Models)
            stored[name] = Json(writer => writer.WriteStringValue(word));
        if (findings.Group is { } group)
            stored[group.Name] = Json(writer => WriteGroup(writer, group));
        return stored;
    }

    private static JsonElement MemberOf(JsonElement group, string name) =>
        group.ValueKind == JsonValueKind.Object && group.TryGetProperty(name, out var member) ? member : default;

    private static bool IsSound(JsonElement entry) =>
        entry.ValueKind != JsonValueKind.Object || entry.EnumerateObject().All(member => IsNumberOrList(member.Value));

    private static bool IsNumberOrList(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number
            ? double.IsFinite(value.GetDouble())
            : value.ValueKind == JsonValueKind.Array;

    private static JsonElement Json(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
            write(writer);
        return JsonElement.Parse(buffer.WrittenSpan);
    }

    private static void WriteGroup(Utf8JsonWriter writer, QuantityGroup group)
    {
        writer.WriteStartObject();
        WriteQuantities(writer, group);
        writer.WriteStartArray("elements");
        foreach (var element in group.Elements)
        {
            writer.WriteStartObject();
            writer.WriteString("name", element.Name);
            WriteQuantities(writer, element);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    private static void WriteQuantities(Utf8JsonWriter writer, QuantityGroup group)
    {
        foreach (var quantity in group.Quantities)
        {
            writer.WriteNumber(quantity.Name, quantity.Value);
            if (quantity.Error is { } error)
                writer.WriteNumber($"{quantity.Name}_error", error);
        }
    }
}
