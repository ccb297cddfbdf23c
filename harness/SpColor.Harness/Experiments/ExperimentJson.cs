using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SpColor.Harness.Experiments;

/// <summary>
/// How an experiment's files are spelled. A missing field is an error, and an unknown one is passed over.
/// </summary>
internal static class ExperimentJson
{
    public static JsonSerializerOptions Line { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false) },
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            RespectNullableAnnotations = true,
            RespectRequiredConstructorParameters = true,
        };

    public static JsonSerializerOptions Document { get; } = new(Line) { WriteIndented = true, NewLine = "\n" };

    public static T Parse<T>(string text) =>
        JsonSerializer.Deserialize<T>(text, Line) ?? throw new JsonException("The value is null.");
}
