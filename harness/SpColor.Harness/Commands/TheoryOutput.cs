using System.Text.Json;
using System.Text.Json.Serialization;
using SpColor.CommandLine;

namespace SpColor.Harness.Commands;

/// <summary>How the theory verbs print numbers.</summary>
internal static class TheoryOutput
{
    public const string EnergyUnit = "per vertex, with 2 for a violated constraint";

    private static readonly JsonSerializerOptions Json = new()
    {
        WriteIndented = true,
        Converters = { new NullForInfinity() },
    };

    public static int PrintJson(object content) => Entry.Print(JsonSerializer.Serialize(content, Json));

    private sealed class NullForInfinity : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
            writer.WriteRawValue(double.IsFinite(value) ? $"{value:G8}" : "null");
    }
}
