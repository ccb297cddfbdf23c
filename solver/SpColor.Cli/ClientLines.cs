using System.Text;
using System.Text.Json;
using SpColor.CommandLine;

namespace SpColor.Cli;

/// <summary>What a <see cref="Client"/> gets beside the usual output: lines of a keyword and JSON.</summary>
internal sealed class ClientLines(CompetitionOutput output)
{
    /// <summary>Sends what was read, and the names of a file's vertices unless they are just their numbers.</summary>
    public void Describe(Instance instance, bool isFile)
    {
        Send("read", json =>
        {
            json.WriteStartObject();
            json.WriteString("format", OptionValue.NameOf(instance.Format!.Value));
            json.WriteNumber("variables", instance.VariableCount);
            json.WriteNumber("edges", instance.EdgeCount);
            json.WriteNumber("clauses", instance.ConstraintCount - instance.EdgeCount);
            json.WriteNumber("smallest", instance.MinSize);
            json.WriteNumber("largest", instance.MaxSize);
            json.WriteBoolean("weighted", instance.HasWeights || instance.WeightDecimals > 0);
            json.WriteBoolean("spins", instance.HasSpins);
            json.WriteString("convention", instance.Convention);
            json.WriteEndObject();
        });
        IEnumerable<int> vertices = Enumerable.Range(1, instance.VariableCount);
        if (!isFile || vertices.All(vertex => instance.NameOf(vertex) == $"{vertex}"))
        {
            return;
        }

        Send("names", json =>
        {
            json.WriteStartArray();
            foreach (int vertex in vertices)
            {
                json.WriteStringValue(instance.NameOf(vertex));
            }

            json.WriteEndArray();
        });
    }

    /// <summary>Sends the vertices of a clash or a clique, and the constraints and the listed vertices of the core.</summary>
    public void Explain(Instance instance, SolveResult result) => Send("blame", json =>
        {
            static string ArrayOf<T>(IEnumerable<T> items) => $"[{string.Join(',', items)}]";
            string ConstraintAt(int at) =>
                $"[{(instance.IsEdge(at) ? "true" : "false")},{ArrayOf(instance.LiteralsOf(at))}]";

            json.WriteStartObject();
            json.WritePropertyName("clash");
            json.WriteRawValue(ArrayOf(result.ClashingVertices));
            json.WritePropertyName("clique");
            json.WriteRawValue(ArrayOf(result.Core is { IsClique: true } ? result.Core.Variables : []));
            json.WritePropertyName("listed");
            json.WriteRawValue(ArrayOf(result.Core?.Allowed.Keys ?? []));
            json.WritePropertyName("core");
            json.WriteRawValue(result.Core is null ? "null" : ArrayOf(result.Core.Constraints.Select(ConstraintAt)));
            json.WriteEndObject();
        });

    public void Warn(string code, string text) => Send("warning", json =>
        {
            json.WriteStartArray();
            json.WriteStringValue(code);
            json.WriteStringValue(text);
            json.WriteEndArray();
        });

    public void Send(string keyword, Action<Utf8JsonWriter> write)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text))
        {
            write(json);
        }

        output.WriteLine($"{keyword} {Encoding.UTF8.GetString(text.ToArray())}");
    }
}
